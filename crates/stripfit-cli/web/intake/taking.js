// Works out what a new list does to the job. Nothing is replaced without a question.

import { files } from "../common/files.js";
import { ask } from "../common/notices.js";
import { counted } from "../common/numbers.js";
import { asWholeJob, fromSaved } from "../job/file.js";
import { filledRows, filledStock } from "../job/job.js";
import { pinsOf } from "../job/pins.js";
import { columnsOf } from "./choices.js";
import { entriesOf, withList } from "./lists.js";
import { readOrMend } from "./mending.js";
import { inUnitOf, newList, readList } from "./reading.js";

/**
 * @import {ListColumn} from "../common/records.js"
 * @import {Job, List} from "../job/job.js"
 * @import {Read} from "./reading.js"
 * @typedef {(job: Job) => Job} Step A change that waits until all is read, so that nothing typed meanwhile is lost.
 * @typedef {"rows" | "stock"} Part
 */

/** @type {ListColumn[]} The columns of the list of pieces that was read last. */
let latestColumns = [];

/** @param {Read} read */
export function noteColumns({ list, reading }) {
  if (list.kind === "pieces") latestColumns = columnsOf(reading.plans);
}

/**
 * More rows of the latest list, which make no sense without its titles, get them.
 * @param {List} list
 * @param {Job} job
 * @returns {Promise<List>}
 */
export async function asMoreRows(list, job) {
  const text = (await files.get(list.key)?.text()) ?? "";
  const isAlike = latestColumns.length > 1 && text.split("\n")[0].split("\t").length === latestColumns.length;
  const alone = isAlike && (await readList(list, job).catch(() => undefined));
  if (!isAlike || (alone && alone.reading.plans[0]?.tables.some(({ header }) => header))) return list;
  const titles = latestColumns.map(({ title }) => title).join("\t");
  const settings = { columns: latestColumns.map(({ role }) => role).join(",") };
  return newList({ settings }, new Blob(titles.trim() ? [titles, "\n", text] : [text]));
}

/**
 * Clears what the user wants replaced by a list. Nothing if they cancel.
 * @param {Job} job
 * @param {Part[]} parts The parts that the list has.
 * @param {List} list
 * @returns {Promise<Step | undefined>}
 */
async function makeRoom(job, parts, list) {
  const counts = { rows: filledRows(job).length, stock: filledStock(job).length };
  const words = { rows: counted(counts.rows, "row"), stock: `${counted(counts.stock, "size")} of sheet` };
  const held = parts.filter((part) => counts[part]).map((part) => words[part]);
  if (held.length === 0) return (job) => job;
  if (pinsOf(job).length) held.push(counted(pinsOf(job).length, "pinned piece"));
  const question = `${list.summary}${list.name && ` from ${list.name}`}. The job has ${held.join(" and ")} already.`;
  const answer = await ask(question, ["Replace them", "Add to them"]);
  if (answer !== "Replace them") return answer ? (job) => job : undefined;
  return (job) => {
    const gone = new Set(parts.flatMap((part) => job[part].map((entry) => entry.source?.list)));
    const lists = job.lists.filter(({ key, kind }) => !gone.has(key) && (kind === "pieces" || kind === "stock"));
    return { ...job, ...Object.fromEntries(parts.map((part) => [part, []])), lists };
  };
}

/**
 * A job file replaces everything but the pictures, which it may name.
 * @param {Job} job
 * @param {Job} opened
 * @param {List} list
 * @returns {Promise<Step | undefined>}
 */
async function open(job, opened, list) {
  const { length } = filledRows(job);
  const question = `This is a whole job, with its own settings. It takes the place of the one with ${counted(length, "row")}.`;
  if (length && !(await ask(question, ["Replace the job"]))) return undefined;
  return ({ pictures }) => ({ ...opened, pictures, lists: [list] });
}

/**
 * @param {Job} job
 * @param {List} list
 * @param {Set<Part>} settled The parts to which it is added without a question. It adds its own.
 * @returns {Promise<Step | undefined>} Nothing if the user cancels.
 */
export async function stepFor(job, list, settled) {
  const file = files.get(list.key);
  const text = /^\s*\{/.test((await file?.slice(0, 16).text()) ?? "") ? await file?.text() : undefined;
  const saved = text && fromSaved(text);
  if (saved)
    return open(job, saved, { ...list, kind: "job", summary: `Read a job of ${counted(saved.rows.length, "row")}` });
  const read = await readOrMend(list, job);
  if (!read) return undefined;
  if (read.list.kind === "job") {
    const opened = entriesOf({ ...job, rows: [] }, read.list, read.reading);
    const timed = { ...opened, settings: { time: job.settings.time, ...opened.settings } };
    return open(job, fromSaved(text ?? "", opened) ?? asWholeJob(timed), read.list);
  }
  const has = { rows: read.list.kind === "pieces", stock: read.reading.job.stock };
  const parts = /** @type {Part[]} */ (["rows", "stock"]).filter((part) => has[part] && !settled.has(part));
  const clear = await makeRoom(job, parts, read.list);
  const converted = clear && (await inUnitOf(read, clear(job)));
  if (!converted) return undefined;
  for (const part of parts) settled.add(part);
  noteColumns(converted);
  return (job) => withList(clear(job), converted.list, converted.reading);
}
