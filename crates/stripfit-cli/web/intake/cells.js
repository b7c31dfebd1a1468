// Cells that are pasted over those of the table, as in a spreadsheet.

import { blankRow, isBlank } from "../job/job.js";

/** @import {Column, Row} from "../job/job.js" */

/** A cell that is empty or starts like a number, and one that is a whole line of a list. */
const ONE_NUMBER = /^\s*($|[\d.¼-¾⅐-⅞])/;
const TWO_NUMBERS = /\d\D{0,3}[x×*;|] ?\d|,.*\d,\d/;
/** @type {Record<string, string>} */
const ANSWERS = { "": "", yes: "true", true: "true", no: "false", false: "false" };

/**
 * The rows with pasted cells written over them from a cell on, or nothing if the text is a list of its own: one with a
 * header, or one that is pasted at the start of a blank row.
 * @param {Row[]} rows
 * @param {string} text
 * @param {{index: number, column: string}} cell
 * @param {Column[]} shown The table's columns.
 */
export function withCells(rows, text, { index, column }, shown) {
  const columns = shown.slice(shown.findIndex((name) => name === column));
  const lines = text
    .replace(/\r?\n$/, "")
    .split(/\r?\n/)
    .map((line) => line.split("\t"));
  /** @type {(cell: string, at: number) => boolean} */
  const suits = (cell, at) =>
    ["id", "material"].includes(columns[at]) ||
    (columns[at] === "rotate" ? cell.toLowerCase() in ANSWERS : ONE_NUMBER.test(cell) && !TWO_NUMBERS.test(cell));
  const fits = lines.every((cells) => cells.length <= columns.length && cells.every(suits));
  const isTyped = column === "id" && lines.some((cells) => cells.length === 1 && TWO_NUMBERS.test(cells[0]));
  const startsRow = isBlank(rows[index]) && ["id", "width"].includes(column);
  if (!fits || isTyped || (startsRow && lines[0].length > 1)) return undefined;
  const isOtherPiece = column === "id" && lines[0].length > 1;
  const filled = lines.map((cells, offset) => ({
    ...(rows[index + offset] ?? blankRow()),
    ...(isOtherPiece && { extra: undefined }),
    ...Object.fromEntries(
      cells.map((cell, at) => [columns[at], columns[at] === "rotate" ? ANSWERS[cell.toLowerCase()] : cell]),
    ),
  }));
  return [...rows.slice(0, index), ...filled, ...rows.slice(index + filled.length)];
}
