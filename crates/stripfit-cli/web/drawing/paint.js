// Draws a scene on a canvas.

import { themeColour } from "../common/dom.js";

/**
 * @import {Box} from "../common/api.js"
 * @import {Piece, Scene} from "./scenes.js"
 * @typedef {{left: number, bottom: number, scale: number}} Camera Where the origin is on screen, and pixels for a unit.
 * @typedef {[left: number, top: number, width: number, height: number]} Area
 * @typedef {CanvasRenderingContext2D} Context
 */

/** Pieces are light in both colour schemes, so what is drawn on them is always dark. */
const INK = "#1f2937";
const OUTLINE = "#66707f";
const CUT = "#2f5fe0";
const CUT_WIDTH = 2;
const FONT = "system-ui, sans-serif";
/** Sizes in pixels below which an outline, a cut or a label would only blur the picture. */
const LEAST_OUTLINED = 5;
const LEAST_CUT = 12;
const LEAST_LABEL = 8;
const LARGEST_LABEL = 14;
/** Outlining more lit pieces than this would be slow. */
const MOST_OUTLINED = 2000;

/** @type {(box: Box, camera: Camera) => Area} */
const onScreen = ({ x, y, width, height }, { left, bottom, scale }) => [
  left + x * scale,
  bottom - (y + height) * scale,
  width * scale,
  height * scale,
];

/**
 * Returns the number of pieces in view.
 * @param {Context} context
 * @param {Scene} scene
 * @param {Camera} camera
 */
export function paint(context, scene, camera) {
  const place = (/** @type {Box} */ box) => onScreen(box, camera);
  const [right, bottom] = [context.canvas.width, context.canvas.height].map((side) => side / devicePixelRatio);
  const isInView = (/** @type {Area} */ [x, y, width, height]) =>
    x < right && y < bottom && x + width > 0 && y + height > -30;
  const [margin, waste, muted] = ["margin", "waste", "muted"].map(themeColour);

  context.textBaseline = "middle";
  for (const sheet of scene.sheets.filter((sheet) => isInView(place(sheet)))) {
    const area = place(sheet);
    fill(context, margin, [area[0] - 1, area[1] - 1, area[2] + 2, area[3] + 2]);
    fill(context, waste, place(sheet.usable));
    const caption = [sheet.caption, sheet.caption.split(":")[0]].find(
      (text) => scene.sheets.length === 1 || 6 * text.length < area[2],
    );
    write(context, caption ?? "", [area[0] + area[2] / 2, area[1] + area[3] + 12], muted, "center");
  }
  const visible = scene.pieces.slice(0, scene.shown).filter((piece) => isInView(place(piece)));
  for (const piece of visible) paintPiece(context, piece, place(piece));
  for (const [x, y, width, height] of scene.cuts.map(place).filter(isInView)) {
    if (width + height >= LEAST_CUT)
      fill(context, CUT, [x - CUT_WIDTH / 2, y - CUT_WIDTH / 2, width + CUT_WIDTH, height + CUT_WIDTH]);
  }

  const across = (/** @type {[number, number]} */ [start, end]) =>
    place({ ...scene.sheets[0], y: start, height: end - start });
  for (const { span, caption } of scene.regions) {
    const [x, y, width, height] = across(span);
    if (height > 3 && isInView([x, y, width, height])) dash(context, [x, y], width + 90, muted);
    if (height > 13) write(context, caption, [x + width + 8, y + height / 2], muted, "left");
  }
  if (scene.bound) {
    const [x, y, width] = across([0, scene.bound]);
    dash(context, [x - 8, y], width + 16, themeColour("danger"));
  }
  return visible.length;
}

/**
 * @param {Context} context
 * @param {Piece} piece
 * @param {Area} area
 */
function paintPiece(context, piece, area) {
  const [x, y, width, height] = area;
  const shorter = Math.min(width, height);
  if (shorter < LEAST_OUTLINED) return fill(context, piece.colour, area);
  // Two fills are much quicker than a stroke.
  fill(context, OUTLINE, area);
  fill(context, piece.colour, [x + 0.5, y + 0.5, width - 1, height - 1]);
  if (shorter < 1.5 * LEAST_LABEL) return;
  if (piece.rotated) {
    context.fillStyle = OUTLINE;
    const side = Math.min(shorter / 4, 10);
    context.fill(new Path2D(`M${x} ${y}h${side}L${x} ${y + side}z`));
  }
  paintLabel(context, piece, area);
}

/**
 * The name and the size, or else the first of them, along whichever side lets it be larger.
 * @param {Context} context
 * @param {Piece} piece
 * @param {Area} area
 */
function paintLabel(context, { name, size }, [x, y, width, height]) {
  const shortName = name.length > 40 ? `${name.slice(0, 39)}…` : name;
  for (const lines of name ? [[shortName, size], [shortName]] : [[size]]) {
    const letters = Math.max(...lines.map((line) => line.length));
    /** @type {(along: number, across: number) => number} */
    const fitting = (along, across) =>
      Math.floor(Math.min(along / (0.62 * letters), across / (1.4 * lines.length), LARGEST_LABEL));
    const [upright, turned] = [fitting(width, height), fitting(height, width)];
    const isTurned = turned > upright && (turned > 1.25 * upright || upright < LEAST_LABEL);
    const fontSize = isTurned ? turned : upright;
    if (fontSize < LEAST_LABEL) continue;
    context.save();
    context.translate(x + width / 2, y + height / 2);
    if (isTurned) context.rotate(-Math.PI / 2);
    context.textAlign = "center";
    context.fillStyle = INK;
    lines.forEach((line, index) => {
      context.font = `${index ? Math.round(0.85 * fontSize) : fontSize}px ${FONT}`;
      context.fillText(line, 0, (index - (lines.length - 1) / 2) * 1.25 * fontSize, (isTurned ? height : width) - 4);
    });
    context.restore();
    return;
  }
}

/**
 * @param {Context} context
 * @param {Piece[]} pieces
 * @param {Camera} camera
 */
export function paintLit(context, pieces, camera) {
  const isInView = (/** @type {Area} */ [, y, , height]) => y < context.canvas.clientHeight && y + height > 0;
  const areas = pieces.map((piece) => onScreen(piece, camera)).filter(isInView);
  context.strokeStyle = "#1d4fc0";
  context.lineWidth = 2.5;
  for (const area of areas) {
    fill(context, "rgb(37 96 207 / 25%)", area);
    if (areas.length < MOST_OUTLINED) context.strokeRect(...area);
  }
}

/**
 * @param {Context} context
 * @param {string} colour
 * @param {Area} area
 */
function fill(context, colour, area) {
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
function write(context, text, position, colour, textAlign) {
  Object.assign(context, { font: `12px ${FONT}`, fillStyle: colour, textAlign }).fillText(text, ...position);
}

/**
 * A dashed line to the right, drawn only where it is in view.
 * @param {Context} context
 * @param {[number, number]} start
 * @param {number} length
 * @param {string} colour
 */
function dash(context, [x, y], length, colour) {
  const end = Math.min(x + length, context.canvas.width);
  for (let left = Math.max(x, 0); left < end; left += 10)
    fill(context, colour, [left, y - 0.75, Math.min(6, end - left), 1.5]);
}
