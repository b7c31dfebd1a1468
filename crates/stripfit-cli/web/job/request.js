// From the job as it is typed to a job file, in which sizes stay as typed.

import { fields } from "../common/fields.js";
import {
  applies,
  bandedEdges,
  filledLines,
  filledRolls,
  filledRows,
  filledStock,
  isBar,
  isFree,
  isOnSheets,
  materialsOf,
  settingOf,
  usualPer,
} from "./job.js";
import { toKeep } from "./pins.js";

/**
 * @import {Job, PieceRow, StockRow} from "./job.js"
 * @import {Keys} from "./pins.js"
 * @typedef {object} Request All that a layout depends on.
 * @property {string} text The job file.
 * @property {[name: string, id: string][]} pictures
 * @property {Keys} keys
 */

/** @param {string | undefined} text */
const given = (text) => text?.trim() || undefined;

/** @param {string | undefined} text A whole number is written as one, and all else is left for the packer to refuse. */
const whole = (text) => (/^\d{1,9}$/.test(given(text) ?? "") ? Number(text) : given(text));

/** @param {(string | undefined)[]} values The values keep their places, unless no later one is given. */
function oneOrAll(values) {
  const all = values.slice(0, values.findLastIndex(Boolean) + 1).map((value) => value ?? "");
  return all.length > 1 ? all : all[0];
}

/**
 * @param {string} amount The amount may say itself what it is for.
 * @param {string} per
 */
const priceText = (amount, per) =>
  given(amount) &&
  (["sheet", "unit"].includes(per) || /\/| per /.test(amount) ? amount.trim() : `${amount.trim()}/${per}`);

/** @param {string} text */
const toLines = (text) => (filledLines(text).length ? filledLines(text) : undefined);

/** @param {string | undefined} text */
const answer = (text = "") => ({ true: true, false: false })[text] ?? given(text);

/** @type {(row: PieceRow | StockRow, mayBeBar: boolean) => object} */
const sidesOf = (row, mayBeBar) =>
  mayBeBar && isBar(row) ? { length: row.height } : { width: row.width, height: row.height };

/**
 * @param {PieceRow} row
 * @param {boolean} mayBeBar
 */
const toItem = (row, mayBeBar) => ({
  id: row.id || undefined,
  ...(row.file ? { width: given(row.width), height: given(row.height) } : sidesOf(row, mayBeBar)),
  quantity: whole(row.quantity),
  rotate: answer(row.rotate),
  grain: given(row.grain),
  material: given(row.material),
  value: given(row.value),
  run: given(row.run),
  stack: given(row.stack),
  optional: answer(row.optional),
  priority: whole(row.priority),
  file: row.file,
  page: whole(row.page),
  extra: row.extra,
  edges: bandedEdges(row).length
    ? Object.fromEntries(bandedEdges(row).map((edge) => [edge, row.edges?.[edge].trim()]))
    : undefined,
});

/** @param {StockRow} row */
const toStock = (row) => ({
  id: row.id || undefined,
  ...sidesOf(row, true),
  quantity: whole(row.quantity) ?? (isFree(row) ? 1 : undefined),
  price: priceText(row.price, row.per),
  material: given(row.material),
  defects: toLines(row.defects),
  grain: row.grain === "assumed" ? "width" : given(row.grain),
  grained: ["height", "width"].includes(row.grain) || undefined,
  trimmed: answer(row.trimmed),
  extra: row.extra,
});

/**
 * The job file, and the key of each of its items, entries of stock and kept pieces.
 * @param {Job} job
 */
export function toFile(job) {
  /** @type {Record<string, unknown>} */
  const file = { format: "stripfit-job/2" };
  for (const { name, kind } of fields.filter(({ name, kind }) => kind !== "own" && applies(job, name))) {
    const text = settingOf(job, name);
    const values = { switch: text ? true : undefined, count: whole(text), lines: toLines(text) };
    file[name] = kind === "switch" || kind === "count" || kind === "lines" ? values[kind] : given(text);
  }
  // As with the flag: only strips that run across leave the end of the last sheet for the next job.
  if (file.in_order) file.first_cut ??= "across";
  if (job.settings.rotation) file[job.settings.rotation] = true;

  const [rows, stock] = [filledRows(job), isOnSheets(job) ? filledStock(job) : []];
  if (stock.length) file.stock = stock.map(toStock);
  if (!isOnSheets(job)) {
    const rolls = filledRolls(job);
    file.width = oneOrAll(rolls.map((roll) => given(roll.width)));
    file.price = oneOrAll(rolls.map((roll) => priceText(roll.price, roll.per || usualPer(job.settings))));
    if (materialsOf(rows).length > 1) file.roll_per_material = true;
  }
  const keys = { rows: rows.map(({ key }) => key), stock: stock.map(({ key }) => key) };
  const { keep, keptRows } = toKeep(job, keys);
  file.items = rows.map((row) => toItem(row, isOnSheets(job)));
  file.keep = keep;
  return { file, keys, keptRows };
}

/** @type {{job: Job, request: Request} | undefined} Many parts of the page ask after each change. */
let latest;

/**
 * @param {Job} job
 * @returns {Request}
 */
export function requestOf(job) {
  if (latest?.job === job) return latest.request;
  const { file, keys } = toFile(job);
  const names = new Set(job.pictures.size ? job.rows.map((row) => row.file) : []);
  /** @type {[string, string][]} */
  const pictures = [...job.pictures].filter(([name]) => names.has(name)).map(([name, { id }]) => [name, id]);
  latest = { job, request: { text: JSON.stringify(file), pictures, keys } };
  return latest.request;
}

/** @type {(first: Request, second: Request) => boolean} */
export const isSameRequest = (first, second) =>
  first.text === second.text && JSON.stringify(first.pictures) === JSON.stringify(second.pictures);
