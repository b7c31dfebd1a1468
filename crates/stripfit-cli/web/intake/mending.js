// The dialog for a list that could not be read: what is wrong, other ways to read it, and its text.

import * as api from "../common/api.js";
import { create, element, onClick, refill, typed } from "../common/dom.js";
import { files } from "../common/files.js";
import { columnChoices, isOtherChoice, kindChips, otherChoices, withButtons, worksheetChips } from "./choices.js";
import { readList } from "./reading.js";

/**
 * @import {Problem} from "../common/records.js"
 * @import {Job, List} from "../job/job.js"
 * @import {Chooser} from "./choices.js"
 */

/** A longer text is mended more easily in the program that it came from. */
const LONGEST_EDITED = 300_000;
const [dialog, form] = [typed("import", HTMLDialogElement), typed("import-form", HTMLFormElement)];
const editor = typed("import-text", HTMLTextAreaElement);

/**
 * Reads a list, with the user's help if need be. Nothing if they give up.
 * @param {List} first
 * @param {Job} job Without the entries of this list.
 */
export async function readOrMend(first, job) {
  for (let list = /** @type {List | undefined} */ (first); list;) {
    try {
      const read = await readList(list, job);
      dialog.close();
      return read;
    } catch (error) {
      list = await offerMending(list, error);
    }
  }
  return undefined;
}

/**
 * @param {List} list
 * @param {unknown} error
 * @returns {Promise<List | undefined>} As the user wants it read next.
 */
async function offerMending(list, error) {
  const [problems, file] = [api.problemsOf(error), files.get(list.key) ?? new Blob()];
  const text = file.size <= LONGEST_EDITED ? await file.text() : "";
  // Workbooks and legacy code pages show as replacement characters.
  const isText = text !== "" && !text.includes("\ufffd") && !text.includes("\0");
  element("import-title").textContent = `${list.name ? `“${list.name}”` : "This list"} could not be read`;
  element("import-editor").hidden = !isText;
  editor.value = isText ? text : "";
  const unedited = editor.value;
  return new Promise((resolve) => {
    const choose = (/** @type {List} */ next) => {
      if (editor.value !== unedited) files.set(list.key, new Blob([editor.value]));
      resolve(next);
    };
    const chooser = { list, plans: error instanceof api.Refusal ? error.plans : [], choose };
    element("import-problems").replaceChildren(...problems.map((problem) => problemEntry(problem, chooser, isText)));
    const needsOthers = problems.some((problem) => isOtherChoice(problem.setting));
    refill(element("import-choices"), [
      kindChips(chooser),
      ...worksheetChips(chooser),
      ...columnChoices(chooser),
      otherChoices(chooser, needsOthers),
    ]);
    form.onsubmit = (event) => {
      event.preventDefault();
      choose(list);
    };
    dialog.onclose = () => dialog.open || resolve(undefined);
    if (!dialog.open) dialog.showModal();
  });
}

/**
 * A problem, with the line that caused it as a button that leads there.
 * @param {Problem} problem
 * @param {Chooser} chooser
 * @param {boolean} isText
 */
function problemEntry({ line: row, parts }, chooser, isText) {
  const entry = create("li", { className: "problem" }, ...withButtons(parts, chooser));
  if (isText && row) {
    const selectLine = () => {
      const lines = editor.value.split("\n");
      const start = lines.slice(0, row - 1).reduce((sum, line) => sum + line.length + 1, 0);
      editor.focus();
      editor.setSelectionRange(start, start + (lines[row - 1]?.length ?? 0));
      editor.scrollTop = (editor.scrollHeight * (row - 3)) / lines.length;
    };
    const line = editor.value.split("\n")[row - 1] ?? "";
    entry.append(create("button", { type: "button", className: "line", onclick: selectLine }, line));
  }
  return entry;
}

onClick("import-cancel", () => dialog.close());
