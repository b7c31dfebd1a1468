// Finds the row or the field of each problem of the job, and lets a problem go once it no longer holds.

import * as api from "../common/api.js";
import { fieldName, inJobWords } from "../common/words.js";
import { filledRolls, filledRows, filledStock, isOnSheets, settingOf } from "../job/job.js";
import { albumOf } from "../job/pictures.js";
import { requestOf, toFile } from "../job/request.js";
import { current, onChange } from "../work/work.js";

/**
 * @import {Problem} from "../common/records.js"
 * @import {Entry, Job} from "../job/job.js"
 * @import {Request} from "../job/request.js"
 * @typedef {{text: string, key?: string, cell?: string}} Mark At the entry with the key, else at the setting `cell`.
 */

/** The wait in milliseconds after the latest change. */
const PAUSE = 200;

/** @type {Mark[]} */
let marks = [];
let timer = 0;
/** @type {((first?: Mark) => void)[]} */
const listeners = [];

/** @param {typeof listeners[number]} listener The listener is given the mark that is to get the focus, if any is. */
export function onMarks(listener) {
  listeners.push(listener);
}

export const allMarks = () => marks;

/**
 * What is wrong with an entry, be it found on reading or on packing.
 * @param {Entry} entry
 * @returns {Mark[]}
 */
export const marksOf = ({ key, faults }) =>
  faults
    ? Object.entries(faults).map(([cell, text]) => ({ key, cell, text }))
    : marks.filter((mark) => mark.key === key);

/**
 * @param {Mark[]} next
 * @param {Mark} [first]
 */
function show(next, first) {
  if (marks.length + next.length === 0) return;
  marks = next;
  for (const listener of listeners) listener(first);
}

/**
 * A problem that stands at its row needs no place, and the table has no setting for the decimal mark.
 * @param {Problem} problem
 */
function inRowWords({ kind, setting, value, reason }) {
  if (kind === "ambiguous" && setting === "decimal")
    return `“${value}” could have decimals or thousands; write it like 1200 or 1.2`;
  if (setting === "keep" && kind === "missing")
    return "Its pinned pieces have another size. Change it back, or press “Unpin all”.";
  return inJobWords(reason) + (setting === "keep" ? " (“Unpin all”)" : "");
}

/**
 * @param {Entry | undefined} entry
 * @param {string | null} value
 */
const cellWith = (entry, value) =>
  Object.entries(entry ?? {}).find(
    ([, text]) => value && [value, value.split("/")[0]].includes(String(text).trim()),
  )?.[0];

/**
 * @param {Problem[]} problems
 * @param {Job} job
 * @returns {Mark[]}
 */
function toMarks(problems, job) {
  const { keys, keptRows } = toFile(job);
  /** @type {Record<string, string[]>} */
  const counted = { item: keys.rows, stock: keys.stock, placement: keptRows };
  const all = problems.map((problem) => {
    const { among, row, setting, value } = problem;
    const key = counted[among ?? ""]?.[Number(row) - 1];
    const entry = key ? [...job.rows, ...job.stock].find((each) => each.key === key) : undefined;
    if (key) return { key, cell: cellWith(entry, value), text: inRowWords(problem) };
    const text = inJobWords(problem.parts);
    /** @type {Entry[]} */
    const supplies = isOnSheets(job) ? job.stock : job.rolls;
    if (!["width", "price", "stock"].includes(setting ?? ""))
      return { text, cell: setting ? fieldName(setting) : undefined };
    const supply = supplies.find((each) => cellWith(each, value)) ?? supplies[Number(row ?? 1) - 1] ?? supplies[0];
    return { text, key: supply.key, cell: cellWith(supply, value) ?? (setting === "price" ? "price" : "width") };
  });
  // The pinned copies of a row all have the same problem.
  return [...new Map(all.map((mark) => [`${mark.key} ${mark.text}`, mark])).values()];
}

/**
 * What the page can tell by itself.
 * @param {Job} job
 * @returns {Problem[]}
 */
export function lacksOfSupply(job) {
  const rolls = filledRolls(job);
  const open = job.rolls.findIndex((roll) => !roll.width.trim() && (rolls.length === 0 || rolls.includes(roll)));
  if (!isOnSheets(job))
    return open < 0 ? [] : [api.ownProblem("give the width of the roll", { setting: "width", row: open + 1 })];
  const lacksKerf = settingOf(job, "guillotine") && !settingOf(job, "spacing").trim();
  return [
    ...(filledStock(job).length ? [] : [api.ownProblem("give the size of the sheets", { setting: "stock" })]),
    ...(lacksKerf ? [api.ownProblem("give the width of the blade, or 0 for a knife", { setting: "spacing" })] : []),
  ];
}

/**
 * Runs a task on the job, and returns its problems.
 * @param {Job} job
 * @param {(request: Request, album: string) => Promise<unknown>} task
 * @param {Problem[]} known
 * @returns {Promise<Mark[]>}
 */
async function attempt(job, task, known) {
  const rows = filledRows(job);
  if (rows.length === 0) return [{ text: "There are no pieces yet; type or paste some, or load the example." }];
  const found = [
    ...[...rows, ...(isOnSheets(job) ? job.stock : [])].filter((row) => row.faults).flatMap(marksOf),
    ...(known.length ? toMarks(known, job) : []),
  ];
  if (found.length) return found;
  try {
    const request = requestOf(job);
    await task(request, await albumOf(request.pictures));
    return [];
  } catch (error) {
    return toMarks(api.problemsOf(error), job);
  }
}

/**
 * Runs a task on the job, and shows its problems. Returns whether there were none.
 * @param {(request: Request, album: string) => Promise<unknown>} task
 * @param {Problem[]} [known] With any, it is not run.
 */
export async function withJob(task, known = []) {
  const { job } = current();
  clearTimeout(timer);
  show([]);
  const found = await attempt(job, task, known);
  if (current().job === job) show(found, found[0]);
  return found.length === 0;
}

/** No new mark appears while the user types, and none stays that the job no longer has. */
async function review() {
  const [{ job }, reviewed] = [current(), marks];
  const found = await attempt(job, ({ text }, album) => api.check(text, album), lacksOfSupply(job));
  const isMarked = (/** @type {Mark} */ { key, cell }) =>
    marks.some((mark) => (key ? mark.key === key : !mark.key && mark.cell === cell));
  if (current().job === job && marks === reviewed) show(found.filter(isMarked));
}

onChange(({ job }, before) => {
  if (marks.length === 0 || job === before.job) return;
  clearTimeout(timer);
  timer = setTimeout(review, PAUSE);
});
