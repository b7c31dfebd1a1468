// The figures of a layout.

import { element } from "../common/dom.js";
import { formatGap, formatLength, formatPrice, formatShare } from "../common/numbers.js";

/**
 * @import {Layout} from "../common/api.js"
 * @typedef {object} Result
 * @property {Layout} layout
 * @property {string} text The layout's JSON, with every digit.
 * @property {string} [widths] The table that compares several widths.
 */

/** @param {Layout} layout */
export function showFigures(layout) {
  const length = (/** @type {number} */ value) =>
    `${formatLength(value, layout.fractions)} ${layout.unit ?? ""}`.trim();
  const figures = {
    height: length(layout.height),
    utilisation: formatShare(layout.utilization),
    bound: length(layout.lower_bound),
    gap: layout.optimal ? "0 %, proven optimal" : formatGap(layout.height, layout.lower_bound),
    sheets: String(layout.sheets?.length ?? ""),
    cuts: String(layout.cuts?.length ?? ""),
    rate: `Cost at ${formatPrice(layout.price ?? 0, layout.unit)}`,
    cost: layout.cost?.toFixed(2) ?? "",
  };
  for (const [id, text] of Object.entries(figures)) element(id).textContent = text;
}
