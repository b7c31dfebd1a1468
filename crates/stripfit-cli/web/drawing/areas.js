// Rectangles on the screen, and the plain strokes that every drawing is made of.

/**
 * @import {Box} from "../common/records.js"
 * @typedef {{left: number, bottom: number, scale: number}} Camera Where the origin is on screen, and pixels for a unit.
 * @typedef {[left: number, top: number, width: number, height: number]} Area
 * @typedef {CanvasRenderingContext2D} Context
 */

export const FONT = "system-ui, sans-serif";
/** The width of a letter in a font of size 1. */
export const LETTER_WIDTH = 0.62;
/** Pieces are light in both colour schemes, so what is drawn on them has fixed colours. */
export const [INK, PAPER] = ["#1f2937", "#ffffff"];

/** @type {(box: Box, camera: Camera) => Area} */
export const onScreen = ({ x, y, width, height }, { left, bottom, scale }) => [
  left + x * scale,
  bottom - (y + height) * scale,
  width * scale,
  height * scale,
];

/** @type {(area: Area, across: number, down?: number) => Area} */
export const grown = ([x, y, width, height], across, down = across) => [
  x - across,
  y - down,
  width + 2 * across,
  height + 2 * down,
];

/** @type {(first: Area, second: Area) => boolean} */
export const overlap = ([x, y, width, height], [left, top, across, down]) =>
  x < left + across && left < x + width && y < top + down && top < y + height;

/** @type {(first: Area, second: Area) => Area} */
export function common([x, y, width, height], [left, top, across, down]) {
  const [start, high] = [Math.max(x, left), Math.max(y, top)];
  return [start, high, Math.min(x + width, left + across) - start, Math.min(y + height, top + down) - high];
}

/**
 * @param {Context} context
 * @param {string} colour
 * @param {Area} area
 */
export function fill(context, colour, area) {
  context.fillStyle = colour;
  context.fillRect(...area);
}

/**
 * @param {Context} context
 * @param {string} text
 * @param {[number, number]} position
 * @param {string} colour
 * @param {CanvasTextAlign} textAlign
 */
export function write(context, text, position, colour, textAlign) {
  Object.assign(context, { font: `12px ${FONT}`, fillStyle: colour, textAlign }).fillText(text, ...position);
}

/**
 * A dashed line to the right, drawn only where it is in view.
 * @param {Context} context
 * @param {[number, number]} start
 * @param {number} length
 * @param {string} colour
 */
export function dash(context, [x, y], length, colour) {
  const end = Math.min(x + length, context.canvas.width);
  for (let left = Math.max(x, 0); left < end; left += 10)
    fill(context, colour, [left, y - 0.75, Math.min(6, end - left), 1.5]);
}
