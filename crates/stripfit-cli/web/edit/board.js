// A layout in exact lengths, which judges where a piece may go. The server checks each change again.

import { parseExactly } from "../common/api.js";
import { toNumber, toText, toTicks } from "../common/exact.js";

/**
 * @import {ExactBox, ExactLayout, ExactPlacement, Result} from "../common/records.js"
 * @typedef {Record<"x" | "y" | "width" | "height", bigint>} Rectangle
 * @typedef {Rectangle & {sheet: number}} SheetPlace
 * @typedef {SheetPlace & {item: number, rotated: boolean, kept: boolean, done?: boolean}} Placed
 * @typedef {{fault?: string, covered: Placed[]}} Verdict The pieces that are covered would have to give way.
 */

/** @type {(box: ExactBox) => Rectangle} */
const toRectangle = ({ x, y, width, height }) => ({
  x: toTicks(x),
  y: toTicks(y),
  width: toTicks(width),
  height: toTicks(height),
});

/** @type {(rectangle: Rectangle) => ExactBox} */
export const toExactBox = ({ x, y, width, height }) => ({
  x: toText(x),
  y: toText(y),
  width: toText(width),
  height: toText(height),
});

/** @type {(piece: Placed) => ExactPlacement} */
export const toPlacement = (piece) => ({
  ...toExactBox(piece),
  ...{ item: String(piece.item), sheet: String(piece.sheet), rotated: piece.rotated, kept: piece.kept },
  done: piece.done,
});

/** @param {SheetPlace} place */
export const toBox = ({ sheet, x, y, width, height }) => ({
  sheet,
  x: toNumber(x),
  y: toNumber(y),
  width: toNumber(width),
  height: toNumber(height),
});

export class Board {
  /** @param {Result} result */
  constructor(result) {
    /** @type {ExactLayout & {height: string}} */
    const layout = parseExactly(result.text);
    this.result = result;
    this.layout = layout;
    this.spacing = toTicks(layout.spacing);
    /** @type {Placed[]} */
    this.pieces = layout.placements.map((piece) => ({
      ...toRectangle(piece),
      ...{ item: Number(piece.item), sheet: Number(piece.sheet ?? 0) },
      ...{ rotated: Boolean(piece.rotated), kept: Boolean(piece.kept), done: piece.done },
    }));
    this.bySheet = Map.groupBy(this.pieces, (piece) => piece.sheet);
    let end = 0n;
    /** Where each sheet begins on a cut roll. */
    this.starts =
      layout.sheet_starts?.map(toTicks) ??
      (layout.sheets ?? [layout.height]).map((length) =>
        layout.max_length ? (end += toTicks(length)) - toTicks(length) : 0n,
      );
  }

  /** @param {number} sheet */
  stockOf(sheet) {
    const { job, sheet_stock: entries } = this.layout;
    return entries && job?.stock?.[Number(entries[sheet])];
  }

  /**
   * The least and the greatest x and y of a piece. A roll that is not cut has no end.
   * @param {SheetPlace} place
   * @returns {Record<"x" | "y", [bigint, bigint | undefined]>}
   */
  range({ sheet, width, height }) {
    const { layout } = this;
    const stock = this.stockOf(sheet);
    const margins = [stock?.length ? undefined : layout.side_margin, layout.end_margin];
    const [side, end] = margins.map((margin) => (stock?.trimmed ? 0n : toTicks(margin)));
    const stated = stock?.length ?? stock?.height ?? layout.max_length;
    let length = stated === undefined ? undefined : toTicks(stated);
    // Among defects, the next sheet stays where it is on the roll.
    const toNext = layout.sheet_starts?.[sheet + 1] ? this.starts[sheet + 1] - this.starts[sheet] : undefined;
    if (length !== undefined && toNext !== undefined && toNext < length) length = toNext;
    return {
      x: [side, stock?.length ? side : toTicks(stock?.width ?? layout.width) - side - width],
      y: [end, length === undefined ? undefined : length - end - height],
    };
  }

  /** @param {number} sheet */
  defectsOn(sheet) {
    const defects = (this.stockOf(sheet) ?? this.layout.job)?.defects ?? [];
    return /** @type {ExactBox[]} */ (defects)
      .map(toRectangle)
      .map((defect) => ({ ...defect, y: defect.y - this.starts[sheet] }));
  }

  /**
   * Whether they are nearer than the spacing.
   * @param {Rectangle} first
   * @param {Rectangle} second
   */
  clash(first, second) {
    return this.faces(first, second, "x") && this.faces(first, second, "y");
  }

  /**
   * Whether their spans along an axis are nearer than the spacing.
   * @param {Rectangle} first
   * @param {Rectangle} second
   * @param {"x" | "y"} axis
   */
  faces(first, second, axis, gap = this.spacing) {
    const side = axis === "x" ? "width" : "height";
    return first[axis] < second[axis] + second[side] + gap && second[axis] < first[axis] + first[side] + gap;
  }

  /**
   * @param {number} sheet
   * @param {Placed} [but]
   */
  piecesOn(sheet, but) {
    return (this.bySheet.get(sheet) ?? []).filter((piece) => piece !== but);
  }

  /**
   * @param {Placed} piece
   * @param {SheetPlace} place Where it is to go.
   * @returns {Verdict}
   */
  judge(piece, place) {
    const others = this.piecesOn(place.sheet, piece);
    const covered = others.filter((other) => this.clash(place, other));
    const materialOf = (/** @type {Placed} */ { item }) => this.layout.job?.items[item].material;
    const material = this.stockOf(place.sheet)?.material ?? others.map(materialOf).find(Boolean);
    const isOfBar = Boolean(this.layout.job?.items[piece.item].length);
    const range = this.range(place);
    const isOutside = /** @type {const} */ (["x", "y"]).some(
      (axis) => place[axis] < range[axis][0] || place[axis] > (range[axis][1] ?? place[axis]),
    );
    /** @type {[unknown, string][]} */
    const faults = [
      [Boolean(this.stockOf(place.sheet)?.length) !== isOfBar, `It is cut from a ${isOfBar ? "bar" : "sheet"}.`],
      [material && materialOf(piece) && material !== materialOf(piece), `This sheet is ${material}.`],
      [isOutside, "It does not fit within the edges and their margins here."],
      [this.defectsOn(place.sheet).some((defect) => this.clash(place, defect)), "It would lie on a defect."],
      [covered.some((other) => other.kept), "It would lie on a pinned piece."],
    ];
    return { covered, fault: faults.find(([isFound]) => isFound)?.[1] };
  }
}
