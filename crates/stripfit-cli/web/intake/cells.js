// Cells that are pasted over those of a table, as in a spreadsheet.

import { BLANKS, cellOf, withCell } from "../job/job.js";

/** @import {Entry, Job, TableName} from "../job/job.js" */

/** A cell that starts like a number or a price, and one that is a whole line of a list. */
const NUMBER = /^\s*[^\p{L}\d]{0,3}[\d¼-¾⅐-⅞]/u;
const TWO_NUMBERS = /\d\D{0,3}[x×*;|] ?\d|,.*\d,\d/;
const SIZES = ["width", "height"];
/** @type {Record<string, Record<string, string>>} The words for the values of each choice. */
const WORDS = {
  rotate: { yes: "true", no: "false", "–": "" },
  grain: { no: "none", "–": "" },
  optional: { yes: "true", no: "", "–": "" },
  per: { each: "sheet", "m²": "m2", "ft²": "ft2", metre: "m", yard: "yd", foot: "ft", inch: "in" },
};
const MEASURE = /^(per )?(sheet|each|m[2²]?|metre|ft[2²]?|foot|yd|yard|in|inch|unit)$/i;

/**
 * @param {string} column
 * @param {string} text
 */
function valueOf(column, text) {
  const word = text.trim().toLowerCase().replace(/^per /, "");
  if (!(column in WORDS)) return text;
  return Object.hasOwn(WORDS[column], word) ? WORDS[column][word] : word;
}

/**
 * A spreadsheet puts a cell in quotation marks if it has one of them, or a line break.
 * @param {string} text
 */
function linesOf(text) {
  /** @type {string[][]} */
  const lines = [[]];
  const cells = `${text.replace(/(\r?\n)+$/, "")}\n`.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n?|\n)/g);
  for (const [, quoted, plain, end] of cells) {
    lines.at(-1)?.push(plain ?? quoted.replaceAll('""', '"').replace(/\s*\n\s*/g, " "));
    if (end !== "\t") lines.push([]);
  }
  return lines.slice(0, -1).map((line) => line.slice(0, line.findLastIndex(Boolean) + 1));
}

/**
 * The job with pasted cells written over those of a table from a cell on. Nothing if the text is a list of its own: one
 * with titles, with whole sizes, or with more columns than there is room for.
 * @param {Job} job
 * @param {TableName} table
 * @param {string} text
 * @param {{key: string, index: number, column: string}} cell
 * @param {string[]} shown The table's columns.
 * @returns {Job | undefined}
 */
export function withCells(job, table, text, { key, index, column }, shown) {
  const lines = linesOf(text);
  const onwards = shown.slice(shown.indexOf(column));
  // Few tables have a column that says what the price is for.
  const hasMeasures = lines.some((cells) => MEASURE.test(cells[onwards.indexOf("per")]?.trim() ?? ""));
  const columns = onwards.filter((name) => name !== "per" || hasMeasures);
  const sizes = (/** @type {string[]} */ cells) =>
    cells.filter((cell, at) => SIZES.includes(columns[at]) && cell.trim());
  const hasTitles =
    lines.length > 1 && sizes(lines[0]).length > 0 && !sizes(lines[0]).some((cell) => NUMBER.test(cell));
  const isWhole = (/** @type {string[]} */ cells) =>
    (cells.length === 1 && columns[0] === "id" ? cells : sizes(cells)).some((cell) => TWO_NUMBERS.test(cell));
  const isList =
    hasTitles || /^\s*[[{]/.test(text) || lines.some((cells) => cells.length > columns.length || isWhole(cells));
  if (isList) return undefined;

  /** @type {Entry[]} */
  const entries = job[table];
  const width = lines.reduce((most, cells) => Math.max(most, cells.length), 0);
  const filled = lines.map((cells, offset) => {
    const entry = entries[index + offset] ?? { ...BLANKS[table](), ...(offset === 0 && { key }) };
    // With a new name and a new size it is another piece, whose labels and tapes say nothing of the one before.
    const isOther = column === "id" && width > 1 && cellOf(entry, "id") !== cells[0];
    const start = isOther ? { ...entry, extra: undefined, edges: undefined } : entry;
    return columns
      .slice(0, width)
      .reduce((own, name, at) => withCell(own, name, valueOf(name, cells[at] ?? "")), start);
  });
  return { ...job, [table]: [...entries.slice(0, index), ...filled, ...entries.slice(index + filled.length)] };
}
