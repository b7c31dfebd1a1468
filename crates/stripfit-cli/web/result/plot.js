// The small plot of the length or the cost and its lower bound closing in.

import { element, typed } from "../common/dom.js";

/** @import {Progress} from "../common/records.js" */

const [LEFT, RIGHT, TOP, BOTTOM] = [2, 178, 4, 86];

/**
 * Time runs on a square-root scale, because most is gained early.
 * @param {Progress[]} news
 * @param {number} seconds Since the search began.
 */
export function plot(news, seconds) {
  const costed = news.flatMap(({ seconds, cost, cost_bound: bound = 0 }) =>
    cost === undefined ? [] : [{ seconds, height: cost, lower_bound: bound }],
  );
  // On sheets, a bound on the length is zero.
  const points = costed.length ? costed : news.filter((point) => point.lower_bound > 0);
  element("plot-measure").textContent = costed.length ? "cost" : "length";
  element("progress").hidden = points.length === 0;
  if (points.length === 0) return;
  const [{ height: most, lower_bound: least }] = points;
  const end = Math.max(seconds, points[points.length - 1].seconds, 0.01);
  const x = (/** @type {number} */ time) => (LEFT + (RIGHT - LEFT) * Math.sqrt(time / end)).toFixed(1);
  const y = (/** @type {number} */ length) =>
    (BOTTOM - ((BOTTOM - TOP) * (length - least)) / (most - least || 1)).toFixed(1);
  for (const [id, key] of /** @type {const} */ ([
    ["plot-height", "height"],
    ["plot-bound", "lower_bound"],
  ])) {
    const steps = points.map((point) => `H${x(point.seconds)}V${y(point[key])}`).join("");
    typed(id, SVGPathElement).setAttribute("d", `M${x(points[0].seconds)} ${y(points[0][key])}${steps}H${RIGHT}`);
  }
  typed("plot-middle", SVGTextElement).textContent = `${Number((end / 4).toPrecision(2))}`;
  typed("plot-end", SVGTextElement).textContent = `${Number(end.toPrecision(2))} s`;
}
