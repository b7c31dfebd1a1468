// What the viewer shows, in the job's lengths with y upwards.

import { themeColour } from "../common/dom.js";
import { formatLength, formatShare } from "../common/numbers.js";

/**
 * @import {Analysis, Box, Layout} from "../common/api.js"
 * @typedef {Box & {item: number, colour: string, name: string, size: string}} Shape
 * @typedef {Shape & {rotated: boolean, kept?: boolean, sheet?: Sheet}} Piece
 * @typedef {Box & {caption: string, usable: Box}} Sheet
 * @typedef {object} Scene
 * @property {string} key While this stays the same, so do zoom and position.
 * @property {Sheet[]} sheets
 * @property {Piece[]} pieces
 * @property {(Box & {number: number})[]} cuts The middle of the blade, without width or without height.
 * @property {Box[]} defects
 * @property {number} shown Only the first so many pieces are drawn.
 * @property {{span: [number, number], caption: string}[]} regions
 * @property {number} [bound]
 * @property {boolean} [fractions]
 */

const ROUNDING = 1e-13;

/**
 * The colours of the files that stripfit writes.
 * @param {number} item
 * @param {boolean} [isKept] Such a piece is halfway to white.
 */
export function itemColour(item, isKept) {
  const lightness = [80, 86, 75][item % 3];
  return `hsl(${((208 + 137.508 * (item % 360)) % 360).toFixed(0)} 58% ${isKept ? (lightness + 100) / 2 : lightness}%)`;
}

/**
 * @param {Layout} layout
 * @returns {Scene}
 */
export function layoutScene(layout) {
  const { width, fractions, side_margin: side = 0, end_margin: end = 0, spacing = 0 } = layout;
  const length = (/** @type {number} */ value) => formatLength(value, fractions);
  const lengths = layout.sheets ?? [layout.height];
  const longest = lengths.reduce((most, height) => Math.max(most, height), 0);
  const gap = 0.15 * Math.max(width, Math.min(longest, 2 * width));
  const columns = Math.max(1, Math.round(Math.sqrt((lengths.length * (longest + gap)) / (width + gap))));
  const sheets = lengths.map((height, index) => {
    const [x, y] = [(index % columns) * (width + gap), -Math.floor(index / columns) * (longest + gap)];
    const size = `${length(width)} × ${length(height)} ${layout.unit ?? ""}`;
    const usable = { x: x + side, y: y + end, width: width - 2 * side, height: height - 2 * end };
    const start = layout.sheet_starts ? ` from ${length(layout.sheet_starts[index])}` : "";
    return { x, y, width, height, usable, caption: layout.sheets ? `Sheet ${index + 1}${start}: ${size}` : size };
  });
  const pieces = layout.placements.map(({ item, id, x, y, width, height, rotated, kept, sheet: index }) => {
    const [sheet, size] = [sheets[index ?? 0], `${length(width)} × ${length(height)}`];
    return {
      x: sheet.x + x,
      y: sheet.y + y,
      width,
      height,
      item,
      rotated,
      kept,
      sheet,
      size,
      name: id ?? "",
      colour: itemColour(item, kept),
    };
  });
  const cutCounts = sheets.map(() => 0);
  const cuts = (layout.cuts ?? []).map(({ sheet, direction, position, from, to }) => {
    const [{ x, y }, middle] = [sheets[sheet], position + spacing / 2];
    const number = ++cutCounts[sheet];
    return direction === "across"
      ? { x: x + from, y: y + middle, width: to - from, height: 0, number }
      : { x: x + middle, y: y + from, width: 0, height: to - from, number };
  });
  const starts = layout.sheet_starts ?? [0];
  const bound = sheets.length === 1 ? layout.lower_bound - starts[0] : undefined;
  return {
    key: `layout ${width} ${pieces.length}`,
    sheets,
    pieces,
    cuts,
    defects: (layout.job?.defects ?? []).flatMap((defect) => partsOnSheets(defect, sheets, starts)),
    shown: pieces.length,
    regions: [],
    bound,
    fractions,
  };
}

/**
 * @param {Box} defect Measured along the whole roll.
 * @param {Sheet[]} sheets
 * @param {number[]} starts Where each sheet begins on the roll.
 * @returns {Box[]}
 */
function partsOnSheets({ x, y, width, height }, sheets, starts) {
  // The first sheet is found by bisection, since there may be thousands of sheets and of defects.
  let [first, last] = [0, sheets.length];
  while (first < last) {
    const middle = (first + last) >> 1;
    if (starts[middle] + sheets[middle].height <= y) first = middle + 1;
    else last = middle;
  }
  const parts = [];
  for (let index = first; index < sheets.length && starts[index] < y + height; index++) {
    const sheet = sheets[index];
    const [left, right] = [Math.max(x, 0), Math.min(x + width, sheet.width)];
    const [low, high] = [Math.max(y - starts[index], 0), Math.min(y + height - starts[index], sheet.height)];
    // A defect that only touches a sheet may reach into it by a rounding error.
    if (high - low > ROUNDING * (starts[index] + high))
      parts.push({ x: sheet.x + left, y: sheet.y + low, width: right - left, height: high - low });
  }
  return parts;
}

/**
 * @param {Analysis} analysis
 * @returns {Scene}
 */
export function analysisScene({ width, height, pieces, regions }) {
  const box = { x: 0, y: 0, width, height };
  const colours = Object.fromEntries(["F", "Q", "W"].map((set) => [set, themeColour(`set-${set.toLowerCase()}`)]));
  return {
    key: `analysis ${width} ${pieces.length}`,
    sheets: [{ ...box, usable: box, caption: "" }],
    pieces: pieces.map((piece) => ({
      ...piece,
      colour: colours[piece.set],
      name: `${piece.set} ${piece.number}`,
      size: `${piece.width} × ${piece.height}`,
      rotated: false,
    })),
    cuts: [],
    defects: [],
    shown: pieces.length,
    regions: regions.map(({ number, span, occupation }) => ({
      span,
      caption: `H${number}  ${formatShare(occupation.value)}`,
    })),
  };
}

/**
 * @param {Piece} piece
 * @param {Scene} scene
 */
export function describe({ name, size, x, y, sheet, rotated, kept }, { fractions }) {
  const place = [x - (sheet?.x ?? 0), y - (sheet?.y ?? 0)].map((length) =>
    formatLength(Number(length.toPrecision(10)), fractions),
  );
  return `${name ? `${name}: ` : ""}${size} at (${place.join(", ")})${rotated ? ", turned" : ""}${kept ? ", kept" : ""}`;
}
