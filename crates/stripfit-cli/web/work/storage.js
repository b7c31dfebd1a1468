// Keeps the work in the browser, so that it survives a reload.

import { resultOf } from "../common/api.js";
import { notify } from "../common/notices.js";
import { toFile } from "../job/file.js";
import { blankJob, blankRow } from "../job/job.js";
import { isUpToDate, on, work } from "./work.js";

/** @import {Job} from "../job/job.js" */

const [JOB_KEY, RESULT_KEY] = ["stripfit-job/1", "stripfit-result/1"];
/** In milliseconds after the latest change. */
const DELAY = 400;

let timer = 0;

/**
 * Returns whether there was room.
 * @param {string} key
 * @param {unknown} value
 */
function put(key, value) {
  try {
    localStorage.removeItem(key);
    if (value) localStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

function store() {
  clearTimeout(timer);
  timer = 0;
  const { job, packed } = work;
  if (!put(RESULT_KEY, undefined) || !put(JOB_KEY, job))
    return notify("This browser cannot keep the job over a reload. Use “Save job”.");
  if (packed && isUpToDate())
    put(RESULT_KEY, { text: packed.result.text, best: packed.best, all: packed.widths.map((result) => result?.text) });
}

/**
 * The first release had the widths and the prices as lists in two fields, and fewer columns.
 * @param {Job} job
 * @returns {Job}
 */
function upgraded(job) {
  if (job.rolls) return job;
  const list = (/** @type {string} */ key) => (job.settings[key] ?? "").split(/;|, | or /).map((text) => text.trim());
  const rolls = list("width").map((width, index) => ({ width, price: list("price")[index] ?? "", per: "unit" }));
  const rows = job.rows.map((row) => ({ ...blankRow(), ...row }));
  return { ...blankJob(), keptSheets: job.keptSheets, rows, rolls, settings: { ...job.settings, supply: "roll" } };
}

/** Brings back the work of the last visit, and keeps all that follows. */
export function keepWork() {
  try {
    const [job, result] = [JOB_KEY, RESULT_KEY].map((key) => JSON.parse(localStorage.getItem(key) ?? "null"));
    if (job) work.job = upgraded(job);
    if (job && result) {
      const { text: jobText, itemRows, stockRows } = toFile(work.job);
      const widths = (result.all ?? []).map((/** @type {string | null} */ text) => (text ? resultOf(text) : undefined));
      work.packed = { result: resultOf(result.text), widths, best: result.best ?? 0, itemRows, stockRows, jobText };
    }
  } catch {
    work.job = blankJob();
  }
  // A tab with nothing new must not write over the work of another.
  queueMicrotask(() =>
    on(["edit", "job", "layout"], () => {
      clearTimeout(timer);
      timer = setTimeout(store, DELAY);
    }),
  );
  addEventListener("pagehide", () => timer && store());
}
