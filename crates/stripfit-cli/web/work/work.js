// The work in hand: the job, its latest layout, and the way back and forth through every change to them.

import { toFile } from "../job/file.js";
import { blankJob } from "../job/job.js";

/**
 * @import {Result} from "../common/records.js"
 * @import {Job, Row, StockRow} from "../job/job.js"
 * @typedef {object} Packed A layout, and what it is of.
 * @property {Result} result The one on show.
 * @property {(Result | undefined)[]} widths With several rolls, the result for each.
 * @property {number} best The index of the best of those.
 * @property {Row[]} itemRows
 * @property {StockRow[]} stockRows
 * @property {string} jobText
 * @typedef {{job: Job, packed?: Packed}} Work
 */

/** So many steps can be undone, as long as they hold no more than so many rows and pieces in all. */
const MOST_STEPS = 200;
const MOST_HELD = 1_000_000;

/** @type {Work} */
export const work = { job: blankJob() };
/** @type {Work[]} */
const past = [];
/** @type {Work[]} */
const future = [];
/** @type {unknown} */
let latestField;

/**
 * Its events:
 * - "edit": a field or a row has changed, and shows that itself.
 * - "job": anything may have changed.
 * - "layout": there is another layout of the same job.
 */
const events = new EventTarget();

/**
 * @param {("edit" | "job" | "layout")[]} types
 * @param {() => void} listener
 */
export function on(types, listener) {
  for (const type of types) events.addEventListener(type, listener);
}

/** @param {"edit" | "job" | "layout"} type */
export function tell(type) {
  if (type !== "edit") latestField = undefined;
  events.dispatchEvent(new Event(type));
}

export const isUpToDate = () => work.packed !== undefined && work.packed.jobText === toFile(work.job).text;

/** Layouts never change, and are shared. */
function copy() {
  const { packed } = work;
  const { job, ...rows } = structuredClone({ job: work.job, itemRows: packed?.itemRows, stockRows: packed?.stockRows });
  return { job, packed: packed && { ...packed, itemRows: rows.itemRows ?? [], stockRows: rows.stockRows ?? [] } };
}

/**
 * To be called before a change. Typing on in one field is one step.
 * @param {unknown} [field]
 */
export function remember(field) {
  if (field !== undefined && field === latestField) return;
  latestField = field;
  past.push(copy());
  future.length = 0;
  const size = (/** @type {Work} */ step) => step.job.rows.length + (step.packed?.result.layout.placements.length ?? 0);
  let held = past.reduce((sum, step) => sum + size(step), 0);
  while (past.length > MOST_STEPS || (held > MOST_HELD && past.length > 1)) held -= size(past.splice(0, 1)[0]);
}

/**
 * A change that its field shows already.
 * @param {unknown} field
 * @param {() => void} alter
 */
export function edit(field, alter) {
  remember(field);
  alter();
  tell("edit");
}

/**
 * Any other change to the job.
 * @param {(job: Job) => void} alter
 */
export function change(alter) {
  remember();
  alter(work.job);
  tell("job");
}

/**
 * @param {Job} job
 * @param {Packed} [packed]
 */
export const replace = (job, packed) => change(() => Object.assign(work, { job, packed }));

/**
 * @param {Work[]} from
 * @param {Work[]} to
 */
function travel(from, to) {
  const next = from.pop();
  if (!next) return;
  to.push({ ...work });
  Object.assign(work, { packed: undefined }, next);
  tell("job");
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);
/** Takes back a change that has failed, for good. */
export const revert = () => travel(past, []);
export const steps = () => ({ canUndo: past.length > 0, canRedo: future.length > 0 });
