// The job as it is typed.

/**
 * @import {Attachments, ExactPlace, KeptSheets} from "../common/records.js"
 * @typedef {"id" | "width" | "height" | "quantity" | "rotate" | "material" | "value"} Column
 * @typedef {Record<Column, string> & Attachments & {kept?: ExactPlace[]}} Row Its pinned pieces come and go with it.
 * @typedef {Record<"width" | "price" | "per", string>} Roll
 * @typedef {Record<"id" | "width" | "height" | "quantity" | "price" | "per" | "material" | "defects", string>} StockFields
 * @typedef {StockFields & {grain?: string, extra?: Record<string, string>}} StockRow Its grain is a side, "none", or
 *   "assumed" where it would run along the width and need not show.
 * @typedef {Record<string, string>} Settings By the names of the form's fields, and of the keys that only travel along.
 * @typedef {object} Job
 * @property {Row[]} rows
 * @property {Settings} settings
 * @property {Roll[]} rolls
 * @property {StockRow[]} stock
 * @property {KeptSheets} [keptSheets] Those of the pinned pieces. Its `sheet_stock` counts blank rows of stock too.
 */

/** @returns {Row} */
export const blankRow = () => ({ id: "", width: "", height: "", quantity: "", rotate: "", material: "", value: "" });

/** @returns {Roll} Without a `per`, it follows the unit. */
export const blankRoll = () => ({ width: "", price: "", per: "" });

/** @returns {StockRow} */
export const blankStock = () => ({
  id: "",
  width: "",
  height: "",
  quantity: "",
  price: "",
  per: "sheet",
  material: "",
  defects: "",
});

/** @returns {Job} */
export const blankJob = () => ({
  rows: [],
  settings: { supply: "roll", time: "5" },
  rolls: [blankRoll()],
  stock: [blankStock()],
});

/** @param {Row} row */
export const isBlank = (row) => !row.file && !(row.id + row.width + row.height + row.quantity).trim();

/** @param {Row} row The side that follows the grain stands in place of whether the piece may turn. */
export const hasGrain = (row) => ["height", "width"].includes(row.rotate);

/** @param {StockRow} row Such a sheet is a remnant, and there is one unless the row says more. */
export const isFree = (row) => /^\D*0[0.,]*\D*$/.test(row.price);

/** @param {Job} job */
export const isOnSheets = (job) => job.settings.supply === "sheets";

/** @param {Job} job */
export const filledRolls = (job) => job.rolls.filter((roll) => (roll.width + roll.price).trim());

/** @param {Job} job */
export const filledStock = (job) => job.stock.filter((row) => (row.width + row.height + row.price).trim());

/**
 * What the price of a roll is for, unless the user says otherwise.
 * @param {Settings} settings
 */
export const usualPer = (settings) => (settings.unit === "in" ? "yd" : "m");

/** @param {{material: string}[]} rows */
export const materialsOf = (rows) => [...new Set(rows.map((row) => row.material.trim()).filter(Boolean))];

/** @param {Job} job Whether any length is typed in, which a new unit would give another meaning. */
export const hasLengths = (job) =>
  filledRolls(job).length + filledStock(job).length > 0 ||
  ["spacing", "side_margin", "end_margin", "max_length", "defects"].some((key) => job.settings[key]?.trim());

/** @param {string} [text] */
export const defectLines = (text = "") =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
