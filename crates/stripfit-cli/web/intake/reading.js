// Has a list read, in the unit of the lengths that are on the page.

import * as api from "../common/api.js";
import { files } from "../common/files.js";
import { ask } from "../common/notices.js";
import { counted } from "../common/numbers.js";
import { filledRows, hasBareLengths, materialsOf, newKey } from "../job/job.js";

/**
 * @import {Reading} from "../common/records.js"
 * @import {Job, List} from "../job/job.js"
 * @typedef {{list: List, reading: Reading}} Read
 */

const UNITS = ["mm", "cm", "m", "in"];

/**
 * @param {Partial<List>} known
 * @param {Blob} [file]
 * @returns {List}
 */
export function newList(known, file) {
  const key = newKey();
  if (file) files.set(key, file);
  const blank = { name: "", summary: "", warnings: [], settings: {}, plans: [], materials: [], places: [] };
  return { key, kind: "pieces", ...blank, edits: new Map(), pictures: new Map(), ...known };
}

/**
 * @param {List} list
 * @param {Reading} reading
 */
function summaryOf({ kind }, { job, cells }) {
  const faults = cells.filter(({ reason }) => reason);
  const unknown = new Set(
    faults.filter(({ list, cell }) => list === "items" && cell === "quantity").map(({ index }) => Number(index)),
  );
  const pieces = job.items.reduce((sum, item, index) => sum + (unknown.has(index) ? 0 : Number(item.quantity ?? 1)), 0);
  const counts = [
    ...(kind === "stock" ? [] : [counted(job.items.length, "row"), counted(pieces, "piece")]),
    ...(job.stock ? [`${counted(job.stock.length, "size")} of sheet`] : []),
  ];
  return `Read ${counts.join(", ")}`;
}

/**
 * @param {List} list
 * @param {Job} job Without the entries of this list.
 * @returns {Promise<Read>}
 */
export async function readList(list, job) {
  const file = files.get(list.key) ?? new Blob();
  const materials = list.kind === "stock" ? materialsOf(filledRows(job)) : list.materials;
  const query = { ...list.settings, ...(list.kind === "stock" && { stock_for: JSON.stringify(materials) }) };
  const { unit = "" } = job.settings;
  // The page's unit settles a doubt of the list's.
  const reading = await api
    .read(file, query)
    .catch((error) => (unit && !list.settings.unit ? api.read(file, { ...query, unit }) : Promise.reject(error)));
  const found = materialsOf(reading.job.items.map(({ material = "" }) => ({ material })));
  const own = {
    ...list,
    kind: reading.is_whole_job ? "job" : list.kind,
    summary: summaryOf(list, reading),
    warnings: reading.warning_parts,
    materials: list.kind === "stock" || list.settings.material ? materials : found,
  };
  return { list: own, reading };
}

/**
 * A list never changes what the lengths on the page mean. Nothing if the user would not say what they are in.
 * @param {Read} read
 * @param {Job} job Without the entries of this list.
 * @returns {Promise<Read | undefined>}
 */
export async function inUnitOf({ list, reading }, job) {
  const own = String(reading.job.unit ?? "");
  if (!own || !hasBareLengths(job)) return { list, reading };
  const question = `This list is in ${own === "in" ? "inches" : own}, and the lengths that are here have no unit. What are they in?`;
  const unit = job.settings.unit || (await ask(question, [...UNITS.filter((unit) => unit !== own), own]));
  if (unit === own) return { list, reading };
  if (!unit) return undefined;
  const converted = await api.read(JSON.stringify({ ...reading.job, fractions: undefined }), { unit });
  const cells = reading.cells.map((cell) =>
    cell.reason && ["width", "height"].includes(cell.cell)
      ? { ...cell, reason: [...cell.reason, ` (the list is in ${own}, and this table in ${unit})`] }
      : cell,
  );
  return { list, reading: { ...reading, job: converted.job, cells } };
}
