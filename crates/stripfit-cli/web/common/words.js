// The server's messages in the page's own terms: each setting is named by the label of its field.

import { fieldNamed } from "./fields.js";

/** @import {Part} from "./records.js" */

/** @type {Record<string, string>} The settings whose field has another name. */
const FIELD_NAMES = { rotate: "rotation", no_rotate: "rotation", time_limit: "time", kerf: "spacing" };
/** @type {Record<string, string>} What the page calls the entries of a job file. */
const NOUNS = { item: "row", items: "rows", stock: "sheet size", placement: "pinned piece" };

/** @param {string} setting */
export const fieldName = (setting) => FIELD_NAMES[setting] ?? setting;

/** @param {Part} part */
export function partWords(part) {
  if (typeof part === "string") return part;
  const field = document.querySelector(`#settings label > [name="${fieldName(part.setting)}"]`);
  const shown = field?.closest("label")?.firstChild?.textContent?.trim();
  const label = `“${shown ?? fieldNamed(part.setting)?.label ?? part.setting}”`;
  const isChosen = field instanceof HTMLSelectElement || field?.matches("[type=checkbox]");
  return part.value === null || isChosen ? label : `${label} set to ${part.value}`;
}

/**
 * For a message on the page's own job, whose items are the rows of its table. What is quoted is the user's.
 * @param {Part[]} parts
 */
export function inJobWords(parts) {
  const renamed = (/** @type {string} */ text) =>
    text
      .replace(
        /"(?:[^"\\]|\\.)*"|\b(items?|stock|placement)(?= \d+\b(?! ?[x×]))/g,
        (match, noun) => NOUNS[noun] ?? match,
      )
      .replace(/"(?:[^"\\]|\\.)*"|\bkept(?= piece)/g, (match) => (match === "kept" ? "pinned" : match));
  return inPageWords(parts.map((part) => (typeof part === "string" ? renamed(part) : part)));
}

/** @param {Part[]} parts */
export function inPageWords(parts) {
  const text = parts.map(partWords).join("");
  const startsWithFile = /^[^:;,"]*\.[a-z]{3,4}\b/i.test(text);
  return startsWithFile ? text : text.charAt(0).toUpperCase() + text.slice(1);
}
