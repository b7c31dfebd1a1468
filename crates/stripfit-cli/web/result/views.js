// The three views of the result: the layout, its cuts, and the explanation.

import * as api from "../common/api.js";
import { element, onClick } from "../common/dom.js";
import { failureWords, notifyAtResult, setStatus } from "../common/notices.js";
import { inJobWords } from "../common/words.js";
import { layoutScene } from "../drawing/scenes.js";
import { viewer } from "../drawing/viewer.js";
import { deselect, editor } from "../edit/editor.js";
import { table } from "../form/table.js";
import { filledRows } from "../job/job.js";
import { thumbnailOf } from "../job/pictures.js";
import { isSameRequest, requestOf } from "../job/request.js";
import { current, isUpToDate, onChange } from "../work/work.js";
import { analyse, pieceSteps, subject } from "./explain.js";
import { showFigures, showWidths } from "./figures.js";
import { cutSteps } from "./sawing.js";
import { showSteps } from "./stepper.js";

/**
 * @import {Request} from "../job/request.js"
 * @import {Packed} from "../work/work.js"
 */

const VIEWS = /** @type {const} */ (["layout", "cuts", "explain"]);
/** The wait in milliseconds after the latest change. */
const PAUSE = 200;

/** @type {typeof VIEWS[number]} */
let view = "layout";
/** @type {string[]} The key of each item's row in the drawing. */
let drawnRows = [];
/** Counts the views that were asked for, so that a late answer shows none that is no longer wanted. */
let turn = 0;
let timer = 0;
/** @type {Request | undefined} The request of the job that is explained. */
let explained;
/** A token that stays the same while the explanation follows the job. */
let explanation = {};

/** @param {Packed} packed For each item, from the pictures that the layout was made with. */
export function thumbnailsOf({ result: { layout }, request }) {
  const ids = new Map(request.pictures);
  const items = ids.size ? (layout.job?.items ?? []) : [];
  return items.map(({ file = "", page }) => thumbnailOf(file, ids.get(file), page, layout.job?.trim));
}

/** @param {Packed} packed */
function sceneWithPictures(packed) {
  const scene = layoutScene(packed.result.layout);
  thumbnailsOf(packed).forEach(async (thumbnail, item) => {
    const picture = await thumbnail;
    if (!picture) return;
    scene.pictures.set(item, picture);
    viewer.refresh();
  });
  return scene;
}

/**
 * @param {typeof view} next
 * @param {string[]} keys
 */
function enter(next, keys) {
  const { packed } = current();
  [view, drawnRows] = [next, keys];
  turn++;
  for (const name of VIEWS) element(`show-${name}`).ariaPressed = String(name === view);
  element("figures").hidden = element("tools").hidden = !packed || view !== "layout";
  element("explanation").hidden = view !== "explain";
  showWidths(view === "layout" ? packed : undefined);
  table.setItems(view === "explain" ? [] : keys);
  viewer.tool = view === "layout" ? editor : undefined;
  deselect();
  showAge();
}

function showAge() {
  const { packed } = current();
  const isOutdated = packed !== undefined && view !== "explain" && !isUpToDate();
  element("show-cuts").hidden = !packed?.result.layout.cuts?.length;
  element("outdated").hidden = !isOutdated;
  element("result").classList.toggle("outdated", isOutdated);
  const warnings = isOutdated || view === "explain" ? "" : (packed?.warnings ?? []).map(inJobWords).join("\n");
  if (element("warnings").textContent !== warnings) element("warnings").textContent = warnings;
}

export function showLayout() {
  const { packed } = current();
  enter("layout", packed?.request.keys.rows ?? []);
  showSteps(undefined);
  viewer.show(packed && sceneWithPictures(packed));
  showFigures(packed?.result.figures);
}

async function showCuts() {
  const [{ packed }, own] = [current(), ++turn];
  if (!packed?.result.layout.cuts?.length) return showLayout();
  try {
    const steps = await api.cutSteps(packed.result.text);
    if (own !== turn) return;
    enter("cuts", packed.request.keys.rows);
    showSteps(cutSteps(steps, sceneWithPictures(packed)), packed.result);
  } catch (error) {
    showLayout();
    notifyAtResult(failureWords(error));
  }
}

/** @param {boolean} isAsked If not, the job has changed, and its problems are not pressed on the user. */
async function showExplanation(isAsked) {
  const [{ job }, own] = [current(), ++turn];
  if (!subject.value && filledRows(job).length === 0) subject.value = "example";
  const analysis = await analyse(isAsked);
  if (own !== turn) return;
  if (!analysis) return showLayout();
  explained = subject.value ? undefined : requestOf(job);
  enter("explain", explained?.keys.rows ?? []);
  showSteps(pieceSteps(analysis), isAsked ? (explanation = {}) : explanation);
}

viewer.onPoint = (item) => table.light(item === undefined ? undefined : drawnRows[item]);
table.onPoint = (key) => viewer.light(key === undefined ? undefined : drawnRows.indexOf(key));
onClick("show-layout", showLayout);
onClick("show-cuts", showCuts);
onClick("show-explain", () => {
  subject.value = "";
  showExplanation(true);
});
subject.addEventListener("change", () => showExplanation(true));
onChange(({ job, packed }, before) => {
  if (job !== before.job && (packed !== before.packed || !isUpToDate())) setStatus("");
  if (job !== before.job) notifyAtResult("");
  showAge();
  if (view === "explain") {
    clearTimeout(timer);
    if (explained && !isSameRequest(explained, requestOf(job)))
      timer = setTimeout(() => view === "explain" && showExplanation(false), PAUSE);
  } else if (packed?.result !== before.packed?.result || !before.job) {
    if (view === "cuts") showCuts();
    else showLayout();
  }
});
