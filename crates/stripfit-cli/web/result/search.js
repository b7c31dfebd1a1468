// One search at a time, from Pack to its end or to Stop. It is of one job, and ends when that changes.

import * as api from "../common/api.js";
import { element } from "../common/dom.js";
import { notifyAtResult, setStatus } from "../common/notices.js";
import { lacksOfSupply, withJob } from "../form/problems.js";
import { isSameRequest, requestOf } from "../job/request.js";
import { amend, change, current, isUpToDate, onChange } from "../work/work.js";
import { plot } from "./plot.js";

/**
 * @import {Progress, Result} from "../common/records.js"
 * @import {Request} from "../job/request.js"
 * @import {Packed} from "../work/work.js"
 * @typedef {object} Search
 * @property {Request} request
 * @property {Packed | undefined} shown The layout that it has found on the page, or put there.
 * @property {string} [id]
 * @property {"stopped" | "abandoned"} [end]
 * @property {Promise<boolean>} [ending]
 */

const PLOT_INTERVAL = 100;

/** @type {Search | undefined} */
let running;

export const isSearching = () => Boolean(running);

/** @param {"stopped" | "abandoned"} end Once stopped, the search sends its best layout. */
export async function stopSearch(end = "stopped") {
  if (!running) return;
  if (running.end !== "abandoned") running.end = end;
  if (running.id) api.stop(running.id);
  await running.ending;
}

/** Returns whether it went well. */
export async function pack() {
  await stopSearch();
  const { job, packed } = current();
  /** @type {Search} */
  const state = (running = { request: requestOf(job), shown: packed });
  element("pack").textContent = "Stop";
  state.ending = withJob((_, album) => search(state, album), lacksOfSupply(job)).then((isDone) => {
    running = undefined;
    element("pack").textContent = "Pack";
    if (!isDone) setStatus("");
    amend({});
    return isDone && state.end !== "abandoned";
  });
  return state.ending;
}

/** @type {(first: Result, second: Result) => number} Negative if the first is better. */
const compare = ({ figures: { score: first } }, { figures: { score: second } }) =>
  first[0] - second[0] || first[1] - second[1];

/**
 * @param {Search} state
 * @param {string} album
 */
async function search(state, album) {
  const [{ job, packed: before }, { request }, began] = [current(), state, performance.now()];
  // A layout of this very job stays until there is one as good.
  const rival = before && isUpToDate() ? (before.widths[before.best] ?? before.result) : undefined;
  /** @type {Map<number | undefined, Progress[]>} */
  const pointsByWidth = new Map();
  /** @type {Packed["widths"]} */
  const others = [];
  /** @type {Packed["warnings"]} */
  const warnings = [];
  /** @type {Result | undefined} */
  let latest;
  const widthKey = (/** @type {number | undefined} */ width) =>
    job.rolls.length > 1 && request.keys.stock.length === 0 ? width : undefined;
  const drawPlot = () =>
    latest &&
    state.end !== "abandoned" &&
    plot(pointsByWidth.get(widthKey(latest.layout.width)) ?? [], (performance.now() - began) / 1000);
  const show = (/** @type {Result} */ result) => {
    const compared = result.layout.compared_widths ?? [];
    const best = compared.findIndex(({ height }, index) => height !== null && !others[index]);
    const widths = compared.map((_, index) => (index === best ? result : others[index]));
    const isFirst = state.shown === before;
    state.shown = { request, result, widths, best, warnings: [...warnings] };
    // Packing the same job again is a step of its own, since the layout before may have been made by hand.
    (isFirst && rival ? change : amend)({ packed: state.shown });
    if (isFirst) element("result").scrollIntoView({ block: "nearest", behavior: "smooth" });
  };
  const timer = setInterval(drawPlot, PLOT_INTERVAL);
  notifyAtResult("");
  try {
    for await (const news of api.pack(request.text, album, job.settings.time ?? "")) {
      if (news.event === "started") {
        state.id = news.id;
        if (state.end) api.stop(news.id);
        else setStatus("Searching…");
        warnings.push(...news.warning_parts);
      } else if (news.event === "progress") {
        const key = widthKey(news.width);
        if (!pointsByWidth.has(key)) pointsByWidth.set(key, []);
        pointsByWidth.get(key)?.push(news);
      } else if (news.event === "result" && news.width_index !== null) {
        others[news.width_index] = api.resultOf(news);
      } else if (news.event === "result") {
        latest = api.resultOf(news);
        if (state.end !== "abandoned" && (!rival || compare(latest, rival) < 0)) show(latest);
      } else if (news.event === "done") {
        warnings.push(...news.warnings.map((warning) => [warning]));
      }
    }
  } catch (error) {
    // What was shown so far is no result: with too little stock, it lacks pieces.
    if (error instanceof api.Refusal && state.end !== "abandoned") amend({ packed: (state.shown = before) });
    throw error;
  } finally {
    clearInterval(timer);
    drawPlot();
  }
  if (state.end === "abandoned" || !latest) return;
  const isWorse = rival && (state.end ? compare(latest, rival) >= 0 : compare(latest, rival) > 0);
  if (!isWorse) show(latest);
  const verdict = isWorse ? "Done. No better layout was found." : latest.figures.verdict;
  setStatus(state.end ? "Stopped, with the best layout so far." : verdict);
}

onChange(({ job, packed }, before) => {
  const hasOtherJob = job !== before.job && running && !isSameRequest(running.request, requestOf(job));
  if (hasOtherJob || (running && packed !== running.shown)) stopSearch("abandoned");
  if (packed !== before.packed && packed !== running?.shown) plot([], 0);
});
