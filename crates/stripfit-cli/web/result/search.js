// One search at a time, from Pack to its end or to Stop.

import * as api from "../common/api.js";
import { element } from "../common/dom.js";
import { notify, setStatus } from "../common/notices.js";
import { inPageWords } from "../common/words.js";
import { requireSupply, withJob } from "../form/problems.js";
import { isUpToDate, on, remember, tell, work } from "../work/work.js";
import { proviso } from "./figures.js";
import { plot } from "./plot.js";

/**
 * @import {Layout, Progress, Result} from "../common/records.js"
 * @import {Filed} from "../form/problems.js"
 */

const PLOT_INTERVAL = 100;

/** @type {{id: string, isStopped: boolean, ending?: Promise<boolean>} | undefined} */
let running;

export const isSearching = () => Boolean(running);

/** The search then sends its best layout and ends. */
export async function stopSearch() {
  if (!running) return;
  running.isStopped = true;
  if (running.id) api.stop(running.id);
  await running.ending;
}

/** Returns whether it went well. */
export async function pack() {
  await stopSearch();
  /** @type {NonNullable<typeof running>} */
  const state = (running = { id: "", isStopped: false });
  element("pack").textContent = "Stop";
  state.ending = withJob((filed) => search(filed, state)).then((isDone) => {
    running = undefined;
    element("pack").textContent = "Pack";
    if (!isDone) setStatus("");
    tell("layout");
    return isDone;
  });
  return state.ending;
}

/** @param {Layout} layout */
function verdict(layout) {
  if (layout.compared_widths) return "Done. This is the best of the widths.";
  if (!layout.optimal) return "Done. More time may save more.";
  const claim = layout.unplaced?.length
    ? "holds more"
    : layout.sheet_stock
      ? "costs less"
      : layout.area_bound
        ? "is smaller"
        : "is shorter";
  return `Done: no layout ${claim}${proviso(layout)}.`;
}

/**
 * @param {Filed} filed
 * @param {{id: string, isStopped: boolean}} state
 */
async function search({ text: jobText, itemRows, stockRows }, state) {
  requireSupply();
  const [{ job }, began] = [work, performance.now()];
  /** @type {Map<number | undefined, Progress[]>} */
  const pointsByWidth = new Map();
  /** @type {(Result | undefined)[]} */
  const others = [];
  /** @type {Result | undefined} */
  let latest;
  const widthKey = (/** @type {number | undefined} */ width) =>
    job.rolls.length > 1 && !stockRows.length ? width : undefined;
  const drawPlot = () =>
    latest &&
    work.job === job &&
    plot(pointsByWidth.get(widthKey(latest.layout.width)) ?? [], (performance.now() - began) / 1000);
  const show = (/** @type {Result} */ result) => {
    if (work.job !== job) return;
    // Packing the same job again is a step of its own, since the layout before may have been made by hand.
    if (!latest && isUpToDate()) remember();
    const compared = result.layout.compared_widths ?? [];
    const best = compared.findIndex(({ height }, index) => height !== null && !others[index]);
    const widths = compared.map((_, index) => (index === best ? result : others[index]));
    work.packed = { result, widths, best, itemRows, stockRows, jobText };
    tell("layout");
    if (!latest) element("result").scrollIntoView({ block: "nearest", behavior: "smooth" });
    latest = result;
  };
  const timer = setInterval(drawPlot, PLOT_INTERVAL);
  try {
    for await (const [news, text] of api.pack(jobText, job.settings.time ?? "")) {
      if (news.event === "started") {
        state.id = news.id;
        if (state.isStopped) api.stop(news.id);
        setStatus("Searching…");
        notify(news.warning_parts.map(inPageWords).join("\n"));
      } else if (news.event === "progress") {
        const key = widthKey(news.width);
        if (!pointsByWidth.has(key)) pointsByWidth.set(key, []);
        pointsByWidth.get(key)?.push(news);
      } else if (news.event === "width") {
        others[news.index] = api.resultOf(news.layout);
      } else if (news.event === undefined) {
        show({ layout: news, text });
      } else if (news.event === "done" && news.warnings.length) {
        notify(news.warnings.join("\n"));
      }
    }
  } catch (error) {
    // What was shown so far is no result: with too little stock, it lacks pieces.
    if (error instanceof api.Refusal && latest && work.job === job) work.packed = undefined;
    throw error;
  } finally {
    clearInterval(timer);
    drawPlot();
  }
  const ending = state.isStopped ? "Stopped, with the best layout so far." : latest && verdict(latest.layout);
  setStatus((work.job === job && ending) || "");
}

on(["job"], () => {
  stopSearch();
  plot([], 0);
});
