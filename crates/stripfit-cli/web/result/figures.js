// The figures of a layout, and those of the widths that were compared.

import { create, element } from "../common/dom.js";
import { counted, formatGap, formatPrice, formatShare, lengthsOf, withCurrency } from "../common/numbers.js";
import { sheetNoun, stockOf } from "../drawing/scenes.js";
import { tell } from "../work/work.js";

/**
 * @import {Layout} from "../common/records.js"
 * @import {Packed} from "../work/work.js"
 */

/** Beyond so many decimal places, a sum of floats has noise. */
const SCRAP_PLACES = 6;
const MOST_LINES = 8;

/**
 * What follows a claim on the optimum, since moving the pinned pieces might save more than it says.
 * @param {Layout} layout
 */
export const proviso = (layout) => (layout.placements.some((piece) => piece.kept) ? ", given the pinned pieces" : "");

/**
 * The length that is cut off before or between the sheets of a roll with defects.
 * @param {Layout} layout
 */
function scrap({ sheets, sheet_starts: starts, height }) {
  const used = sheets?.reduce((sum, length) => sum + length, 0) ?? height;
  return starts ? Number((height - used).toFixed(SCRAP_PLACES)) : 0;
}

/** @param {string[]} lines */
const firstLines = (lines) =>
  (lines.length > MOST_LINES
    ? [...lines.slice(0, MOST_LINES - 1), `and ${lines.length - MOST_LINES + 1} more`]
    : lines
  ).join("\n");

/** @param {Layout} layout */
function purchase(layout) {
  const entries = Map.groupBy(layout.sheet_stock?.keys() ?? [], (sheet) => stockOf(layout, sheet));
  const lines = [...entries].flatMap(([stock, { length }]) =>
    stock
      ? `${length} of ${[lengthsOf(layout).size(stock), stock.material, stock.defects && "flawed"].filter(Boolean).join(", ")}`
      : [],
  );
  return firstLines(lines);
}

/** @param {Layout} layout */
export function showFigures(layout) {
  const lengths = lengthsOf(layout);
  const isOnSheets = Boolean(layout.sheet_stock);
  const hasPrice = layout.price !== undefined || layout.job?.stock?.[0].price !== undefined;
  const missing = (layout.unplaced ?? []).map(
    ({ item, quantity }) => `${quantity} of ${layout.job?.items[item].id ?? `part ${item + 1}`}`,
  );
  const box = layout.area_bound && `${lengths.bare(layout.width ?? 0)} × ${lengths.withUnit(layout.height)}`;
  const figures = {
    "height-title": isOnSheets ? "Stock needed" : box ? "Least box" : "Length used",
    height: isOnSheets ? counted(layout.sheets?.length ?? 0, "sheet") : box || lengths.withUnit(layout.height),
    purchase: purchase(layout),
    "left-out": firstLines(missing),
    utilisation: formatShare(layout.utilization),
    bound: layout.lower_bound && !box ? lengths.withUnit(layout.lower_bound) : "",
    "gap-title": `${missing.length ? "Below" : "Above"} the optimum${proviso(layout)}`,
    gap: layout.optimal ? "0 %, proven optimal" : layout.cost_bound === 0 ? "not known" : formatGap(layout.gap),
    "sheets-title": `${sheetNoun(layout)}s`,
    sheets: isOnSheets ? "" : String(layout.sheets?.length ?? ""),
    scrap: scrap(layout) ? lengths.withUnit(scrap(layout)) : "",
    cuts: String(layout.cuts?.length ?? (isOnSheets ? "none, so not for a saw" : "")),
    rate: layout.price === undefined ? "Cost" : `Cost at ${formatPrice(layout.price, layout)}`,
    cost: hasPrice ? withCurrency((layout.cost ?? 0).toFixed(2), layout.currency) : "",
  };
  for (const [id, text] of Object.entries(figures)) element(id).textContent = text;
}

/** @param {Packed | undefined} packed */
export function showWidths(packed) {
  const best = packed?.widths[packed.best]?.layout;
  element("widths").hidden = !best;
  if (!packed || !best) return;
  const lengths = lengthsOf(best);
  const rows = (best.compared_widths ?? []).map(({ width }, index) => {
    const result = packed.widths[index];
    const title = create("th", { scope: "row" }, lengths.withUnit(width));
    if (!result)
      return create("tr", {}, title, create("td", { colSpan: 4, className: "muted" }, "does not suit the pieces"));
    const { height, utilization, cost } = result.layout;
    const onclick = () => {
      packed.result = result;
      tell("layout");
      element("width-rows").children[index].querySelector("button")?.focus();
    };
    const properties = {
      onclick,
      ariaPressed: String(result === packed.result),
      ariaLabel: `View ${title.textContent}`,
    };
    const button = create("button", properties, index === packed.best ? "View the best" : "View");
    const cells = [
      lengths.withUnit(height),
      formatShare(utilization),
      cost === undefined ? "" : withCurrency(cost.toFixed(2), best.currency),
    ];
    return create("tr", {}, title, ...[...cells, button].map((cell) => create("td", {}, cell)));
  });
  element("width-rows").replaceChildren(...rows);
}
