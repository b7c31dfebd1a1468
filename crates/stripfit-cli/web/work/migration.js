// The work that earlier releases kept in the browser: a job and a layout in `localStorage`, and pictures by name.

import * as api from "../common/api.js";
import { asWholeJob } from "../job/file.js";
import { blankJob, blankRoll, blankRow, blankStock } from "../job/job.js";
import { addPicture } from "../job/pictures.js";
import { requestOf } from "../job/request.js";
import { outcome } from "./database.js";

/**
 * @import {Job} from "../job/job.js"
 * @import {Work} from "./work.js"
 */

const [JOB, RESULT, ALBUM] = ["stripfit-job/1", "stripfit-result/1", "stripfit-album"];
const [DATABASE, STORE] = ["stripfit", "pictures"];

/**
 * @param {any} stored
 * @returns {Job}
 */
function jobOf(stored) {
  const { width = "", price = "", ...settings } = stored.settings;
  // The first release had the widths and the prices as lists in two fields.
  const [widths, prices] = [width, price].map((text) =>
    text.split(/;|, | or /).map((/** @type {string} */ one) => one.trim()),
  );
  /** @type {any[][]} */
  const [oldRows, oldRolls, oldStock] = [
    stored.rows,
    stored.rolls ??
      widths.map((/** @type {string} */ width, /** @type {number} */ index) => ({
        width,
        price: prices[index] ?? "",
        per: "unit",
      })),
    stored.stock ?? [],
  ];
  const rows = oldRows.map((row) => ({
    ...blankRow(),
    ...row,
    ...(["height", "width"].includes(row.rotate) && { rotate: "", grain: row.rotate }),
    kept: undefined,
  }));
  const stock = oldStock.map((row) => ({ ...blankStock(), ...row, grain: row.grain ?? "" }));
  const rolls = oldRolls.map((roll) => ({ ...blankRoll(), ...roll }));
  const job = asWholeJob({ ...blankJob(), rows, rolls, stock, settings });
  const places = oldRows.flatMap(({ kept = [] }, index) =>
    kept.map((/** @type {object} */ place) => ({ row: rows[index].key, ...place })),
  );
  const { sheet_stock: entries, ...sheets } = stored.keptSheets ?? {};
  const keys = entries?.map((/** @type {string} */ entry) => stock[Number(entry)]?.key);
  return { ...job, pins: { [job.settings.supply]: { places, stock: keys, sheets } } };
}

/** @param {Job} job */
async function picturesOf(job) {
  const names = new Set(job.rows.map((row) => row.file));
  const connection = await outcome(indexedDB.open(DATABASE));
  const hasStore = connection.objectStoreNames.contains(STORE);
  const all = hasStore ? await outcome(connection.transaction(STORE).objectStore(STORE).getAll()) : [];
  connection.close();
  const pictures = new Map();
  for (const { name, file } of all.filter(({ name }) => names.has(name))) {
    // One that is refused today is named again when the job is packed.
    const picture = await addPicture(name, file).catch(
      (error) => error instanceof api.Silence && Promise.reject(error),
    );
    if (picture) pictures.set(name, picture);
  }
  return pictures;
}

/** @returns {Promise<Work | undefined>} */
export async function earlierWork() {
  const [stored, layouts] = [JOB, RESULT].map((key) => JSON.parse(localStorage.getItem(key) ?? "null"));
  if (!stored) return undefined;
  const bare = jobOf(stored);
  const job = { ...bare, pictures: await picturesOf(bare) };
  const results = [];
  for (const text of [layouts?.text, ...(layouts?.all ?? [])])
    results.push(text ? await api.withFigures(text).catch(() => undefined) : undefined);
  const [result, ...widths] = results;
  return { job, packed: result && { request: requestOf(job), result, widths, best: layouts.best ?? 0, warnings: [] } };
}

export function forgetEarlierWork() {
  for (const key of [JOB, RESULT, ALBUM]) localStorage.removeItem(key);
  indexedDB.deleteDatabase(DATABASE);
}
