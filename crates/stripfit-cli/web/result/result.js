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

/** Beyond so many decimal places, a sum of floats has noise. */
const SCRAP_PLACES = 6;

/**
 * What follows a claim on the optimum, since moving the kept pieces might save more than it says.
 * @param {Layout} layout
 */
export const proviso = (layout) => (layout.placements.some((piece) => piece.kept) ? ", given the kept pieces" : "");

/**
 * The length that is cut off before or between the sheets of a roll with defects.
 * @param {Layout} layout
 */
function scrap({ sheets, sheet_starts: starts, height }) {
  const used = sheets?.reduce((sum, length) => sum + length, 0) ?? height;
  return starts ? Number((height - used).toFixed(SCRAP_PLACES)) : 0;
}

/** @param {Layout} layout */
export function showFigures(layout) {
  const length = (/** @type {number} */ value) =>
    `${formatLength(value, layout.fractions)} ${layout.unit ?? ""}`.trim();
  const figures = {
    height: length(layout.height),
    utilisation: formatShare(layout.utilization),
    bound: length(layout.lower_bound),
    "gap-title": `Above the optimum${proviso(layout)}`,
    gap: layout.optimal ? "0 %, proven optimal" : formatGap(layout.height, layout.lower_bound),
    sheets: String(layout.sheets?.length ?? ""),
    scrap: scrap(layout) ? length(scrap(layout)) : "",
    cuts: String(layout.cuts?.length ?? ""),
    rate: `Cost at ${formatPrice(layout.price ?? 0, layout.unit)}`,
    cost: layout.cost?.toFixed(2) ?? "",
  };
  for (const [id, text] of Object.entries(figures)) element(id).textContent = text;
}
