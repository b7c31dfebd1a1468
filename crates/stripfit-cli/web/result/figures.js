// The figures of a layout, and those of the widths that were compared.

import { create, element } from "../common/dom.js";
import { lengthsOf } from "../common/numbers.js";
import { amend } from "../work/work.js";

/**
 * @import {Figures} from "../common/records.js"
 * @import {Packed} from "../work/work.js"
 */

/** @param {Figures | undefined} figures */
export function showFigures(figures) {
  const entries = (figures?.entries ?? []).map(({ id, title, lines }) =>
    create("div", {}, create("dt", {}, title), create("dd", { id }, lines.join("\n"))),
  );
  element("figure-list").replaceChildren(...entries);
}

/** @param {Packed | undefined} packed */
export function showWidths(packed) {
  const best = packed?.widths[packed.best]?.layout;
  element("widths").hidden = !best;
  if (!packed || !best) return;
  const rows = (best.compared_widths ?? []).map(({ width }, index) => {
    const result = packed.widths[index];
    const title = create("th", { scope: "row" }, lengthsOf(best).withUnit(width));
    if (!result)
      return create("tr", {}, title, create("td", { colSpan: 4, className: "muted" }, "does not suit the pieces"));
    const onclick = () => {
      amend({ packed: { ...packed, result } });
      element("width-rows").children[index].querySelector("button")?.focus();
    };
    const properties = {
      onclick,
      ariaPressed: String(result.text === packed.result.text),
      ariaLabel: `View ${title.textContent}`,
    };
    const button = create("button", properties, index === packed.best ? "View the best" : "View");
    const cells = ["height", "utilisation", "cost"].map(
      (wanted) => result.figures.entries.find(({ id }) => id === wanted)?.lines[0] ?? "",
    );
    return create("tr", {}, title, ...[...cells, button].map((cell) => create("td", {}, cell)));
  });
  element("width-rows").replaceChildren(...rows);
}
