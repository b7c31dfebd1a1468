// Puts pasted cells, lists, stock and pictures into the job.

import * as api from "../common/api.js";
import { element } from "../common/dom.js";
import { notify, setStatus } from "../common/notices.js";
import { counted } from "../common/numbers.js";
import { inPageWords } from "../common/words.js";
import { onArrival } from "./arrivals.js";
import { withCells } from "./cells.js";
import { fromFile } from "../job/file.js";
import { columnsOf } from "./choices.js";
import { hideReading, importList } from "./importer.js";
import { blankJob, blankRow, filledStock, hasLengths, isBlank, isOnSheets } from "../job/job.js";
import { addPicture, isPictureName } from "../job/pictures.js";
import { pinCount, releasePins } from "../job/pins.js";
import { showProblems } from "../form/problems.js";
import { table } from "../form/table.js";
import { change, replace, work } from "../work/work.js";

/**
 * @import {ListColumn, Reading} from "../common/records.js"
 * @import {Arrival} from "./arrivals.js"
 * @import {Row} from "../job/job.js"
 */

const MOST_NAMED = 5;

/** @type {ListColumn[]} Those of the list that was read last. */
let latestColumns = [];

/**
 * More rows of that list, which make no sense without its titles, get them.
 * @param {Blob} file
 */
async function asMoreRows(file) {
  const text = await file.text();
  const isAlike = latestColumns.length > 1 && text.split("\n")[0].split("\t").length === latestColumns.length;
  if (!isAlike || (await api.read(file).catch(() => undefined))) return { file };
  const titles = latestColumns.map(({ title }) => title).join("\t");
  const columns = latestColumns.map(({ role }) => role).join(",");
  return { file: new Blob(titles.trim() ? [titles, "\n", text] : [text]), settings: { columns } };
}

/**
 * A saved job replaces everything. A list keeps the settings that it does not have itself.
 * @param {Blob} file
 * @param {EventTarget | null} target Where it was pasted. In a blank row, a list is added to the others.
 */
async function takeList(file, target) {
  const cell = table.cellOf(target);
  const filled = cell && withCells(work.job.rows, await file.text(), cell, table.columns);
  if (filled) return change((job) => (job.rows = filled));
  const earlier = cell && isBlank(work.job.rows[cell.index]) ? work.job.rows.filter((row) => !isBlank(row)) : [];
  const keepsUnit = earlier.length > 0 || hasLengths(work.job);
  const hadPins = pinCount(earlier) < pinCount(work.job.rows);
  const accept = (/** @type {Reading} */ reading) => {
    const { job } = work;
    const read = fromFile(reading.job);
    latestColumns = columnsOf(reading.plans);
    const isWhole = reading.is_whole_job;
    const base = isWhole ? { ...blankJob(), settings: { supply: "roll", time: job.settings.time } } : job;
    const warnings = [];
    if (keepsUnit && !isWhole && read.settings.unit && !job.settings.unit)
      warnings.push(`The lengths that were here before had no unit, and now count as ${read.settings.unit}.`);
    if (!isWhole && hadPins)
      warnings.push("The pinned pieces went with their rows. To add a list, paste it in the blank row.");
    replace({
      rows: isWhole ? read.rows : [...structuredClone(earlier), ...read.rows],
      rolls: read.rolls.length ? read.rolls : base.rolls,
      stock: read.stock.length ? read.stock : base.stock,
      keptSheets: isWhole ? read.keptSheets : job.keptSheets,
      // The side that is the length belongs to the list.
      settings: { ...base.settings, ...(earlier.length === 0 && { grain: "" }), ...read.settings },
    });
    notify("");
    if (earlier.length === 0) table.showStart();
    return warnings;
  };
  await importList({
    ...(earlier.length ? await asMoreRows(file) : { file }),
    accept,
    unit: work.job.settings.unit ?? "",
    keepsUnit,
  });
}

/** @param {Blob} file A table of sheets, which are added to the stock. */
async function takeStock(file) {
  const reading = await api.read('{"items": []}', { stock: await file.text(), unit: work.job.settings.unit ?? "" });
  const { stock, settings } = fromFile(reading.job);
  change((job) => {
    if (filledStock(job).length < job.stock.length) releasePins(job);
    job.stock = [...filledStock(job), ...stock];
    job.settings.unit ||= settings.unit ?? "";
  });
  notify([`Added ${counted(stock.length, "size")} of sheet.`, ...reading.warning_parts.map(inPageWords)].join("\n"));
}

/**
 * Returns a row for each page, and what is wrong with the others.
 * @param {Arrival[]} pictures
 */
async function sendAll(pictures) {
  /** @type {Row[]} */
  const rows = [];
  /** @type {string[]} */
  const faults = [];
  for (const [index, { name, file }] of pictures.entries()) {
    setStatus(`Reading picture ${index + 1} of ${pictures.length}…`);
    try {
      const count = await addPicture(name, file);
      for (let page = 1; page <= count; page++) {
        const own = count > 1 ? { id: `${name} page ${page}`, page: String(page) } : { id: name };
        rows.push({ ...blankRow(), quantity: "1", file: name, ...own });
      }
    } catch (error) {
      if (!(error instanceof api.Refusal)) throw error;
      const reason = inPageWords(error.problems[0].reason);
      faults.push(`“${name}” is left out. ${reason}.`);
    } finally {
      setStatus("");
    }
  }
  return { rows, faults };
}

/**
 * A picture that a row names already goes to that row. Any other gets a new one.
 * @param {Row[]} rows
 */
function addPictureRows(rows) {
  const bare = (/** @type {string | undefined} */ name) => name?.split(/[/\\]/).at(-1)?.toLowerCase();
  const dropped = new Set(rows.map((row) => row.file));
  /** @type {Row[]} */
  let added = [];
  change((job) => {
    for (const row of job.rows.filter((row) => row.file && !dropped.has(row.file)))
      row.file = rows.find((other) => bare(other.file) === bare(row.file))?.file ?? row.file;
    const known = new Set(job.rows.map((row) => row.file));
    added = rows.filter((row) => !known.has(row.file));
    job.rows = [...job.rows.filter((row) => !isBlank(row)), ...added];
    // A picture that has been replaced may have another size.
    if (work.packed && added.length < rows.length) work.packed.jobText = "";
  });
  const renewed = rows.length - added.length;
  return [
    ...(added.length
      ? [`Added ${counted(added.length, "picture")}. Each has its own size, unless you type a width or a height.`]
      : []),
    ...(renewed ? [`${counted(renewed, "picture")} went to rows that were there.`] : []),
  ];
}

/**
 * @param {Arrival[]} arrivals
 * @param {EventTarget | null} target
 */
async function take(arrivals, target) {
  const pictures = arrivals.filter(({ name }) => isPictureName(name));
  const list = arrivals.find((arrival) => !isPictureName(arrival.name) && !arrival.isInFolder);
  const others = arrivals.filter((arrival) => arrival !== list && !pictures.includes(arrival)).map(({ name }) => name);
  const { rows, faults } = await sendAll(pictures);
  const isForStock = isOnSheets(work.job) && target instanceof Node && element("supplies").contains(target);
  if (list && isForStock) return takeStock(list.file);
  if (list) await takeList(list.file, target);
  else hideReading();
  const more = others.length > MOST_NAMED ? ` and ${others.length - MOST_NAMED} more` : "";
  const notes = [
    ...(list || rows.length === 0 ? [] : addPictureRows(rows)),
    ...faults,
    ...(others.length ? [`Passed over: ${others.slice(0, MOST_NAMED).join(", ")}${more}.`] : []),
  ];
  if (notes.length) notify(notes.join("\n"));
}

onArrival((arrivals, target) => take(arrivals, target).catch((error) => showProblems(api.problemsOf(error))));
