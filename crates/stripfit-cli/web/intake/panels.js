// Shows how each list was read, until the user accepts it, and lets them choose otherwise.

import { create, element, refill } from "../common/dom.js";
import { counted } from "../common/numbers.js";
import { changeJob, current, onChange } from "../work/work.js";
import {
  columnChoices,
  isOtherChoice,
  kindChips,
  materialChips,
  otherChoices,
  withButtons,
  worksheetChips,
} from "./choices.js";
import { readAgain } from "./intake.js";

/** @import {List} from "../job/job.js" */

/**
 * @param {List} list
 * @param {boolean} isOpen Whether its choices are unfolded.
 * @param {number} faults
 */
function panelOf(list, isOpen, faults) {
  const chooser = { list, plans: list.plans, choose: readAgain };
  const onclick = () => changeJob((job) => ({ ...job, lists: job.lists.filter(({ key }) => key !== list.key) }));
  const isRead = ["pieces", "stock"].includes(list.kind);
  const hasOthers = Object.entries(list.settings).some(([name, value]) => value && isOtherChoice(name));
  const choices = create(
    "div",
    { className: "choices" },
    ...worksheetChips(chooser),
    ...materialChips(chooser),
    ...columnChoices(chooser),
    kindChips(chooser),
    otherChoices(chooser, hasOthers),
  );
  const marked = `${counted(faults, "row")} could not be read whole, and ${faults > 1 ? "are" : "is"} marked.`;
  const warnings = [...(faults ? [[marked]] : []), ...list.warnings];
  const summary = `${list.summary}${list.name && ` from ${list.name}`}.`;
  return create(
    "div",
    { className: `panel${warnings.length ? " doubtful" : ""}` },
    create(
      "div",
      { className: "buttons" },
      create("p", { role: "status" }, summary),
      create("button", { type: "button", onclick }, isRead ? "That is right" : "Close"),
    ),
    create("ul", { role: "status" }, ...warnings.map((parts) => create("li", {}, ...withButtons(parts, chooser)))),
    ...(isRead ? [isOpen ? choices : create("details", {}, create("summary", {}, "How it was read"), choices)] : []),
  );
}

/** @type {{lists: List[], faults: string} | undefined} */
let shown;

onChange(() => {
  const { lists, rows, stock } = current().job;
  const faulty = lists.length ? [...rows, ...stock].filter((row) => row.faults) : [];
  const faults = lists.map(({ key }) => faulty.filter((row) => row.source?.list === key).length);
  if (shown?.lists === lists && shown.faults === String(faults)) return;
  shown = { lists, faults: String(faults) };
  const panels = lists.map((list, index) => panelOf(list, lists.length === 1, faults[index]));
  element("reading").hidden = lists.length === 0;
  refill(element("reading"), panels.reverse());
});
