// The places at which a moving piece comes to rest: against an edge, beside another piece, or in line with one.

import { nearTicks, toTicks } from "../common/exact.js";

/** @import {Board, SheetPlace, Placed} from "./board.js" */

/** The reach of a stop, in pixels. */
const REACH = 9;
/** @type {Record<string, string>} The finest step that people measure in each unit. */
const FINE_STEPS = { mm: "1", cm: "0.1", m: "0.001", in: "0.0625" };
/** The most stops within reach that are tried along each axis. */
const MOST_TRIED = 3;
const AXES = /** @type {const} */ (["x", "y"]);

/** @type {(first: bigint, second: bigint) => bigint} */
const distance = (first, second) => (first < second ? second - first : first - second);

/** @param {Board} board Without a unit, it is at most 1, and at most a hundredth of the width. */
export function fineStep({ layout, result }) {
  const stock = result.layout.job?.stock?.[0];
  const width = result.layout.width ?? stock?.width ?? stock?.length ?? 1;
  const exponent = Math.max(-18, Math.floor(Math.log10(width)) - 2);
  return layout.unit ? toTicks(FINE_STEPS[layout.unit]) : 10n ** BigInt(18 + Math.min(exponent, 0));
}

/**
 * @param {number} length
 * @param {bigint} step
 */
export const rounded = (length, step) => ((nearTicks(Math.max(length, 0)) + step / 2n) / step) * step;

/**
 * @param {Board} board
 * @param {Placed} piece
 * @param {SheetPlace} place
 * @param {"x" | "y"} axis
 * @param {bigint} reach Only what lies so near along the other axis counts.
 */
function stops(board, piece, place, axis, reach) {
  const [side, otherAxis] =
    axis === "x" ? /** @type {const} */ (["width", "y"]) : /** @type {const} */ (["height", "x"]);
  const [least, most] = board.range(place)[axis];
  const all = [...board.piecesOn(place.sheet, piece), ...board.defectsOn(place.sheet)];
  const near = all.filter((other) => board.faces(place, other, otherAxis, board.spacing + reach));
  const positions = near.flatMap((other) => [
    other[axis] + other[side] + board.spacing,
    other[axis] - board.spacing - place[side],
    other[axis],
    other[axis] + other[side] - place[side],
  ]);
  return [least, most ?? least, ...positions].filter((stop) => stop >= least && stop <= (most ?? stop));
}

/**
 * Within the sheet, if it fits there at all.
 * @template {SheetPlace} Own
 * @param {Board} board
 * @param {Own} place
 */
export function confined(board, place) {
  const range = board.range(place);
  const [x, y] = AXES.map((axis) => {
    const [least, most = place[axis]] = range[axis];
    const below = place[axis] > most ? most : place[axis];
    return below < least ? least : below;
  });
  return { ...place, x, y };
}

/**
 * @param {Board} board
 * @param {Placed} piece
 * @param {Placed} place Where the pointer has it.
 * @param {number} scale Pixels for a unit.
 */
export function snapped(board, piece, place, scale) {
  const reach = nearTicks(REACH / scale);
  const [x, y] = AXES.map((axis) => {
    const away = (/** @type {bigint} */ stop) => distance(stop, place[axis]);
    const near = [...new Set(stops(board, piece, place, axis, reach))].filter((stop) => away(stop) <= reach);
    near.sort((first, second) => Number(away(first) - away(second)));
    return near.length ? near.slice(0, MOST_TRIED) : [place[axis]];
  });
  // Of the nearest stops, the first at which it disturbs nothing.
  const choices = x.flatMap((x) => y.map((y) => ({ ...place, x, y })));
  const isFree = (/** @type {Placed} */ choice) => {
    const { fault, covered } = board.judge(piece, choice);
    return !fault && covered.length === 0;
  };
  return choices.find(isFree) ?? choices[0];
}

/**
 * At the next stop in a direction, if there is one.
 * @param {Board} board
 * @param {Placed} piece
 * @param {Placed} place
 * @param {"x" | "y"} axis
 * @param {bigint} sign
 */
export function stepped(board, piece, place, axis, sign) {
  const ahead = stops(board, piece, place, axis, 0n).filter((stop) => sign * (stop - place[axis]) > 0n);
  const next = ahead.reduce((best, stop) => (sign * stop < sign * best ? stop : best), ahead[0] ?? place[axis]);
  return { ...place, [axis]: next };
}
