// Puts a list into the job. When it is read again in another way, what the user has changed in its rows stays.

import { inPageWords } from "../common/words.js";
import { asTyped, fromFile } from "../job/file.js";
import { bandedEdges, blankStock, cellOf, EXTRA, filledLines, filledRows, filledStock, withCell } from "../job/job.js";
import { columnsOf } from "./choices.js";

/**
 * @import {Plan, Reading} from "../common/records.js"
 * @import {Entry, Job, List, PieceRow, Settings, StockRow} from "../job/job.js"
 */

/** The cells that have just the text of one column. */
const PLAIN_CELLS = ["id", "width", "height", "quantity", "value"];

/** @param {Plan[]} plans The cell that each column fills, if it fills one. */
const cellsOf = (plans) =>
  columnsOf(plans).map(({ role, title }) =>
    role === "extra" ? EXTRA + title : PLAIN_CELLS.find((cell) => cell === (role === "length" ? "height" : role)),
  );

/** @type {(list: List) => (entry: Entry) => boolean} */
const isFrom = (list) => (entry) => entry.source?.list === list.key;

/**
 * @param {Job} job
 * @param {List} list
 * @returns {Job}
 */
export const withoutList = (job, list) => ({
  ...job,
  rows: job.rows.filter((row) => !isFrom(list)(row)),
  stock: job.stock.filter((row) => !isFrom(list)(row)),
});

/**
 * What the user has done to the entries of a list so far.
 * @param {Job} job
 * @param {List} list
 */
function editsOf(job, list) {
  const [edits, cells] = [new Map(list.edits), cellsOf(list.plans)];
  for (const place of list.places) edits.set(place, "removed");
  for (const entry of [...job.rows, ...job.stock].filter(isFrom(list))) {
    const place = entry.source?.place ?? "";
    const column = (/** @type {string} */ cell) => ("rotate" in entry ? cells.indexOf(cell) : -1);
    const corrections = entry.corrected?.map((cell) => ({ cell, column: column(cell), text: cellOf(entry, cell) }));
    if (corrections) edits.set(place, corrections);
    else edits.delete(place);
  }
  return edits;
}

/**
 * The rows and the stock of a reading, as they were written and with their places.
 * @param {Job} job
 * @param {List} list
 * @param {Reading} reading
 */
export function entriesOf(job, list, reading) {
  const read = fromFile(asTyped(reading.job, !reading.is_whole_job));
  const worksheet = reading.plans[0]?.worksheet ?? "";
  const seen = new Map();
  // One line may have several pieces.
  const sourceOf = (/** @type {string[]} */ ...parts) => {
    const place = parts.join("/");
    seen.set(place, (seen.get(place) ?? 0) + 1);
    return { list: list.key, place: `${place}/${seen.get(place)}` };
  };
  // The job has one rule for the grain, so a list with another states its own in each row.
  const hasOwnGrain = filledRows(job).length > 0 && (read.settings.grain ?? "") !== (job.settings.grain ?? "");
  /** @type {PieceRow[]} */
  const rows = read.rows.map((row, item) => ({
    ...row,
    source: { ...sourceOf(worksheet, reading.rows[item]), file: row.file },
    ...(row.page && row.id === row.file && { id: `${row.id} page ${row.page}` }),
    ...(hasOwnGrain && { grain: reading.job.items[item].grain ?? "" }),
  }));
  // The same sheets may serve several worksheets.
  const stock = read.stock.map((row) => ({ ...row, source: sourceOf(row.id, row.width, row.height, row.material) }));
  for (const { list, index, cell, text, reason } of reading.cells) {
    /** @type {Entry[]} */
    const entries = list === "stock" ? stock : rows;
    const entry = entries[Number(index)];
    const faults = reason ? { ...entry.faults, [cell]: inPageWords(reason) } : entry.faults;
    entries[Number(index)] = { ...entry, [cell]: text, faults };
  }
  const grain = (filledRows(job).length || rows.length === 0 ? job : read).settings.grain ?? "";
  return { ...read, ...withBanding(job, rows, { ...read.settings, grain }), stock };
}

/**
 * The job has one rule for its sizes. A list with the other rule has its banded rows marked, to be corrected.
 * @param {Job} job
 * @param {PieceRow[]} rows
 * @param {Settings} settings Those of the list.
 */
function withBanding(job, rows, settings) {
  const isBanded = (/** @type {PieceRow} */ row) => bandedEdges(row).length > 0;
  if (!job.rows.some(isBanded)) return { rows, settings };
  const { sizes = "", tapes } = job.settings;
  const nameOf = (/** @type {string} */ line) => line.replace(/[=@].*/, "").trim();
  const known = new Set(filledLines(tapes).map(nameOf));
  const added = filledLines(settings.tapes).filter((line) => !known.has(nameOf(line)));
  const fault = `This is a ${settings.sizes} size, and the other rows have ${sizes} sizes. Correct it for the tape.`;
  const differs = sizes && settings.sizes && sizes !== settings.sizes;
  return {
    rows: rows.map((row) => (differs && isBanded(row) ? { ...row, faults: { width: fault, ...row.faults } } : row)),
    settings: { ...settings, sizes, tapes: [...filledLines(tapes), ...added].join("\n") },
  };
}

/**
 * A remnant that the job has already is the same one.
 * @param {StockRow} first
 * @param {StockRow} second
 */
const isSameStock = (first, second) =>
  first.id !== "" &&
  ["id", "width", "height", "material"].every((cell) => cellOf(first, cell) === cellOf(second, cell));

/**
 * The job with a list's entries, in place of those that an earlier reading gave or else after all others.
 * @param {Job} job
 * @param {List} list As it was before, with the settings of this reading.
 * @param {Reading} reading
 * @returns {Job}
 */
export function withList(job, list, reading) {
  const [edits, cells, others] = [editsOf(job, list), cellsOf(reading.plans), withoutList(job, list)];
  const read = entriesOf(others, list, reading);
  const keys = new Map([...job.rows, ...job.stock].filter(isFrom(list)).map(({ source, key }) => [source?.place, key]));
  /** @type {<Own extends Entry>(fresh: Own[]) => Own[]} A correction follows its column. */
  const edited = (fresh) =>
    fresh.flatMap((entry) => {
      const own = edits.get(entry.source?.place ?? "") ?? [];
      const start = { ...entry, key: keys.get(entry.source?.place) ?? entry.key };
      return own === "removed"
        ? []
        : [own.reduce((row, { cell, column, text }) => withCell(row, cells[column] ?? cell, text), start)];
    });
  /** @type {<Own extends Entry>(all: Own[], kept: Own[], fresh: Own[]) => Own[]} */
  const merged = (all, kept, fresh) => {
    const first = all.findIndex(isFrom(list));
    const before = new Set(first < 0 ? all : all.slice(0, first));
    return [...kept.filter((each) => before.has(each)), ...fresh, ...kept.filter((each) => !before.has(each))];
  };
  const isOfStock = list.kind === "stock";
  // A picture may have another name in the job than in the list.
  const pictures = new Map(list.pictures);
  for (const { source, file } of job.rows.filter(isFrom(list)))
    if (source?.file && file) pictures.set(source.file, file);
  const pictured = read.rows.map((row) => ({ ...row, file: pictures.get(row.file ?? "") ?? row.file }));
  const [rows, stock] = [isOfStock ? [] : edited(pictured), edited(read.stock)];
  // Beside stock, the items stand for the job's materials, and have their names as the stock completes them.
  const names = new Map(isOfStock ? list.materials.map((name, item) => [name, read.rows[item]?.material]) : []);
  const renamed = (/** @type {PieceRow} */ row) => {
    const material = names.get(row.material.trim());
    return material && material !== row.material ? withCell(row, "material", material) : row;
  };
  const otherStock = filledStock(others).filter((row) => !stock.some((fresh) => isSameStock(row, fresh)));
  const allStock = merged(job.stock, otherStock, stock);
  const places = [...rows, ...stock].map((entry) => entry.source?.place ?? "");
  const renewed = { ...list, plans: reading.plans, places, edits, pictures };
  return {
    ...job,
    rows: merged(job.rows, filledRows(others), rows).map(renamed),
    rolls: read.rolls.length ? read.rolls : job.rolls,
    stock: allStock.length ? allStock : [blankStock()],
    settings: { ...job.settings, ...read.settings },
    lists: job.lists.some(({ key }) => key === list.key)
      ? job.lists.map((each) => (each.key === list.key ? renewed : each))
      : [...job.lists, renewed],
  };
}
