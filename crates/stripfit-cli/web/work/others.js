// The list of the other jobs that this browser keeps, such as that of a second tab.

import { create, element, onClick, typed } from "../common/dom.js";
import { ask } from "../common/notices.js";
import { counted } from "../common/numbers.js";
import { isOpenElsewhere, openWork, otherWorks, removeWork } from "./storage.js";

const dialog = typed("others", HTMLDialogElement);

/** @param {import("./storage.js").Summary} summary */
function entryOf({ id, name, rows, time }) {
  const title = name || "Untitled job";
  const when = new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  const remove = async () => {
    const warning = isOpenElsewhere(id) ? " Another tab seems to have it open." : "";
    if (await ask(`Delete “${title}” from this browser?${warning}`, ["Delete"])) await removeWork(id);
    showOthers();
  };
  return create(
    "li",
    { className: "buttons" },
    create("b", {}, title),
    create("span", { className: "muted" }, `${counted(rows, "row")}, ${when}`),
    create("button", { type: "button", ariaLabel: `Open ${title}`, onclick: () => openWork(id) }, "Open"),
    create("button", { type: "button", className: "icon quiet", ariaLabel: `Delete ${title}`, onclick: remove }, "×"),
  );
}

export async function showOthers() {
  const others = await otherWorks();
  element("other-jobs").replaceChildren(...others.map(entryOf));
  element("show-others").hidden = others.length === 0;
  if (others.length === 0) dialog.close();
}

onClick("show-others", () => {
  dialog.showModal();
  showOthers();
});
addEventListener("focus", showOthers);
