// Steps through the cuts of each pattern, as they are made at the saw.

import { withoutNoise } from "../common/numbers.js";
import { sheetNoun } from "../drawing/scenes.js";
import { viewer } from "../drawing/viewer.js";

/**
 * @import {Box, Cut, Layout} from "../common/records.js"
 * @import {Scene, Sheet} from "../drawing/scenes.js"
 * @import {Steps} from "./stepper.js"
 */

/** Lengths that differ by less than this share of the sheet are the same but for rounding. */
const ROUNDING = 1e-10;

/**
 * For each cut of a sheet: the part in hand, the fence, and the pieces that are done after it.
 * @param {Sheet} sheet
 * @param {Cut[]} cuts
 * @param {number} kerf
 */
function saw(sheet, cuts, kerf) {
  const noise = ROUNDING * Math.max(sheet.width, sheet.height);
  /** @type {(first: number, second: number) => boolean} */
  const isSame = (first, second) => Math.abs(first - second) <= noise;
  const parts = [sheet.usable];
  return cuts.map(({ direction, position, from, to }) => {
    const [axis, side, along, length] = /** @type {["x" | "y", "width" | "height", "x" | "y", "width" | "height"]} */ (
      direction === "across" ? ["y", "height", "x", "width"] : ["x", "width", "y", "height"]
    );
    const isInHand = (/** @type {Box} */ part) =>
      isSame(part[along], from) &&
      isSame(part[length], to - from) &&
      part[axis] < position + kerf + (kerf ? -noise : noise) &&
      position < part[axis] + part[side] - noise;
    const [part = sheet.usable] = parts.splice(parts.findLastIndex(isInHand), 1);
    const fence = position - part[axis];
    const halves = [
      { ...part, [side]: fence },
      { ...part, [axis]: position + kerf, [side]: part[side] - fence - kerf },
    ].filter((half) => half[side] > noise);
    parts.push(...halves);
    return { part, halves, direction, fence: fence > noise ? withoutNoise(fence) : undefined, isSame };
  });
}

/**
 * @param {Layout} layout
 * @param {Scene} scene Of the whole layout.
 * @returns {Steps}
 */
export function cutSteps(layout, scene) {
  const bySheet = Map.groupBy(layout.cuts ?? [], (cut) => cut.sheet);
  const patterns = (layout.patterns ?? [[0]]).filter(([first]) => bySheet.has(first));
  const steps = patterns.flatMap((pattern) => scene.sheets[pattern[0]].cuts.map((line) => ({ pattern, line })));
  /** @type {{scene: Scene, sawn: ReturnType<typeof saw>} | undefined} */
  let shown;
  const show = (/** @type {number} */ step) => {
    const { pattern, line } = steps[step];
    const sheet = scene.sheets[pattern[0]];
    if (shown?.scene.sheets[0] !== sheet) {
      const own = { ...scene, key: `cuts ${sheet.index}`, sheets: [sheet], pieces: sheet.pieces };
      shown = { scene: own, sawn: saw(sheet, bySheet.get(sheet.index) ?? [], layout.spacing ?? 0) };
      viewer.show(own);
    }
    shown.scene.shownCuts = line.number;
    const { part, halves, direction, fence, isSame } = shown.sawn[line.number - 1];
    viewer.highlight([
      { ...part, sheet: sheet.index, tone: "lit" },
      { ...line, sheet: sheet.index, tone: "refused" },
    ]);
    viewer.reveal({ ...line, sheet: sheet.index });
    const isDone = (/** @type {Box} */ piece) =>
      halves.some((half) =>
        /** @type {const} */ (["x", "y", "width", "height"]).every((key) => isSame(half[key], piece[key])),
      );
    const done = sheet.pieces
      .filter(isDone)
      .map((piece) => `part ${piece.item + 1}${piece.name && ` (${piece.name})`}`);
    const { size, withUnit } = scene.lengths;
    const copies = pattern.length > 1 ? ` (cut ${pattern.length} of these)` : "";
    const hasMargins = sheet.usable.x + sheet.usable.y > 0;
    return [
      `${layout.sheets ? `${sheetNoun(layout)} ${sheet.index + 1}${copies}, cut` : "Cut"} ${line.number} of ${sheet.cuts.length}.`,
      ...(line.number === 1 && hasMargins ? ["Trim the margins first."] : []),
      `Take the ${size({ width: withoutNoise(part.width), height: withoutNoise(part.height) })} part, and cut ${direction}`,
      fence === undefined ? "to shave its edge." : `with the fence at ${withUnit(fence)}.`,
      ...(done.length ? [`That finishes ${done.join(" and ")}.`] : []),
    ].join(" ");
  };
  return { count: steps.length, show };
}
