// Reads a cut list, shows how it was taken, and lets the user choose otherwise or mend it.

import * as api from "../common/api.js";
import { create, element, onClick, typed } from "../common/dom.js";
import { counted } from "../common/numbers.js";
import { chips, columnChoices, isOtherChoice, otherChoices, withButtons, worksheetChips } from "./choices.js";
import { fitsThePage } from "../job/file.js";

/**
 * @import {Plan, Problem, Reading} from "../common/records.js"
 * @import {Chooser} from "./choices.js"
 * @typedef {object} Request
 * @property {Blob} file
 * @property {string} unit The page's unit, for a list that leaves its own in doubt.
 * @property {boolean} keepsUnit Whether a list in another unit is converted, because the page has lengths in its own.
 * @property {(reading: Reading) => string[]} accept Puts it on the page, and returns any warnings about that.
 * @property {Record<string, string>} [settings] How the user wants it read.
 * @property {string[]} [materials] All that it has, while one is chosen.
 */

/** A longer text is mended more easily in the program that it came from. */
const LONGEST_EDITED = 300_000;
const BEYOND_THE_PAGE = "This job has settings that the page does not take. Pack it with “stripfit pack”.";
const [dialog, form] = [typed("import", HTMLDialogElement), typed("import-form", HTMLFormElement)];
const editor = typed("import-text", HTMLTextAreaElement);

export function hideReading() {
  element("reading").hidden = true;
}

/** @param {Request} request */
export async function importList(request) {
  const { file, settings = {} } = request;
  const readInPageUnit = () => api.read(file, { ...settings, unit: settings.unit || request.unit });
  try {
    // Without a unit on the page, a second reading would be the same request.
    let reading = await api
      .read(file, settings)
      .catch((error) => (request.unit ? readInPageUnit() : Promise.reject(error)));
    const hasOtherUnit = request.unit && reading.job.unit && reading.job.unit !== request.unit;
    if (request.keepsUnit && hasOtherUnit && !reading.is_whole_job) reading = await readInPageUnit();
    if (!fitsThePage(reading.job)) throw new Error(BEYOND_THE_PAGE);
    dialog.close();
    showReading(request, reading, request.accept(reading));
  } catch (error) {
    await offerMending(request, api.problemsOf(error), error instanceof api.Refusal ? error.plans : []);
  }
}

/**
 * @param {() => Request} request
 * @param {Plan[]} plans
 * @returns {Chooser}
 */
const chooserOf = (request, plans) => ({
  plans,
  settings: request().settings ?? {},
  choose: (changed) => importList({ ...request(), settings: { ...request().settings, ...changed } }),
});

/**
 * Keeps the focus on the same choice, though it is made anew.
 * @param {HTMLElement} parent
 * @param {HTMLElement[]} children
 */
function refill(parent, children) {
  const controls = () => [...parent.querySelectorAll("select, button, input")];
  const focused = controls().findIndex((control) => control === document.activeElement);
  parent.replaceChildren(...children);
  const again = controls()[focused];
  if (again instanceof HTMLElement) again.focus();
}

/**
 * It stays until it is dismissed, so that no warning is lost to Pack.
 * @param {Request} request
 * @param {Reading} reading
 * @param {string[]} ownWarnings
 */
function showReading(request, reading, ownWarnings) {
  const { items } = reading.job;
  const chosen = request.settings?.material ?? "";
  const materials = chosen ? (request.materials ?? []) : [...new Set(items.flatMap((item) => item.material ?? []))];
  const chooser = chooserOf(() => ({ ...request, materials }), reading.plans);
  const pieces = items.reduce((sum, item) => sum + Number(item.quantity ?? 1), 0);
  const warnings = [...reading.warning_parts, ...ownWarnings.map((warning) => [warning])];
  element("reading").hidden = false;
  element("reading").classList.toggle("doubtful", warnings.length > 0);
  element("reading-text").textContent = `Read ${counted(items.length, "row")}, ${counted(pieces, "piece")}.`;
  element("reading-text").title = reading.description;
  element("reading-warnings").replaceChildren(
    ...warnings.map((parts) => create("li", {}, ...withButtons(parts, chooser))),
  );
  /** @type {[string, string][]} */
  const options = ["", ...materials].map((name) => [name, name || "All"]);
  const choose = (/** @type {string} */ material) => chooser.choose({ material });
  const choices = [
    ...worksheetChips(chooser),
    ...(materials.length > 1 ? [chips("Material", options, chosen, choose)] : []),
    ...columnChoices(chooser),
    otherChoices(
      chooser,
      Object.entries(chooser.settings).some(([name, value]) => value && isOtherChoice(name)),
    ),
  ];
  refill(element("reading-choices"), reading.is_whole_job ? [] : choices);
}

/**
 * @param {Request} request
 * @param {Problem[]} problems
 * @param {Plan[]} plans
 */
async function offerMending(request, problems, plans) {
  const text = request.file.size <= LONGEST_EDITED ? await request.file.text().catch(() => "") : "";
  // Workbooks and legacy code pages show as replacement characters.
  const isText = text !== "" && !text.includes("\ufffd") && !text.includes("\0");
  element("import-editor").hidden = !isText;
  editor.value = isText ? text : "";
  const unedited = editor.value;
  const mended = () => (editor.value === unedited ? request : { ...request, file: new Blob([editor.value]) });
  const chooser = chooserOf(mended, plans);
  element("import-problems").replaceChildren(...problems.map((problem) => problemEntry(problem, chooser, isText)));
  const needsOthers = problems.some((problem) => isOtherChoice(problem.setting));
  refill(element("import-choices"), [
    ...worksheetChips(chooser),
    ...columnChoices(chooser),
    otherChoices(chooser, needsOthers),
  ]);
  form.onsubmit = (event) => {
    event.preventDefault();
    importList(mended());
  };
  if (!dialog.open) dialog.showModal();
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
onClick("reading-done", hideReading);
