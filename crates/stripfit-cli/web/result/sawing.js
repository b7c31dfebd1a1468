// Steps through the cuts of each pattern, as they are made at the saw.

import { viewer } from "../drawing/viewer.js";

/**
 * @import {CutStep} from "../common/records.js"
 * @import {Scene} from "../drawing/scenes.js"
 * @import {Steps} from "./stepper.js"
 */

/**
 * @param {CutStep[]} steps
 * @param {Scene} scene The scene of the whole layout.
 * @returns {Steps}
 */
export function cutSteps(steps, scene) {
  /** @type {Scene | undefined} */
  let shown;
  const show = (/** @type {number} */ step) => {
    const { sheet: index, number, part, words } = steps[step];
    const sheet = scene.sheets[index];
    if (shown?.sheets[0] !== sheet) {
      shown = { ...scene, key: `cuts ${index}`, sheets: [sheet], pieces: sheet.pieces };
      viewer.show(shown);
    }
    shown.shownCuts = number;
    const line = { ...sheet.cuts[number - 1], sheet: index };
    viewer.highlight([
      { ...part, sheet: index, tone: "lit" },
      { ...line, tone: "refused" },
    ]);
    viewer.reveal(line);
    return words;
  };
  return { count: steps.length, show };
}
