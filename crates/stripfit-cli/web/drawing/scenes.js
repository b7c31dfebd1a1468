// What the viewer shows: sheets, each with what lies on it in its own lengths, and y upwards.

import { themeColour } from "../common/dom.js";
import { formatShare, lengthsOf } from "../common/numbers.js";

/**
 * @import {Analysis, Box, Layout} from "../common/records.js"
 * @typedef {Record<"index" | "item" | "sheet", number> & Record<"colour" | "name" | "size" | "mark", string>} Facts
 * @typedef {Box & Facts & {rotated: boolean, kept?: boolean, grain?: string, edges?: string[]}} Piece A piece, with its
 *   grain and its banded edges as it lies.
 * @typedef {object} Sheet
 * @property {number} index
 * @property {number} width
 * @property {number} height
 * @property {boolean} [isBar] A bar is 1 wide, and is drawn from left to right.
 * @property {Box} usable
 * @property {string[]} captions The longest comes first.
 * @property {Piece[]} pieces
 * @property {(Box & {number: number})[]} cuts The middle of the blade, without width or without height.
 * @property {Box[]} defects
 * @property {Box[]} offcuts
 * @typedef {object} Scene
 * @property {string} key While this stays the same, so do zoom and position.
 * @property {Sheet[]} sheets
 * @property {boolean} mayFold
 * @property {Piece[]} pieces
 * @property {Map<number, ImageBitmap>} pictures By item, as they arrive.
 * @property {boolean} [isMirrored]
 * @property {number} shown Only the first so many pieces are drawn.
 * @property {number} shownCuts Only the first so many cuts of each sheet are drawn.
 * @property {{span: [number, number], caption: string}[]} regions
 * @property {boolean} [showsRegions]
 * @property {number} [bound]
 * @property {ReturnType<typeof lengthsOf>} lengths
 */

const ROUNDING = 1e-13;
/** @type {Record<string, string>} Where each edge lies on a piece that is turned. */
const TURNED = { left: "bottom", bottom: "right", right: "top", top: "left" };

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
 * @param {number} index
 * @param {{width: number, height: number}} size
 * @param {number[]} margins At the sides, and at the ends.
 * @returns {Sheet}
 */
const emptySheet = (index, { width, height }, [side, end]) => ({
  ...{ index, width, height, captions: [], pieces: [], cuts: [], defects: [], offcuts: [] },
  usable: { x: side, y: end, width: width - 2 * side, height: height - 2 * end },
});

/**
 * @param {Layout} layout
 * @param {number} sheet
 */
const stockOf = (layout, sheet) => layout.sheet_stock && layout.job?.stock?.[layout.sheet_stock[sheet]];

/** @param {Layout} layout With a roll for each material, those rolls are its sheets. */
const sheetNoun = (layout) => (layout.sheet_stock || layout.max_length ? "Sheet" : "Roll");

/** @type {(sheet: Sheet, box: {width: number, height: number}, lengths: Scene["lengths"]) => string} */
export const sizeOn = (sheet, box, lengths) => (sheet.isBar ? lengths.bare(box.height) : lengths.size(box));

/**
 * @param {Layout} layout
 * @returns {Scene}
 */
export function layoutScene(layout) {
  const { job, side_margin: side = 0, end_margin: end = 0, spacing = 0 } = layout;
  const lengths = lengthsOf(layout);
  const sheets = (layout.sheets ?? [layout.height]).map((height, index) => {
    const stock = stockOf(layout, index);
    const isBar = Boolean(stock?.length);
    const margins = stock?.trimmed ? [0, 0] : [isBar ? 0 : side, end];
    return { ...emptySheet(index, { width: isBar ? 1 : (stock?.width ?? layout.width ?? 0), height }, margins), isBar };
  });
  const pieces = layout.placements.map(({ id, sheet = 0, ...place }, index) => ({
    ...place,
    ...{
      index,
      sheet,
      name: id ?? "",
      size: sizeOn(sheets[sheet], place, lengths),
      colour: itemColour(place.item, place.kept),
    },
    mark: `#${place.item + 1}`,
    grain: job?.items[place.item].grain && (stockOf(layout, sheet)?.grain ?? "height"),
    edges: Object.keys(job?.items[place.item].edges ?? {}).map((edge) => (place.rotated ? TURNED[edge] : edge)),
  }));
  for (const piece of pieces) sheets[piece.sheet].pieces.push(piece);
  for (const offcut of layout.offcuts ?? []) sheets[offcut.sheet].offcuts.push(offcut);
  for (const { sheet, direction, position, from, to } of layout.cuts ?? []) {
    const [{ cuts }, middle] = [sheets[sheet], position + spacing / 2];
    const line = direction === "across" ? [from, middle, to - from, 0] : [middle, from, 0, to - from];
    cuts.push({ x: line[0], y: line[1], width: line[2], height: line[3], number: cuts.length + 1 });
  }
  const starts = layout.sheet_starts ?? [0];
  for (const defect of job?.defects ?? []) addToRoll(defect, sheets, starts);
  for (const sheet of sheets) {
    for (const defect of stockOf(layout, sheet.index)?.defects ?? []) addToRoll(defect, [sheet], [0]);
    sheet.captions = captionsOf(layout, sheet);
  }
  // On a layout with cuts, the line would look like one more.
  const hasBound = sheets.length === 1 && !layout.cuts && !layout.optimal && !layout.area_bound;
  return {
    key: `layout ${layout.width} ${pieces.length} ${sheets.length}`,
    ...{ sheets, pieces, lengths, mayFold: !layout.sheet_stock, pictures: new Map(), isMirrored: job?.mirror },
    ...{ shown: pieces.length, shownCuts: Infinity, regions: [] },
    bound: hasBound && layout.lower_bound ? layout.lower_bound - starts[0] : undefined,
  };
}

/**
 * @param {Layout} layout
 * @param {Sheet} sheet
 */
function captionsOf(layout, sheet) {
  const lengths = lengthsOf(layout);
  const size = `${sizeOn(sheet, sheet, lengths)} ${layout.unit ?? ""}`.trim();
  if (!layout.sheets) return [size];
  const start = layout.sheet_starts ? ` from ${lengths.bare(layout.sheet_starts[sheet.index])}` : "";
  const name = `${sheet.isBar ? "Bar" : sheetNoun(layout)} ${sheet.index + 1}${start}`;
  const materials = sheet.pieces.map((piece) => layout.job?.items[piece.item].material);
  const material = stockOf(layout, sheet.index)?.material ?? materials.find(Boolean);
  const details = material ? [`${material}, ${size}`, material] : [size];
  return [...details.map((detail) => `${name}: ${detail}`), name, String(sheet.index + 1)];
}

/**
 * Gives each sheet its part of a defect.
 * @param {Box} defect Measured along the whole roll.
 * @param {Sheet[]} sheets
 * @param {number[]} starts Where each sheet begins on the roll.
 */
function addToRoll({ x, y, width, height }, sheets, starts) {
  // The first sheet is found by bisection, since there may be thousands of sheets and of defects.
  let [first, last] = [0, sheets.length];
  while (first < last) {
    const middle = (first + last) >> 1;
    if (starts[middle] + sheets[middle].height <= y) first = middle + 1;
    else last = middle;
  }
  for (let index = first; index < sheets.length && starts[index] < y + height; index++) {
    const sheet = sheets[index];
    const [left, right] = [Math.max(x, 0), Math.min(x + width, sheet.width)];
    const [low, high] = [Math.max(y - starts[index], 0), Math.min(y + height - starts[index], sheet.height)];
    // A defect that only touches a sheet may reach into it by a rounding error.
    if (high - low > ROUNDING * (starts[index] + high))
      sheet.defects.push({ x: left, y: low, width: right - left, height: high - low });
  }
}

/**
 * @param {Analysis} analysis
 * @returns {Scene}
 */
export function analysisScene(analysis) {
  const colours = Object.fromEntries(["F", "Q", "W"].map((set) => [set, themeColour(`set-${set.toLowerCase()}`)]));
  const lengths = lengthsOf(analysis);
  const pieces = analysis.pieces.map((piece, index) => ({
    ...piece,
    ...{ index, sheet: 0, rotated: false, colour: colours[piece.set], size: lengths.size(piece) },
    name: `${piece.set} ${piece.number}`,
    mark: String(piece.number),
  }));
  const regions = analysis.regions.map(({ number, span, occupation }) => ({
    span,
    caption: `H${number}  ${formatShare(occupation.value)}`,
  }));
  return {
    key: `analysis ${analysis.width} ${pieces.length}`,
    sheets: [{ ...emptySheet(0, analysis, [0, 0]), pieces }],
    ...{ pieces, regions, lengths, mayFold: true, pictures: new Map(), shown: pieces.length, shownCuts: 0 },
  };
}

/**
 * @param {Piece} piece
 * @param {Scene} scene
 */
export function describe({ name, size, x, y, rotated, kept, sheet }, { lengths, sheets }) {
  const isOnBar = sheets.find(({ index }) => index === sheet)?.isBar;
  const place = isOnBar ? lengths.bare(y) : `(${lengths.bare(x)}, ${lengths.bare(y)})`;
  return `${name ? `${name}: ` : ""}${size} at ${place}${rotated ? ", turned" : ""}${kept ? ", pinned" : ""}`;
}
