// What is drawn beside and over the pieces: offcuts, defects and cuts.

import { themeColour } from "../common/dom.js";
import { common, fill, FONT, grown, LETTER_WIDTH, overlap, PAPER, write } from "./areas.js";

/** @import {Area, Context} from "./areas.js" */

const CUT = "#2f5fe0";
const CUT_WIDTH = 2;
/** In pixels. A shorter cut would only blur the picture. */
const LEAST_CUT = 12;
const DEFECT = "#601820";
const HATCHING_PITCH = 9;
/** An offcut shows its size if it is this wide and high. */
const LEAST_CAPTIONED = [80, 18];
/** A defect is at least this many pixels wide and high. One too small for a cross gets a ring, unless there are many. */
const LEAST_DEFECT = 3;
const LEAST_CROSSED = 8;
const RING_RADIUS = 8;
const MOST_RINGS = 100;
/** Cuts are numbered once no more than these are in view, since finding room takes quadratic time. */
const MOST_NUMBERED = 300;
/** The size of a cut's number, and what its tag adds on each side. */
const NUMBER_SIZE = 10;
const TAG_PADDING = 2;
/** The places that are tried for a tag, as shares of the cut's length. Labels are most often level with its middle. */
const TAG_PLACES = [0.5, 0.3, 0.7, 0.2, 0.8, 0.4, 0.6, 0.1, 0.9];

/**
 * @param {Context} context
 * @param {Area} area
 * @param {Area} view
 * @param {string} size
 */
export function paintOffcut(context, area, view, size) {
  const [x, y, width, height] = common(area, view);
  const lines = new Path2D();
  for (let reach = HATCHING_PITCH; reach < width + height; reach += HATCHING_PITCH) {
    const [across, down] = [Math.min(reach, width), Math.min(reach, height)];
    lines.moveTo(x + across, y + reach - across);
    lines.lineTo(x + reach - down, y + down);
  }
  Object.assign(context, { strokeStyle: themeColour("margin"), lineWidth: 1.5 }).stroke(lines);
  if (width >= LEAST_CAPTIONED[0] && height >= LEAST_CAPTIONED[1])
    write(context, size, [x + width / 2, y + height / 2], themeColour("ink"), "center");
}

/**
 * Dark with a light edge, so that they show on a piece and on the waste of either colour scheme.
 * @param {Context} context
 * @param {Area[]} areas
 */
export function paintDefects(context, areas) {
  const edge = themeColour("danger");
  const lack = (/** @type {number} */ side) => Math.max(0, LEAST_DEFECT - side) / 2;
  const shown = areas.map((area) => grown(area, lack(area[2]), lack(area[3])));
  for (const area of shown) fill(context, edge, area);
  for (const area of shown) fill(context, DEFECT, grown(area, -1));

  const [crosses, rings] = [new Path2D(), new Path2D()];
  for (const area of shown.filter(([, , width, height]) => Math.min(width, height) >= LEAST_CROSSED)) {
    const [x, y, width, height] = grown(area, -2);
    crosses.addPath(new Path2D(`M${x} ${y}l${width} ${height}m0 ${-height}l${-width} ${height}`));
  }
  const specks = shown.filter(([, , width, height]) => Math.max(width, height) < LEAST_CROSSED);
  for (const [x, y, width, height] of specks.length <= MOST_RINGS ? specks : []) {
    rings.moveTo(x + width / 2 + RING_RADIUS, y + height / 2);
    rings.arc(x + width / 2, y + height / 2, RING_RADIUS, 0, 2 * Math.PI);
  }
  Object.assign(context, { strokeStyle: PAPER, lineWidth: 1 }).stroke(crosses);
  Object.assign(context, { strokeStyle: edge, lineWidth: 1.5 }).stroke(rings);
}

/**
 * @param {Context} context
 * @param {{number: number, line: Area}[]} cuts
 * @param {Area[]} taken
 * @param {Area} view
 */
export function paintCuts(context, cuts, taken, view) {
  for (const { line } of cuts) if (line[2] + line[3] >= LEAST_CUT) fill(context, CUT, grown(line, CUT_WIDTH / 2));
  if (cuts.length <= MOST_NUMBERED) numberCuts(context, cuts, taken, view);
}

/**
 * Each number that has room on the part of its cut that is in view, clear of what is taken and of the other cuts.
 * @param {Context} context
 * @param {{number: number, line: Area}[]} cuts
 * @param {Area[]} taken
 * @param {Area} view
 */
function numberCuts(context, cuts, taken, view) {
  for (const { number, line } of cuts) {
    const [x, y, width, height] = common(line, view);
    const [across, down] = [LETTER_WIDTH * String(number).length, 1].map(
      (side) => (side * NUMBER_SIZE) / 2 + TAG_PADDING,
    );
    const [length, needed] = width > height ? [width, across] : [height, down];
    const others = [...cuts.map((cut) => cut.line), ...taken].filter(
      (other) => other !== line && overlap(other, grown(line, across + 1, down + 1)),
    );
    const tag = TAG_PLACES.filter((share) => Math.min(share, 1 - share) * length > needed)
      .map((share) => grown([x + share * width, y + (1 - share) * height, 0, 0], across, down))
      .find((area) => !others.some((other) => overlap(other, grown(area, 1))));
    if (!tag) continue;
    fill(context, CUT, tag);
    Object.assign(context, { font: `${NUMBER_SIZE}px ${FONT}`, fillStyle: PAPER, textAlign: "center" });
    context.fillText(String(number), tag[0] + across, tag[1] + down + 0.5);
    taken.push(tag);
  }
}
