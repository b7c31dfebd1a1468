// The three views of the result: the layout, its cuts, and the explanation.

import { problemsOf } from "../common/api.js";
import { element, onClick } from "../common/dom.js";
import { setStatus } from "../common/notices.js";
import { layoutScene } from "../drawing/scenes.js";
import { viewer } from "../drawing/viewer.js";
import { deselect, editor } from "../edit/editor.js";
import { isBlank } from "../job/job.js";
import { thumbnailOf } from "../job/pictures.js";
import { showProblems } from "../form/problems.js";
import { table } from "../form/table.js";
import { isUpToDate, on, work } from "../work/work.js";
import { analyse, pieceSteps, subject } from "./explain.js";
import { showFigures, showWidths } from "./figures.js";
import { cutSteps } from "./sawing.js";
import { isSearching } from "./search.js";
import { showSteps } from "./stepper.js";

/**
 * @import {Layout} from "../common/records.js"
 * @import {Row} from "../job/job.js"
 */

const VIEWS = /** @type {const} */ (["layout", "cuts", "explain"]);
/** @type {typeof VIEWS[number]} */
let view = "layout";
/** @type {Row[]} The row of each item in the drawing. */
let drawnRows = [];

/** @param {Layout} layout */
function sceneWithPictures(layout) {
  const scene = layoutScene(layout);
  layout.job?.items.forEach(async ({ file, page }, item) => {
    const picture = file && (await thumbnailOf(file, page, layout.job?.trim));
    if (!picture) return;
    scene.pictures.set(item, picture);
    viewer.refresh();
  });
  return scene;
}

/**
 * @param {typeof view} next
 * @param {Row[]} itemRows
 */
function enter(next, itemRows) {
  const { packed } = work;
  [view, drawnRows] = [next, itemRows];
  for (const name of VIEWS) element(`show-${name}`).ariaPressed = String(name === view);
  element("show-cuts").hidden = !packed?.result.layout.cuts?.length;
  element("figures").hidden = element("tools").hidden = !packed || view !== "layout";
  element("explanation").hidden = view !== "explain";
  showWidths(view === "layout" ? packed : undefined);
  table.setItems(view === "explain" ? [] : itemRows);
  viewer.tool = view === "layout" ? editor : undefined;
  deselect();
  showAge();
}

function showAge() {
  const isOutdated = work.packed !== undefined && !isSearching() && !isUpToDate();
  element("outdated").hidden = !isOutdated || view === "explain";
  if (isOutdated) setStatus("");
}

export function showLayout() {
  const { packed } = work;
  enter("layout", packed?.itemRows ?? []);
  showSteps(undefined);
  viewer.show(packed && sceneWithPictures(packed.result.layout));
  if (packed) showFigures(packed.result.layout);
}

function showCuts() {
  const { packed } = work;
  if (!packed?.result.layout.cuts?.length) return showLayout();
  enter("cuts", packed.itemRows);
  showSteps(cutSteps(packed.result.layout, sceneWithPictures(packed.result.layout)));
}

async function showExplanation() {
  if (!subject.value && work.job.rows.every(isBlank)) subject.value = "example";
  const explained = await analyse().catch((error) => showProblems(problemsOf(error)));
  if (!explained) return;
  enter("explain", explained.itemRows);
  showSteps(pieceSteps(explained.analysis));
}

viewer.onPoint = (item) => table.light(item === undefined ? undefined : drawnRows[item]);
table.onPoint = (row) => viewer.light(row && drawnRows.indexOf(row));
onClick("show-layout", showLayout);
onClick("show-cuts", showCuts);
onClick("show-explain", () => {
  subject.value = "";
  showExplanation();
});
subject.addEventListener("change", showExplanation);
on(["edit"], showAge);
on(["job"], () => {
  setStatus("");
  showLayout();
});
on(["layout"], () => view === "explain" || (view === "cuts" ? showCuts() : showLayout()));
