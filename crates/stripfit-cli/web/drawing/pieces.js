// A piece, with its picture or its label.

import { common, fill, FONT, grown, INK, LETTER_WIDTH } from "./areas.js";

/**
 * @import {Area, Context} from "./areas.js"
 * @import {Piece, Scene} from "./scenes.js"
 */

const OUTLINE = "#66707f";
/** Sizes in pixels below which an outline or a label would only blur the picture. */
const LEAST_OUTLINED = 5;
const LEAST_LABEL = 8;
const LARGEST_LABEL = 14;
const LINE_HEIGHT = 1.25;
/** The inner frame of a pinned piece is this far from its edge. */
const KEPT_INSET = 3;
/** The arrow of the grain is at most this long. */
const LONGEST_ARROW = 16;
/** The line along a banded edge: its colour, its thickness, and its distance from the edge. */
const TAPE = { colour: "#9a4800", thickness: 2, inset: 2 };

/**
 * @param {Context} context
 * @param {Piece} piece
 * @param {Area} area
 * @param {Area} view The part of its sheet that is drawn here.
 * @param {Scene} scene
 * @returns {Area[]} The room that its label takes, if it has one.
 */
export function paintPiece(context, piece, area, view, scene) {
  const [x, y, width, height] = area;
  const shorter = Math.min(width, height);
  if (shorter < LEAST_OUTLINED) {
    fill(context, piece.colour, area);
    return [];
  }
  // Two fills are much quicker than a stroke.
  fill(context, OUTLINE, area);
  fill(context, piece.colour, grown(area, -0.5));
  const picture = scene.pictures.get(piece.item);
  if (picture) paintPicture(context, picture, grown(area, -0.5), piece.rotated, scene.isMirrored);
  if (shorter < 1.5 * LEAST_LABEL) return [];
  if (piece.kept) Object.assign(context, { strokeStyle: INK, lineWidth: 1 }).strokeRect(...grown(area, -KEPT_INSET));
  for (const edge of piece.edges ?? []) fill(context, TAPE.colour, tapeLine(grown(area, -TAPE.inset), edge));
  if (piece.rotated) {
    context.fillStyle = OUTLINE;
    const side = Math.min(shorter / 4, 10);
    context.fill(new Path2D(`M${x} ${y}h${side}L${x} ${y + side}z`));
  }
  if (piece.grain === "height" || piece.grain === "width") paintGrain(context, area, piece.grain === "width");
  return picture ? [] : paintLabel(context, piece, common(area, view));
}

/**
 * @param {Area} area
 * @param {string} edge
 * @returns {Area}
 */
function tapeLine([x, y, width, height], edge) {
  const { thickness } = TAPE;
  if (edge === "left" || edge === "right") return [edge === "left" ? x : x + width - thickness, y, thickness, height];
  return [x, edge === "top" ? y : y + height - thickness, width, thickness];
}

/**
 * A double arrow in the lower right corner.
 * @param {Context} context
 * @param {Area} area
 * @param {boolean} isAcross
 */
function paintGrain(context, [x, y, width, height], isAcross) {
  const length = Math.min(LONGEST_ARROW, Math.min(width, height) / 2);
  const [left, up] = isAcross ? [0.8, 0.3] : [0.3, 0.8];
  context.save();
  context.translate(x + width - left * length, y + height - up * length);
  if (isAcross) context.rotate(Math.PI / 2);
  context.scale(length, length);
  Object.assign(context, { strokeStyle: INK, lineWidth: 1 / length });
  context.stroke(new Path2D("M0 -.5V.5M-.14 -.25L0 -.5L.14 -.25M-.14 .25L0 .5L.14 .25"));
  context.restore();
}

/**
 * As it is printed: first mirrored, and then turned counter-clockwise.
 * @param {Context} context
 * @param {ImageBitmap} picture
 * @param {Area} area
 * @param {boolean} isTurned
 * @param {boolean | undefined} isMirrored
 */
function paintPicture(context, picture, [x, y, width, height], isTurned, isMirrored) {
  const [across, down] = isTurned ? [height, width] : [width, height];
  context.save();
  context.translate(x + width / 2, y + height / 2);
  if (isTurned) context.rotate(-Math.PI / 2);
  if (isMirrored) context.scale(-1, 1);
  context.drawImage(picture, -across / 2, -down / 2, across, down);
  context.restore();
}

/**
 * The name and the size, or else the first of them, or else its mark, along whichever side lets it be larger.
 * @param {Context} context
 * @param {Piece} piece
 * @param {Area} area
 * @returns {Area[]} The room that it takes, if it fits.
 */
function paintLabel(context, { name, size, mark }, [x, y, width, height]) {
  const shortName = name.length > 40 ? `${name.slice(0, 39)}…` : name;
  for (const lines of name ? [[shortName, size], [shortName], [mark]] : [[size], [mark]]) {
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
