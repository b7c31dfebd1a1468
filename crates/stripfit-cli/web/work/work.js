// The one document of the page: a job and its latest layout. Every change goes through here, and can be undone.

import { blankJob } from "../job/job.js";
import { isSameRequest, requestOf } from "../job/request.js";

/**
 * @import {Part, Result} from "../common/records.js"
 * @import {Job} from "../job/job.js"
 * @import {Request} from "../job/request.js"
 * @typedef {object} Packed A layout, and exactly what it was made from.
 * @property {Request} request
 * @property {Result} result The one on show.
 * @property {(Result | undefined)[]} widths With several rolls, the result for each.
 * @property {number} best The index of the best of those.
 * @property {Part[][]} warnings
 * @typedef {{job: Job, packed?: Packed}} Work
 */

/** So many steps can be undone, as long as they hold no more than so many rows and pieces in all. */
const MOST_STEPS = 200;
const MOST_HELD = 2_000_000;

/** @type {Work} */
let work = { job: blankJob() };
/** @type {Work[]} */
const past = [];
/** @type {Work[]} */
const future = [];
/** @type {unknown} */
let latestStep;
/** @type {((work: Work, before: Partial<Work>) => void)[]} */
const listeners = [];

export const current = () => work;

export const isUpToDate = () => work.packed !== undefined && isSameRequest(work.packed.request, requestOf(work.job));

/** @param {typeof listeners[number]} listener The listener is told of the first work too, with nothing before it. */
export function onChange(listener) {
  listeners.push(listener);
}

/**
 * @param {Work} next
 * @param {Partial<Work>} before
 */
function show(next, before = work) {
  work = next;
  for (const listener of listeners) listener(next, before);
}

/** @param {Work} first */
export const begin = (first) => show(first, {});

/**
 * @param {Partial<Work>} parts
 * @param {unknown} [step] Changes in a row with the same step are undone together, such as typing on in one field.
 */
export function change(parts, step) {
  if (step === undefined || step !== latestStep) past.push(work);
  latestStep = step;
  future.length = 0;
  const size = (/** @type {Work} */ { job, packed }) =>
    job.rows.length + (packed?.result.layout.placements.length ?? 0);
  let held = past.reduce((sum, each) => sum + size(each), 0);
  while (past.length > MOST_STEPS || (held > MOST_HELD && past.length > 1)) held -= size(past.splice(0, 1)[0]);
  show({ ...work, ...parts });
}

/**
 * @param {(job: Job) => Job} alter
 * @param {unknown} [step]
 */
export const changeJob = (alter, step) => change({ job: alter(work.job) }, step);

/** @param {Partial<Work>} parts The parts that join the latest step. */
export function amend(parts) {
  latestStep = undefined;
  show({ ...work, ...parts });
}

/**
 * @param {Work[]} from
 * @param {Work[]} to
 */
function travel(from, to) {
  const next = from.pop();
  if (!next) return;
  to.push(work);
  latestStep = undefined;
  show(next);
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);
export const steps = () => ({ canUndo: past.length > 0, canRedo: future.length > 0 });
