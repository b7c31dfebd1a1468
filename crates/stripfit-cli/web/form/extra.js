// The extra columns of a row, which the table has no room for.

import { create, element, typed } from "../common/dom.js";
import { edit, work } from "../work/work.js";

/** @import {Row} from "../job/job.js" */

export const extraTitles = () => [...new Set(work.job.rows.flatMap((row) => Object.keys(row.extra ?? {})))];

/** @param {Row} row */
const summary = (row) =>
  Object.entries(row.extra ?? {})
    .flatMap(([title, text]) => (text ? `${title}: ${text}` : []))
    .join("\n");

/**
 * @param {Row} row
 * @param {number} number
 */
export function extraButton(row, number) {
  const button = create(
    "button",
    { className: "icon quiet", ariaLabel: `For labels, row ${number}`, title: summary(row) },
    "⋯",
  );
  const fieldFor = (/** @type {string} */ title) => {
    const field = create("input", { value: new Map(Object.entries(row.extra ?? {})).get(title) ?? "" });
    field.addEventListener("input", () => {
      edit(field, () => (row.extra = { ...row.extra, [title]: field.value }));
      button.title = summary(row);
    });
    return create("label", {}, title, field);
  };
  button.addEventListener("click", () => {
    element("extra-title").textContent = `On the labels of ${row.id || `row ${number}`}`;
    element("extra-fields").replaceChildren(...extraTitles().map(fieldFor));
    typed("extra", HTMLDialogElement).showModal();
  });
  return button;
}
