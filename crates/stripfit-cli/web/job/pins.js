// Pinned pieces, which are the kept pieces of a job file.

import { isBlank } from "./job.js";

/**
 * @import {Keep} from "../common/records.js"
 * @import {Job, Row, StockRow} from "./job.js"
 */

/** @param {Row[]} rows */
export const pinCount = (rows) => rows.reduce((sum, row) => sum + (isBlank(row) ? 0 : (row.kept?.length ?? 0)), 0);

/**
 * Makes these the job's only pinned pieces.
 * @param {Job} job
 * @param {{itemRows: Row[], stockRows: StockRow[]}} origin The row of each item and entry of stock that `keep` names.
 * @param {Keep} keep
 */
export function setPins(job, { itemRows, stockRows }, keep) {
  const { placements, sheets, sheet_starts, sheet_stock, made_cuts = job.keptSheets?.made_cuts } = keep;
  releasePins(job);
  for (const { item, sheet, x, y, width, height, rotated, done } of placements)
    (itemRows[Number(item)].kept ??= []).push({ sheet, x, y, width, height, rotated, done });
  const rowIndices = sheet_stock?.map((entry) => String(job.stock.indexOf(stockRows[Number(entry)])));
  job.keptSheets = { sheets, sheet_starts, sheet_stock: rowIndices, made_cuts };
}

/** @param {Job} job */
export function releasePins(job) {
  for (const row of job.rows) delete row.kept;
  delete job.keptSheets;
}

/**
 * Removes a row of stock, and frees the pieces that were pinned to its sheets.
 * @param {Job} job
 * @param {number} index
 */
export function removeStock(job, index) {
  job.stock.splice(index, 1);
  const entries = job.keptSheets?.sheet_stock?.map(Number);
  if (!job.keptSheets || !entries) return;
  for (const row of job.rows) row.kept &&= row.kept.filter((place) => entries[Number(place.sheet ?? 0)] !== index);
  job.keptSheets.sheet_stock = entries.map((entry) => String(entry >= index ? Math.max(entry - 1, 0) : entry));
}
