// Pinned pieces, which are the kept pieces of a job file. The roll and the sheets each have their own.

import { filledRows, filledStock } from "./job.js";

/**
 * @import {Keep} from "../common/records.js"
 * @import {Job} from "./job.js"
 * @typedef {{rows: string[], stock: string[]}} Keys The keys of the items and of the stock of a job file.
 */

/**
 * The pins that count. A pin goes with its row, and with the row of its sheet.
 * @param {Job} job
 */
export function pinsOf(job) {
  const pins = job.pins[job.settings.supply];
  if (!pins) return [];
  const known = new Set([...filledRows(job), ...filledStock(job)].map(({ key }) => key));
  return pins.places.filter(
    ({ row, sheet }) => known.has(row) && (!pins.stock || known.has(pins.stock[Number(sheet ?? 0)])),
  );
}

/**
 * @param {Job} job
 * @param {Keys} keys
 * @param {Keep} [keep] The pieces that become the job's only pinned pieces.
 * @returns {Job}
 */
export function withPins(job, keys, keep) {
  const { supply } = job.settings;
  if (!keep?.placements.length) return { ...job, pins: { ...job.pins, [supply]: undefined } };
  const { placements, sheets, sheet_starts, sheet_stock, made_cuts = job.pins[supply]?.sheets.made_cuts } = keep;
  const places = placements.map(({ item, sheet, x, y, width, height, rotated, done }) => ({
    row: keys.rows[Number(item)],
    ...{ sheet, x, y, width, height, rotated, done },
  }));
  const stock = sheet_stock?.map((entry) => keys.stock[Number(entry)]);
  return { ...job, pins: { ...job.pins, [supply]: { places, stock, sheets: { sheets, sheet_starts, made_cuts } } } };
}

/**
 * The value of `keep`, and the key of each kept piece's row.
 * @param {Job} job
 * @param {Keys} keys
 */
export function toKeep(job, keys) {
  const [pins, places] = [job.pins[job.settings.supply], pinsOf(job)];
  const items = new Map(places.length ? keys.rows.map((key, item) => [key, item]) : []);
  const placements = places.map(({ row, ...place }) => ({ item: items.get(row), ...place }));
  const entries = pins?.stock?.map((key) => Math.max(0, keys.stock.indexOf(key)));
  const keep = places.length ? { ...pins?.sheets, sheet_stock: entries, placements } : undefined;
  return { keep, keptRows: places.map(({ row }) => row) };
}
