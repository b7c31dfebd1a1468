// Starts the page, and gives the buttons for the whole job their work.

import { element, onClick, typed } from "./common/dom.js";
import { notify } from "./common/notices.js";
import { form } from "./form/settings.js";
import { table } from "./form/table.js";
import "./intake/panels.js";
import { cabinets, shopFront } from "./job/examples.js";
import { blankJob, filledRows, isOnSheets } from "./job/job.js";
import "./result/printing.js";
import { isSearching, pack, stopSearch } from "./result/search.js";
import { showLayout } from "./result/views.js";
import { showOthers } from "./work/others.js";
import { keepWork } from "./work/storage.js";
import { begin, change, current, onChange, redo, steps, undo } from "./work/work.js";

function packAndShow() {
  showLayout();
  pack();
}

/** @param {import("./job/job.js").Job} job */
function startAfresh(job) {
  const hadRows = filledRows(current().job).length > 0;
  change({ job, packed: undefined });
  table.reveal(job.rows[0]?.key);
  if (hadRows) notify("Undo brings back the job that was here.");
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (isSearching()) stopSearch();
  else packAndShow();
});
// The second click of a double click would land on Stop.
element("pack").addEventListener("click", (event) => event.detail > 1 && event.preventDefault());
document.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || document.querySelector("dialog[open]")) return;
  const action = { enter: () => form.requestSubmit(), z: event.shiftKey ? redo : undo, y: redo }[
    event.key.toLowerCase()
  ];
  if (action) event.preventDefault();
  action?.();
});
onClick("undo", undo);
onClick("redo", redo);
onClick("example", () => {
  startAfresh(isOnSheets(current().job) ? cabinets() : shopFront());
  packAndShow();
});
onClick("clear", () => startAfresh(blankJob()));
onClick("pack-again", packAndShow);
onClick("skip", () => element("supplies").querySelector("input")?.focus());
onChange(({ job }, before) => {
  const { canUndo, canRedo } = steps();
  typed("undo", HTMLButtonElement).disabled = !canUndo;
  typed("redo", HTMLButtonElement).disabled = !canRedo;
  if (job !== before.job) notify("");
});

begin(await keepWork());
document.body.inert = false;
showOthers();
