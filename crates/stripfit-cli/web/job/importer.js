// Cut lists from the clipboard and from files, and the dialogue for one that cannot be read.

import * as api from "../common/api.js";
import { create, element, onClick, typed } from "../common/dom.js";
import { inPageWords } from "../common/words.js";
import { fitsThePage } from "./job.js";

/**
 * @typedef {object} Request
 * @property {Blob} file
 * @property {string} unit The page's unit, for a list that leaves its own in doubt.
 * @property {boolean} keepsUnit Whether a list in another unit is converted, because the page has lengths in its own.
 * @property {(reading: api.Reading) => void} accept
 */

/** A longer text is mended more easily in the program that it came from. */
const LONGEST_EDITED = 300_000;
const BEYOND_THE_PAGE =
  "This job has stock sheets, materials or values, which the page does not take. Pack it with “stripfit pack”.";
const [dialog, form] = [typed("import", HTMLDialogElement), typed("import-form", HTMLFormElement)];
const editor = typed("import-text", HTMLTextAreaElement);

/** @param {Request} request */
export async function importList(request) {
  form.reset();
  await attempt(request);
}

/** @param {Request} request */
async function attempt(request) {
  const settings = Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value)]));
  const readInPageUnit = () => api.read(request.file, { ...settings, unit: request.unit });
  try {
    // Without a unit on the page, a second reading would be the same request.
    let reading = await api
      .read(request.file, settings)
      .catch((error) => (request.unit ? readInPageUnit() : Promise.reject(error)));
    const hasOtherUnit = request.unit && reading.job.unit && reading.job.unit !== request.unit;
    if (request.keepsUnit && hasOtherUnit && !reading.is_whole_job) reading = await readInPageUnit();
    if (!fitsThePage(reading.job)) throw new Error(BEYOND_THE_PAGE);
    dialog.close();
    request.accept(reading);
  } catch (error) {
    await offerMending(request, api.problemsOf(error));
  }
}

/**
 * @param {Request} request
 * @param {api.Problem[]} problems
 */
async function offerMending(request, problems) {
  const text = request.file.size <= LONGEST_EDITED ? await request.file.text().catch(() => "") : "";
  // Workbooks and legacy code pages show as replacement characters.
  const isText = text !== "" && !text.includes("\ufffd") && !text.includes("\0");
  element("import-editor").hidden = !isText;
  editor.value = isText ? text : "";
  const unedited = editor.value;
  element("import-problems").replaceChildren(...problems.map((problem) => problemEntry(problem, isText)));
  form.onsubmit = (event) => {
    event.preventDefault();
    attempt(editor.value === unedited ? request : { ...request, file: new Blob([editor.value]) });
  };
  if (!dialog.open) dialog.showModal();
}

/**
 * A problem, with the line that caused it as a button that leads there.
 * @param {api.Problem} problem
 * @param {boolean} isText
 */
function problemEntry({ line: row, parts }, isText) {
  const entry = create("li", { className: "problem" }, inPageWords(parts));
  if (isText && row) {
    const selectLine = () => {
      const lines = editor.value.split("\n");
      const start = lines.slice(0, row - 1).reduce((sum, line) => sum + line.length + 1, 0);
      editor.focus();
      editor.setSelectionRange(start, start + (lines[row - 1]?.length ?? 0));
      editor.scrollTop = (editor.scrollHeight * (row - 3)) / lines.length;
    };
    entry.append(create("button", { type: "button", onclick: selectLine }, editor.value.split("\n")[row - 1] ?? ""));
  }
  return entry;
}

/** @param {(file: Blob, target: EventTarget | null) => void} take Gets each list that is pasted, dropped or opened. */
export function onList(take) {
  const picker = typed("file", HTMLInputElement);
  onClick("open", () => picker.click());
  onClick("import-cancel", () => dialog.close());
  picker.addEventListener("change", () => {
    if (picker.files?.length) take(picker.files[0], null);
    picker.value = "";
  });
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const isOneCell = event.target instanceof HTMLInputElement && !/[\t\n]/.test(text.trim());
    const file = text.trim() ? new Blob([text]) : event.clipboardData?.files[0];
    if (dialog.open || event.target instanceof HTMLTextAreaElement || isOneCell || !file) return;
    event.preventDefault();
    take(file, event.target);
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") take(event.dataTransfer.files[0], null);
    });
  }
}
