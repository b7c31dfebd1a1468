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
const DEFECT = "#601820";
const PAPER = "#ffffff";
const FONT = "system-ui, sans-serif";
/** Sizes in pixels below which an outline, a cut or a label would only blur the picture. */
const LEAST_OUTLINED = 5;
const LEAST_CUT = 12;
const LEAST_LABEL = 8;
const LARGEST_LABEL = 14;
/** For a font of size 1. */
const LETTER_WIDTH = 0.62;
const LINE_HEIGHT = 1.25;
/** Outlining more lit pieces than this would be slow. */
const MOST_OUTLINED = 2000;
/** The inner frame of a kept piece is this far from its edge. */
const KEPT_INSET = 3;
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

/** @type {(box: Box, camera: Camera) => Area} */
const onScreen = ({ x, y, width, height }, { left, bottom, scale }) => [
  left + x * scale,
  bottom - (y + height) * scale,
  width * scale,
  height * scale,
];

/** @type {(area: Area, across: number, down?: number) => Area} */
const grown = ([x, y, width, height], across, down = across) => [
  x - across,
  y - down,
  width + 2 * across,
  height + 2 * down,
];

/** @type {(first: Area, second: Area) => boolean} */
const overlap = ([x, y, width, height], [left, top, across, down]) =>
  x < left + across && left < x + width && y < top + down && top < y + height;

/**
 * Returns the number of pieces and defects in view.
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
  const labels = visible.flatMap((piece) => paintPiece(context, piece, place(piece)));
  const defects = scene.defects.map(place).filter(isInView);
  paintDefects(context, defects);
  const cuts = scene.cuts
    .filter((cut) => isInView(place(cut)))
    .map((cut) => ({ number: cut.number, line: place(cut) }));
  for (const { line } of cuts) if (line[2] + line[3] >= LEAST_CUT) fill(context, CUT, grown(line, CUT_WIDTH / 2));
  if (cuts.length <= MOST_NUMBERED) numberCuts(context, cuts, [...labels, ...defects], [right, bottom]);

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
  return visible.length + defects.length;
}

/**
 * @param {Context} context
 * @param {Piece} piece
 * @param {Area} area
 * @returns {Area[]} The room that its label takes, if it has one.
 */
function paintPiece(context, piece, area) {
  const [x, y, width, height] = area;
  const shorter = Math.min(width, height);
  if (shorter < LEAST_OUTLINED) {
    fill(context, piece.colour, area);
    return [];
  }
  // Two fills are much quicker than a stroke.
  fill(context, OUTLINE, area);
  fill(context, piece.colour, [x + 0.5, y + 0.5, width - 1, height - 1]);
  if (shorter < 1.5 * LEAST_LABEL) return [];
  if (piece.kept) {
    fill(context, OUTLINE, grown(area, -KEPT_INSET));
    fill(context, piece.colour, grown(area, -KEPT_INSET - 1));
  }
  if (piece.rotated) {
    context.fillStyle = OUTLINE;
    const side = Math.min(shorter / 4, 10);
    context.fill(new Path2D(`M${x} ${y}h${side}L${x} ${y + side}z`));
  }
  return paintLabel(context, piece, area);
}

/**
 * The name and the size, or else the first of them, along whichever side lets it be larger.
 * @param {Context} context
 * @param {Piece} piece
 * @param {Area} area
 * @returns {Area[]} The room that it takes, if it fits.
 */
function paintLabel(context, { name, size }, [x, y, width, height]) {
  const shortName = name.length > 40 ? `${name.slice(0, 39)}…` : name;
  for (const lines of name ? [[shortName, size], [shortName]] : [[size]]) {
    const letters = Math.max(...lines.map((line) => line.length));
    /** @type {(along: number, across: number) => number} */
    const fitting = (along, across) =>
      Math.floor(Math.min(along / (LETTER_WIDTH * letters), across / (1.4 * lines.length), LARGEST_LABEL));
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
      context.fillText(
        line,
        0,
        (index - (lines.length - 1) / 2) * LINE_HEIGHT * fontSize,
        (isTurned ? height : width) - 4,
      );
    });
    context.restore();
    const [along, across] = [LETTER_WIDTH * letters, LINE_HEIGHT * lines.length].map((side) => (side * fontSize) / 2);
    const centre = /** @type {Area} */ ([x + width / 2, y + height / 2, 0, 0]);
    return [isTurned ? grown(centre, across, along) : grown(centre, along, across)];
  }
  return [];
}

/**
 * Dark with a light edge, so that they show on a piece and on the waste of either colour scheme.
 * @param {Context} context
 * @param {Area[]} areas
 */
function paintDefects(context, areas) {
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
 * Each number that has room on the part of its cut that is in view, clear of what is taken and of the other cuts.
 * @param {Context} context
 * @param {{number: number, line: Area}[]} cuts
 * @param {Area[]} taken
 * @param {[number, number]} corner The lower right one of the view.
 */
function numberCuts(context, cuts, taken, [right, bottom]) {
  for (const { number, line } of cuts) {
    const [x, y] = [Math.max(line[0], 0), Math.max(line[1], 0)];
    const [width, height] = [Math.min(line[0] + line[2], right) - x, Math.min(line[1] + line[3], bottom) - y];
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
    fill(context, PAPER, grown(tag, -1));
    Object.assign(context, { font: `${NUMBER_SIZE}px ${FONT}`, fillStyle: CUT, textAlign: "center" });
    context.fillText(String(number), tag[0] + across, tag[1] + down + 0.5);
    taken.push(tag);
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
