// The form with the settings, and the problems that belong to no row.

import { element, typed } from "../common/dom.js";
import { fieldName, inPageWords } from "../common/words.js";
import { defectLines, GUILLOTINE_SETTINGS } from "./job.js";

/**
 * @import {Problem} from "../common/api.js"
 * @import {Settings} from "./job.js"
 */

export const form = typed("settings", HTMLFormElement);
const fields = [...form.elements].filter(
  (field) =>
    field instanceof HTMLInputElement || field instanceof HTMLSelectElement || field instanceof HTMLTextAreaElement,
);
const guillotine = /** @type {HTMLInputElement} */ (form.elements.namedItem("guillotine"));
const defects = /** @type {HTMLTextAreaElement} */ (form.elements.namedItem("defects"));
const flaws = typed("flaws", HTMLDetailsElement);

/** So that defects are not forgotten while their field is folded away. */
function showDefectCount() {
  const count = defectLines(defects.value).length;
  element("defect-count").textContent = count ? `(${count})` : "";
}

function enableGuillotineFields() {
  for (const field of fields) field.disabled = GUILLOTINE_SETTINGS.includes(field.name) && !guillotine.checked;
}

/** @param {Settings} settings */
export function showSettings(settings) {
  for (const field of fields) field.value = settings[field.name] ?? "";
  guillotine.checked = Boolean(settings.guillotine);
  enableGuillotineFields();
  flaws.open = Boolean(defects.value);
  showDefectCount();
}

/** @param {(name: string, value: string) => void} listener */
export function onSettingChange(listener) {
  guillotine.addEventListener("input", () => {
    guillotine.value = guillotine.checked ? "true" : "";
    enableGuillotineFields();
  });
  defects.addEventListener("input", showDefectCount);
  for (const field of fields) field.addEventListener("input", () => listener(field.name, field.value));
}

/**
 * A problem that stands at its row needs no place, and the table has no setting for the decimal mark.
 * @param {Problem} problem
 */
export function inRowWords({ kind, setting, value, reason }) {
  if (kind === "ambiguous" && setting === "decimal")
    return `“${value}” could have decimals or thousands; write it like 1200 or 1.2`;
  return inPageWords(reason);
}

/**
 * The field at fault in the first problem is marked, and gets the focus.
 * @param {Problem[]} problems
 */
export function showProblems(problems) {
  element("problem").textContent = problems.map((problem) => inPageWords(problem.parts)).join("\n");
  const atFault = fields.find((field) => field.name === fieldName(problems[0]?.setting ?? ""));
  for (const field of fields) field.ariaInvalid = field === atFault ? "true" : null;
  flaws.open ||= atFault === defects;
  atFault?.focus();
}
