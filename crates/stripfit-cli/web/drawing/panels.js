// Lays the sheets of a scene out side by side, and folds long rolls into columns, so that all fills the view. Bars lie
// below them.

import { onScreen } from "./areas.js";

/**
 * @import {Box} from "../common/records.js"
 * @import {Camera} from "./areas.js"
 * @import {Sheet} from "./scenes.js"
 * @typedef {Box & {sheet: Sheet, start: number, isFolded: boolean}} Panel A sheet, or its stretch from `start` on.
 * @typedef {{fold: number, columns: number, pitch: [number, number], aspect: number}} Plan No panel is longer than `fold`.
 */

/** Between panels, as a share of the widest sheet. Rows need more, for their captions. */
const GAPS = [0.12, 0.28];
/** A roll is folded if it gains the first factor, and once more if it gains the second. */
const GAINS = [1.3, 1.04];
const MOST_FOLDS = 300;
/** The thickness of a bar, and the pitch of bars across and down, as shares of the longest. */
const BAR_THICKNESS = 0.05;
const BAR_PITCH = [1.05, 0.095];

/** @type {(sheet: Sheet, fold: number) => number} */
const stretchesOf = (sheet, fold) => Math.max(1, Math.ceil(sheet.height / fold - 1e-9));

/**
 * @param {Sheet[]} all
 * @param {boolean} mayFold
 * @param {number} aspect The width of the view over its height.
 * @returns {Plan}
 */
export function plan(all, mayFold, aspect) {
  const sheets = all.filter((sheet) => !sheet.isBar);
  if (sheets.length === 0) return { fold: Infinity, columns: 0, pitch: [0, 0], aspect };
  const widest = sheets.reduce((most, sheet) => Math.max(most, sheet.width), 0);
  const longest = sheets.reduce((most, sheet) => Math.max(most, sheet.height), 0);
  const planFor = (/** @type {number} */ folds) => {
    const fold = longest / folds;
    const count = sheets.reduce((sum, sheet) => sum + stretchesOf(sheet, fold), 0);
    const gaps = [GAPS[0] * widest, GAPS[1] * Math.max(widest, fold / 3)];
    /** @type {[number, number]} */
    const pitch = [widest + gaps[0], fold + gaps[1]];
    const even = Math.sqrt((count * aspect * pitch[1]) / pitch[0]);
    const choices = [Math.floor(even), Math.ceil(even), count].map((wanted) => {
      const columns = Math.min(Math.max(wanted, 1), count);
      const scale = Math.min(
        aspect / (columns * pitch[0] - gaps[0]),
        1 / (Math.ceil(count / columns) * pitch[1] - gaps[1]),
      );
      return { fold, columns, pitch, aspect, scale, folds };
    });
    return choices.reduce((best, next) => (next.scale > best.scale ? next : best));
  };
  let best = planFor(1);
  const mostFolds = mayFold ? Math.min(Math.sqrt((aspect * longest) / widest) + 1, MOST_FOLDS) : 1;
  for (let folds = 2; folds <= mostFolds; folds = Math.max(folds + 1, Math.floor(1.05 * folds))) {
    const next = planFor(folds);
    if (next.scale > GAINS[best.folds === 1 ? 0 : 1] * best.scale) best = next;
  }
  return best.folds === 1 ? { ...best, fold: Infinity } : best;
}

/**
 * @param {Sheet[]} all
 * @param {Plan} plan
 * @returns {Panel[]}
 */
export function panelsOf(all, { fold, columns, pitch, aspect }) {
  const [bars, sheets] = [true, false].map((isBar) => all.filter((sheet) => Boolean(sheet.isBar) === isBar));
  const stretches = sheets.flatMap((sheet) => {
    const count = stretchesOf(sheet, fold);
    const starts = Array.from({ length: count }, (_, index) => (index ? index * fold : 0));
    return starts.map((start) => ({ sheet, start, height: Math.min(fold, sheet.height - start), isFolded: count > 1 }));
  });
  const panels = stretches.map((stretch, index) => ({
    ...stretch,
    width: stretch.sheet.width,
    x: (index % columns) * pitch[0],
    y: -Math.floor(index / columns) * pitch[1],
  }));
  return [...panels, ...barPanels(bars, panels.at(-1)?.y ?? 0, columns * pitch[0], aspect)];
}

/**
 * @param {Sheet[]} bars
 * @param {number} top
 * @param {number} room The width of what lies above them.
 * @param {number} aspect
 * @returns {Panel[]}
 */
function barPanels(bars, top, room, aspect) {
  const longest = bars.reduce((most, bar) => Math.max(most, bar.height), 0);
  const [across, down] = BAR_PITCH.map((share) => share * longest);
  const even = Math.sqrt((bars.length * aspect * down) / across);
  const columns = Math.max(1, Math.floor(room / across), Math.round(even));
  const first = top - (room ? 1.5 * down : 0);
  return bars.map((sheet, index) => ({
    ...{ sheet, start: 0, isFolded: false, width: sheet.height, height: BAR_THICKNESS * longest },
    ...{ x: (index % columns) * across, y: first - Math.floor(index / columns) * down },
  }));
}

/**
 * Where something on a panel's sheet is on the screen.
 * @param {Box} box
 * @param {Panel} panel
 * @param {Camera} camera
 */
export function areaOn(box, panel, camera) {
  const lying = { x: box.y, y: 0, width: box.height, height: panel.height };
  return onScreen(panel.sheet.isBar ? lying : box, cameraOn(panel, camera));
}

/**
 * The camera for the lengths of the panel's own sheet.
 * @param {Panel} panel
 * @param {Camera} camera
 * @returns {Camera}
 */
const cameraOn = ({ x, y, start }, { left, bottom, scale }) => ({
  left: left + x * scale,
  bottom: bottom - (y - start) * scale,
  scale,
});

/**
 * @param {Panel[]} panels
 * @param {number} x
 * @param {number} y
 */
export function nearestPanel(panels, x, y) {
  const distance = (/** @type {Panel} */ panel) =>
    Math.hypot(
      Math.max(panel.x - x, x - panel.x - panel.width, 0),
      Math.max(panel.y - y, y - panel.y - panel.height, 0),
    );
  return panels.reduce((best, next) => (distance(next) < distance(best) ? next : best));
}
