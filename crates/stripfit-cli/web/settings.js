// The form with the settings, and the problems that belong to no row.

import { element, typed } from "./dom.js";

/** @import {Settings} from "./job.js" */

export const form = typed("settings", HTMLFormElement);
const fields = [...form.elements].filter(
  (field) => field instanceof HTMLInputElement || field instanceof HTMLSelectElement,
);

/** How a message shows which field it is about. The first that matches counts. */
const SUBJECTS = Object.entries({
  time: /^the time/,
  price: /price/,
  max_length: /max_length|maximum length/,
  side_margin: /side.margin/,
  end_margin: /end.margin/,
  spacing: /spacing/,
  width: /width/,
});

/** @param {Settings} settings */
export function showSettings(settings) {
  for (const field of fields) field.value = settings[field.name] ?? "";
}

/** @param {(name: string, value: string) => void} listener */
export function onSettingChange(listener) {
  for (const field of fields) field.addEventListener("input", () => listener(field.name, field.value));
}

/**
 * Messages name the flags of the command line, and the page has a field for each.
 * @param {string} message
 */
export function inPageWords(message) {
  /** @type {Record<string, string>} */
  const labels = { rotate: "Rotation", "max-length": "Maximum length" };
  const capital = (/** @type {string} */ text) => text.charAt(0).toUpperCase() + text.slice(1);
  const reworded = message
    .replace('under "rotate"', "under “May turn”")
    .replace(/(?<=[ (])--([a-z-]+)/g, (_, flag) => `“${labels[flag] ?? capital(flag)}”`)
    .replace(/^(side|end|max)_/, "$1 ");
  return capital(reworded);
}

/**
 * A message that stands at its row needs no place, and the table has no setting for the decimal mark.
 * @param {string} message
 */
export const inRowWords = (message) =>
  inPageWords(
    message
      .replace(/^item \d+( \(".*?"\))?: /s, "")
      .replace(/; say which sign marks decimals.*/, "; write it like 1200 or 1.2"),
  );

/**
 * @param {string[]} messages
 * @param {boolean} [isAboutSettings] Then the field at fault is marked, and gets the focus.
 */
export function showProblems(messages, isAboutSettings) {
  element("problem").textContent = messages.map(inPageWords).join("\n");
  const subject = isAboutSettings && SUBJECTS.find(([, pattern]) => pattern.test(messages[0] ?? ""))?.[0];
  for (const field of fields) field.ariaInvalid = field.name === subject ? "true" : null;
  fields.find((field) => field.name === subject)?.focus();
}
