// The extra columns of a row, which the table has no room for.

import { create, element, typed } from "../common/dom.js";
import { cellOf, EXTRA } from "../job/job.js";
import { current } from "../work/work.js";
import { bind } from "./entries.js";

/** @import {PieceRow} from "../job/job.js" */

/** @param {PieceRow} row */
export const extraSummary = (row) =>
  Object.entries(row.extra ?? {})
    .flatMap(([title, text]) => (text ? `${title}: ${text}` : []))
    .join("\n");

/** @param {PieceRow} row */
export function editExtra(row) {
  const titles = new Set(current().job.rows.flatMap((each) => Object.keys(each.extra ?? {})));
  const labels = [...titles].map((title) => {
    const field = create("input", { name: EXTRA + title, value: cellOf(row, EXTRA + title) });
    bind(field, "rows", row.key);
    return create("label", {}, title, field);
  });
  element("extra-title").textContent = `On the labels of ${row.id || "this row"}`;
  element("extra-fields").replaceChildren(...labels);
  typed("extra", HTMLDialogElement).showModal();
}
