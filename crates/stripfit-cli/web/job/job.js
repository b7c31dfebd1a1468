// The job as it is typed. No part of it is ever altered: each change makes a new job, which shares the rest.

import { fieldNamed } from "../common/fields.js";

/**
 * @import {Attachments, ExactPlace, Part, Plan} from "../common/records.js"
 * @typedef {object} Entry A row of pieces, a roll or a size of sheet.
 * @property {string} key The key stays the same through all edits.
 * @property {{list: string, place: string, file?: string}} [source] The entry's list, its place there, and its picture.
 * @property {string[]} [corrected] The cells that were edited since.
 * @property {Record<string, string>} [faults] The cells that could not be read, and why.
 * @property {Record<string, string>} [extra]
 * @property {Record<string, string>} [edges] The tape on each edge of a piece.
 * @typedef {"id" | "width" | "height" | "quantity" | "rotate" | "grain" | "material" | "value"} PlainColumn
 * @typedef {"run" | "stack" | "optional" | "priority"} RareColumn
 * @typedef {PlainColumn | RareColumn} PieceColumn
 * @typedef {Entry & Record<PlainColumn, string> & Partial<Record<RareColumn, string>> & Attachments} PieceRow
 * @typedef {Entry & Record<"width" | "price" | "per", string>} Roll
 * @typedef {"id" | "width" | "height" | "quantity" | "price" | "per" | "material" | "grain" | "defects"} StockColumn
 * @typedef {Entry & Record<StockColumn, string> & {trimmed?: string}} StockRow The grain is a side, "none", or "assumed"
 *   where it would run along the width and need not show.
 * @typedef {"rows" | "rolls" | "stock"} TableName
 * @typedef {Record<string, string>} Settings By their names, with "supply", "rotation" and "time".
 */

/**
 * @typedef {object} Pins
 * @property {(ExactPlace & {row: string})[]} places With the key of each one's row.
 * @property {string[]} [stock] The key of each sheet's row of stock.
 * @property {{sheets?: string[], sheet_starts?: string[], made_cuts?: object[]}} sheets
 * @typedef {{id: string, pages: number}} Picture The id stands for its contents.
 * @typedef {{cell: string, column: number, text: string}} Correction
 * @typedef {object} List A file that was read, until the user has accepted how.
 * @property {string} key
 * @property {string} name
 * @property {"pieces" | "stock" | "job" | "none"} kind
 * @property {string} summary
 * @property {Part[][]} warnings
 * @property {Settings} settings How the user wants it read.
 * @property {Plan[]} plans
 * @property {string[]} materials All that it has, while one is chosen.
 * @property {string[]} places The places of the entries that the list gave.
 * @property {Map<string, Correction[] | "removed">} edits By place. They outlast a reading that lacks the place.
 * @property {Map<string, string>} pictures The name in the job of each that it names.
 * @typedef {object} Job
 * @property {PieceRow[]} rows
 * @property {Roll[]} rolls
 * @property {StockRow[]} stock
 * @property {Settings} settings
 * @property {Record<string, Pins | undefined>} pins For "roll" and for "sheets".
 * @property {Map<string, Picture>} pictures By the names that rows give them.
 * @property {List[]} lists
 */

/** Keys are stored, so those of each visit start differently. */
const VISIT = crypto.getRandomValues(new Uint32Array(2)).join("");
let keys = 0;

export const newKey = () => `${VISIT}-${keys++}`;

/** @returns {PieceRow} */
export const blankRow = () => ({
  key: newKey(),
  ...{ id: "", width: "", height: "", quantity: "", rotate: "", grain: "", material: "", value: "" },
});

/** @returns {Roll} Without a `per`, it follows the unit. */
export const blankRoll = () => ({ key: newKey(), width: "", price: "", per: "" });

/** @returns {StockRow} */
export const blankStock = () => ({
  key: newKey(),
  ...{ id: "", width: "", height: "", quantity: "", price: "", per: "sheet", material: "", grain: "", defects: "" },
});

export const BLANKS = { rows: blankRow, rolls: blankRoll, stock: blankStock };

/** @returns {Job} */
export const blankJob = () => ({
  rows: [],
  rolls: [blankRoll()],
  stock: [blankStock()],
  settings: { supply: "roll", time: "5" },
  pins: {},
  pictures: new Map(),
  lists: [],
});

/** The name of a cell of an extra column is this and its title. */
export const EXTRA = "extra/";
/** The name of the cell of an edge is this and the edge. */
export const EDGE = "edges/";
export const EDGES = ["left", "right", "bottom", "top"];

/**
 * @param {string} cell
 * @returns {["extra" | "edges" | undefined, string]} The part of an entry that holds the cell, and its name there.
 */
function placeOf(cell) {
  if (cell.startsWith(EDGE)) return ["edges", cell.slice(EDGE.length)];
  return cell.startsWith(EXTRA) ? ["extra", cell.slice(EXTRA.length)] : [undefined, cell];
}

/** @param {Entry} row */
export const bandedEdges = (row) => EDGES.filter((edge) => row.edges?.[edge]?.trim());

/**
 * @param {Entry} entry
 * @param {string} cell
 * @returns {string}
 */
export function cellOf(entry, cell) {
  const [part, name] = placeOf(cell);
  return Object.getOwnPropertyDescriptor(part ? (entry[part] ?? {}) : entry, name)?.value ?? "";
}

/**
 * The one way in which a person changes a cell.
 * @template {Entry} Own
 * @param {Own} entry
 * @param {string} cell
 * @param {string} text
 * @returns {Own}
 */
export function withCell(entry, cell, text) {
  const faults = Object.entries(entry.faults ?? {}).filter(([name]) => name !== cell);
  const [part, name] = placeOf(cell);
  return {
    ...entry,
    ...(part ? { [part]: { ...entry[part], [name]: text } } : { [cell]: text }),
    corrected: entry.source && [...new Set(entry.corrected).add(cell)],
    faults: faults.length ? Object.fromEntries(faults) : undefined,
  };
}

/**
 * @param {Job} job
 * @param {TableName} table
 * @param {Entry} entry In place of the one with its key, or else at the end.
 * @returns {Job}
 */
export function withEntry(job, table, entry) {
  /** @type {Entry[]} */
  const entries = job[table];
  const index = entries.findIndex(({ key }) => key === entry.key);
  return { ...job, [table]: index < 0 ? [...entries, entry] : entries.with(index, entry) };
}

/** @type {(job: Job, table: TableName, key: string) => Job} */
export const withoutEntry = (job, table, key) => ({ ...job, [table]: job[table].filter((entry) => entry.key !== key) });

/** @type {(job: Job, settings: Settings) => Job} */
export const withSettings = (job, settings) => ({ ...job, settings: { ...job.settings, ...settings } });

/** @param {PieceRow} row */
export const isBlank = (row) => !row.file && !(row.id + row.width + row.height + row.quantity).trim();

/** @param {StockRow} row Such a sheet is a remnant, and there is one unless the row says more. */
export const isFree = (row) => /^\D*0[0.,]*\D*$/.test(row.price);

/** @param {Job} job */
export const isOnSheets = (job) => job.settings.supply === "sheets";

/** @param {{width: string, height: string, file?: string}} row Among sheets, a length without a width is a bar. */
export const isBar = (row) => !row.width.trim() && Boolean(row.height.trim()) && !row.file;
/** @param {Job} job */
export const filledRows = (job) => job.rows.filter((row) => !isBlank(row));

/** @param {Job} job */
export const filledRolls = (job) => job.rolls.filter((roll) => (roll.width + roll.price).trim());

/** @param {Job} job */
export const filledStock = (job) => job.stock.filter((row) => (row.width + row.height + row.price).trim());

/**
 * Sheets are sawn unless the user says otherwise.
 * @param {Job} job
 * @param {string} name
 */
export const settingOf = (job, name) => job.settings[name] ?? (name === "guillotine" && isOnSheets(job) ? "true" : "");

/**
 * Whether a setting counts, given the others.
 * @param {Job} job
 * @param {string} name
 */
export function applies(job, name) {
  const { supply, needs } = fieldNamed(name) ?? {};
  const conditions = {
    guillotine: () => Boolean(settingOf(job, "guillotine")),
    auto_width: () => job.rolls.some((roll) => /^\s*auto\s*$/i.test(roll.width)),
    banding: () => job.rows.some((row) => bandedEdges(row).length > 0) || Boolean(settingOf(job, name).trim()),
    inches: () => ["in", ""].includes(settingOf(job, "unit")),
  };
  return (!supply || supply === job.settings.supply) && (!needs || conditions[needs]());
}

/**
 * What the price of a roll is for, unless the user says otherwise.
 * @param {Settings} settings
 */
export const usualPer = (settings) => (settings.unit === "in" ? "yd" : "m");

/** @param {{material: string}[]} rows */
export const materialsOf = (rows) => [...new Set(rows.map((row) => row.material.trim()).filter(Boolean))];

/** @param {Job} job Every text that gives a length. */
const lengthTexts = (job) =>
  [
    ...[...job.rows, ...job.stock].flatMap(({ width, height }) => [width, height]),
    ...job.rolls.map(({ width }) => width),
    ...Object.entries(job.settings).flatMap(([name, text]) => (fieldNamed(name)?.has_lengths ? text : [])),
  ].filter((text) => /[1-9¼-¾⅐-⅞]/.test(text));

/** @param {Job} job */
export const hasLengths = (job) => lengthTexts(job).length > 0;

/** @param {Job} job Whether any length is typed without a unit, so that a new one would give it another meaning. */
export const hasBareLengths = (job) => lengthTexts(job).some((text) => !/[\p{L}"'″′]\.?\s*$/u.test(text));

/** @param {string} [text] */
export const filledLines = (text = "") =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
