// The server's messages in the page's own terms: each setting is named by the label of its field.

/** @import {Part} from "./records.js" */

/**
 * The settings whose field has another name.
 * @type {Record<string, string>}
 */
const FIELD_NAMES = { rotate: "rotation", no_rotate: "rotation", time_limit: "time" };

/**
 * The settings that have no one field.
 * @type {Record<string, string>}
 */
const LABELS = { width: "Width", price: "Price", stock: "Sheets", keep: "Pin", sheet: "Worksheet", columns: "Columns" };

/** @param {string} setting */
export const fieldName = (setting) => FIELD_NAMES[setting] ?? setting;

/** @param {Part} part */
export function partWords(part) {
  if (typeof part === "string") return part;
  const field = document.querySelector(`label > [name="${fieldName(part.setting)}"]`);
  const label = `“${LABELS[part.setting] ?? field?.closest("label")?.firstChild?.textContent?.trim() ?? part.setting}”`;
  const isChosen = field instanceof HTMLSelectElement || field?.matches("[type=checkbox]");
  return part.value === null || isChosen ? label : `${label} set to ${part.value}`;
}

/** @param {Part[]} parts */
export function inPageWords(parts) {
  const text = parts.map(partWords).join("");
  const startsWithFile = /^[^:;,"]*\.[a-z]{3,4}\b/i.test(text);
  return startsWithFile ? text : text.charAt(0).toUpperCase() + text.slice(1);
}
