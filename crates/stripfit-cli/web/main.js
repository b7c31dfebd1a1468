// Starts the page, and gives the buttons for the whole job their work.

import { element, onClick, typed } from "./common/dom.js";
import { notify } from "./common/notices.js";
import { cabinets, shopFront } from "./job/examples.js";
import { hideReading } from "./intake/importer.js";
import "./intake/intake.js";
import { blankJob, isOnSheets } from "./job/job.js";
import { restorePictures } from "./job/pictures.js";
import { form } from "./form/settings.js";
import { keepWork } from "./work/storage.js";
import { table } from "./form/table.js";
import { on, redo, replace, steps, tell, undo, work } from "./work/work.js";
import "./result/printing.js";
import { isSearching, pack, stopSearch } from "./result/search.js";
import { showLayout } from "./result/views.js";

/** @param {() => void} action What was said before it no longer holds. */
function afresh(action) {
  hideReading();
  notify("");
  action();
}

function packAndShow() {
  showLayout();
  pack();
}

function showSteps() {
  const { canUndo, canRedo } = steps();
  typed("undo", HTMLButtonElement).disabled = !canUndo;
  typed("redo", HTMLButtonElement).disabled = !canRedo;
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (isSearching()) stopSearch();
  else packAndShow();
});
document.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || document.querySelector("dialog[open]")) return;
  const action = {
    enter: () => form.requestSubmit(),
    z: () => afresh(event.shiftKey ? redo : undo),
    y: () => afresh(redo),
  }[event.key.toLowerCase()];
  if (action) event.preventDefault();
  action?.();
});
onClick("undo", () => afresh(undo));
onClick("redo", () => afresh(redo));
onClick("example", () => {
  afresh(() => replace(isOnSheets(work.job) ? cabinets() : shopFront()));
  table.showStart();
  pack();
});
onClick("clear", () => afresh(() => replace(blankJob())));
onClick("pack-again", packAndShow);
onClick("skip", () => element("supplies").querySelector("input")?.focus());
on(["edit", "job", "layout"], showSteps);

keepWork();
restorePictures(work.job.rows);
tell("job");
