// Puts pictures into the job: to the rows that name them, or else in rows of their own.

import * as api from "../common/api.js";
import { ask, setStatus } from "../common/notices.js";
import { inPageWords } from "../common/words.js";
import { blankRow, filledRows } from "../job/job.js";
import { addPicture } from "../job/pictures.js";

/**
 * @import {Job, Picture, PieceRow} from "../job/job.js"
 * @import {Arrival} from "./arrivals.js"
 * @typedef {Map<string, Picture>} Pictures
 */

const MOST_NAMED = 5;

/** @param {string[]} names */
export const firstFew = (names) =>
  names.slice(0, MOST_NAMED).join(", ") + (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "");

/**
 * "logo (2).png", if "logo.png" stands for another picture.
 * @param {string} name
 * @param {Picture} picture
 * @param {Pictures[]} taken
 */
function freeName(name, { id }, ...taken) {
  const isFree = (/** @type {string} */ own) => taken.every((each) => (each.get(own)?.id ?? id) === id);
  let own = name;
  for (let number = 2; !isFree(own); number++) own = name.replace(/(\.[^.]*)$/, ` (${number})$1`);
  return own;
}

/**
 * Returns the pictures, each under a name of its own, and what is wrong with the others.
 * @param {Arrival[]} arrivals
 */
export async function sendAll(arrivals) {
  /** @type {Pictures} */
  const pictures = new Map();
  /** @type {string[]} */
  const faults = [];
  for (const [index, { name, file }] of arrivals.entries()) {
    setStatus(`Reading picture ${index + 1} of ${arrivals.length}…`);
    try {
      const picture = await addPicture(name, file);
      pictures.set(freeName(name, picture, pictures), picture);
    } catch (error) {
      if (!(error instanceof api.Refusal)) throw error;
      faults.push(`“${name}” is left out. ${inPageWords(error.problems[0].reason)}.`);
    } finally {
      setStatus("");
    }
  }
  return { pictures, faults };
}

/**
 * The name that each picture gets in the job. It takes the place of one with its name only if the user says so, and
 * there are none if they cancel.
 * @param {Pictures} pictures
 * @param {Job} job
 * @param {Set<string>} earlier The keys of the rows that were there before.
 * @returns {Promise<Map<string, string>>}
 */
export async function settleNames(pictures, job, earlier) {
  const used = new Set(job.rows.filter(({ key }) => earlier.has(key)).map((row) => row.file));
  const clashes = [...pictures].filter(([name, { id }]) => used.has(name) && (job.pictures.get(name)?.id ?? id) !== id);
  const question = `The job has another picture named ${firstFew(clashes.map(([name]) => `“${name}”`))}.`;
  const answer = clashes.length ? await ask(question, ["Replace it", "Keep both"]) : "Replace it";
  const [names, taken] = [new Map(answer ? [...pictures.keys()].map((name) => [name, name]) : []), new Map(pictures)];
  for (const [name, picture] of answer === "Keep both" ? clashes : []) {
    const own = freeName(name, picture, job.pictures, taken);
    names.set(name, own);
    taken.set(own, picture);
  }
  return names;
}

/** @param {string} name */
const pathOf = (name) => name.normalize().toLowerCase().split(/[/\\]/);

/**
 * In how many of their last parts two paths agree.
 * @param {string[]} first
 * @param {string[]} second
 */
function likeness(first, second) {
  let count = 0;
  while (count < first.length && first.at(-1 - count) === second.at(-1 - count)) count++;
  return count;
}

/**
 * Gives each row that lacks its picture the one that is most like it by name, unless another row or picture is as near.
 * @param {Job} job
 * @returns {Job}
 */
export function withPicturesFound(job) {
  const wanted = [...new Set(job.rows.flatMap((row) => row.file ?? []))];
  const byLastPart = (/** @type {Iterable<string>} */ names) => Map.groupBy(names, (name) => pathOf(name).at(-1));
  const [lacking, used] = [wanted.filter((name) => !job.pictures.has(name)), new Set(wanted)];
  const spare = [...job.pictures.keys()].filter((name) => !used.has(name));
  /** @type {(name: string, among: ReturnType<typeof byLastPart>) => string | undefined} */
  const nearest = (name, among) => {
    const all = among.get(pathOf(name).at(-1)) ?? [];
    const scores = all.map((other) => likeness(pathOf(name), pathOf(other)));
    const best = all.filter((_, index) => scores[index] === Math.max(...scores));
    return best.length === 1 ? best[0] : undefined;
  };
  const found = new Map();
  // The rows and pictures that have found each other count in the first round alone.
  for (const [rowNames, pictureNames] of [
    [wanted, [...job.pictures.keys()]],
    [lacking, spare],
  ].map((round) => round.map(byLastPart)))
    for (const name of lacking.filter((name) => !found.has(name))) {
      const picture = nearest(name, pictureNames);
      if (picture && nearest(picture, rowNames) === name) found.set(name, picture);
    }
  return { ...job, rows: job.rows.map((row) => (found.has(row.file) ? { ...row, file: found.get(row.file) } : row)) };
}

/**
 * @param {string} name
 * @param {number} page
 * @param {number} count
 * @returns {PieceRow}
 */
const rowFor = (name, page, count) => ({
  ...blankRow(),
  ...{ quantity: "1", file: name },
  ...(count > 1 ? { id: `${name} page ${page}`, page: String(page) } : { id: name }),
});

/**
 * The job with new pictures. Each that no row names gets a row, unless a new list names others. So does each new page.
 * @param {Job} before
 * @param {Pictures} arrived
 * @param {Map<string, string>} names As they are settled.
 * @param {Set<string>} earlier The keys of the rows that were there before.
 */
export function withPictures(before, arrived, names, earlier) {
  // A list that has come with pictures means those, and no others of their names.
  const listed = before.rows.filter((row) => row.file && !earlier.has(row.key));
  const found = withPicturesFound({ ...before, rows: listed, pictures: arrived }).rows;
  const files = new Map(found.map(({ key, file = "" }) => [key, names.get(file)]));
  const rows = before.rows.map((row) => (files.get(row.key) ? { ...row, file: files.get(row.key) } : row));
  /** @type {Pictures} */
  const pictures = new Map();
  for (const [name, picture] of arrived) if (names.has(name)) pictures.set(names.get(name) ?? name, picture);
  const job = withPicturesFound({ ...before, rows, pictures: new Map([...before.pictures, ...pictures]) });

  const used = new Set(job.rows.map((row) => row.file));
  // It may be meant for any of several rows.
  const lacking = new Set(job.rows.flatMap(({ file }) => (file && !job.pictures.has(file) ? pathOf(file).at(-1) : [])));
  const unused = [...pictures.keys()].filter(
    (name) => !used.has(name) && (listed.length || lacking.has(pathOf(name).at(-1))),
  );
  const added = [...pictures].flatMap(([name, { pages }]) => {
    const known = used.has(name) ? (before.pictures.get(name)?.pages ?? pages) : 0;
    const fresh = Array.from({ length: Math.max(0, pages - known) }, (_, index) => known + index + 1);
    return listed.length || unused.includes(name) ? [] : fresh.map((page) => rowFor(name, page, pages));
  });
  const kept = [...pictures].filter(([name]) => !unused.includes(name));
  const rowsInAll = added.length ? [...filledRows(job), ...added] : job.rows;
  return {
    job: { ...job, rows: rowsInAll, pictures: new Map([...before.pictures, ...kept]) },
    added: added.length,
    renewed: listed.length ? 0 : [...pictures.keys()].filter((name) => used.has(name)).length,
    unused,
  };
}
