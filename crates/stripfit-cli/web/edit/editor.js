// Moving, turning and pinning a piece with the pointer or the keys, and drawing a defect.

import { problemsOf } from "../common/api.js";
import { element, onClick, typed } from "../common/dom.js";
import { parseTicks, toNumber, toText } from "../common/exact.js";
import { notify } from "../common/notices.js";
import { counted } from "../common/numbers.js";
import { inPageWords } from "../common/words.js";
import { viewer } from "../drawing/viewer.js";
import { pinCount, releasePins } from "../job/pins.js";
import { change, on, work } from "../work/work.js";
import { toBox } from "./board.js";
import { currentBoard, hindrance, settle } from "./settle.js";
import { confined, fineStep, rounded, snapped, stepped } from "./snapping.js";

/**
 * @import {Highlight} from "../drawing/paint.js"
 * @import {Spot, Tool} from "../drawing/viewer.js"
 * @import {Board, Place, Placed} from "./board.js"
 */

const HINT = "Drag it, or use the arrow keys and Enter. R turns it, and P pins it.";
/** @type {Record<string, ["x" | "y", bigint]>} */
const ARROWS = { ArrowLeft: ["x", -1n], ArrowRight: ["x", 1n], ArrowDown: ["y", -1n], ArrowUp: ["y", 1n] };
const canvas = element("canvas");
const fields = {
  x: typed("piece-x", HTMLInputElement),
  y: typed("piece-y", HTMLInputElement),
  sheet: typed("piece-sheet", HTMLInputElement),
};

/** @type {{board: Board, piece: Placed, place: Placed} | undefined} `place` is the piece itself until it is moved. */
let selection;
/** @type {[number, number]} From the corner of the piece to the pointer that drags it. */
let grip = [0, 0];
/** @type {{board: Board, start: Spot, box?: Place} | undefined} */
let sketch;

const isDrawingDefect = () => element("draw-defect").ariaPressed === "true";

/** @param {boolean} isOn */
function setDrawingDefect(isOn) {
  element("draw-defect").ariaPressed = String(isOn);
  canvas.classList.toggle("drawing", isOn);
}

/** @param {string} [remark] In place of the verdict. */
function show(remark) {
  element("piece").hidden = !selection;
  if (!selection) return viewer.highlight([]);
  const { board, piece, place } = selection;
  const { fault, covered } = place === piece ? { fault: undefined, covered: [] } : board.judge(piece, place);
  const tone = place === piece ? "lit" : fault ? "refused" : covered.length ? "covering" : "free";
  /** @type {Highlight[]} */
  const others = fault ? [] : covered.map((other) => ({ ...toBox(other), tone: "lit" }));
  viewer.highlight([...others, { ...toBox(place), tone }]);
  const verdict = covered.length ? `${counted(covered.length, "piece")} will make way.` : "There is room here.";
  element("piece-name").textContent = work.packed?.itemRows[piece.item].id || `Part ${piece.item + 1}`;
  element("piece-verdict").textContent = remark ?? fault ?? (place === piece ? (hindrance() ?? HINT) : verdict);
  element("piece-verdict").className = remark || fault ? "problem" : "muted";
  element("pin").textContent = piece.kept ? "Unpin" : "Pin";
  element("piece-sheet-label").hidden = board.starts.length < 2;
  [fields.x.value, fields.y.value, fields.sheet.value] = [toText(place.x), toText(place.y), String(place.sheet + 1)];
}

/** @param {number | undefined} index */
function select(index) {
  const board = index === undefined ? undefined : currentBoard();
  const piece = board?.pieces.at(index ?? 0);
  selection = board && piece && { board, piece, place: piece };
  show();
}

/** @param {(selected: NonNullable<typeof selection>) => Placed} to */
function move(to) {
  if (!selection || hindrance()) return show();
  selection.place = to(selection);
  viewer.reveal(toBox(selection.place));
  show();
}

/**
 * @param {Board} board
 * @param {Placed[]} staying
 * @param {Place} [defect]
 */
async function apply(board, staying, defect) {
  try {
    await settle(board, staying, defect);
    return true;
  } catch (error) {
    notify(`That is not possible. ${problemsOf(error).map((problem) => inPageWords(problem.reason))[0]}`);
    return false;
  }
}

/** @param {boolean} kept A piece that is put somewhere by hand is pinned, so that Pack leaves it there. */
async function put(kept) {
  if (!selection || hindrance()) return show();
  const { board, piece, place } = selection;
  const { fault, covered } = board.judge(piece, place);
  if (fault) return show();
  const staying = board.pieces.filter((other) => !covered.includes(other));
  const isDone = await apply(
    board,
    staying.map((other) => (other === piece ? { ...place, kept, done: undefined } : other)),
  );
  const { item, x, y, sheet } = isDone ? place : piece;
  const isIt = (/** @type {Placed} */ other) =>
    other.item === item && other.x === x && other.y === y && other.sheet <= sheet;
  const index = currentBoard()?.pieces.findLastIndex(isIt) ?? -1;
  select(index < 0 ? undefined : index);
}

const drop = () => selection?.place !== selection?.piece && put(true);
const togglePin = () => put(selection?.place !== selection?.piece || !selection?.piece.kept);

/** It stays in the hand where it cannot lie turned. */
function turn() {
  if (!selection) return;
  const { rotation } = work.job.settings;
  const own = work.packed?.itemRows[selection.piece.item].rotate;
  const { board, piece } = selection;
  const isFree = board.stockOf(piece.sheet)?.grain === "none" && board.layout.job?.items[piece.item].grain;
  if (!isFree && (own === "height" || own === "width")) return show("This piece follows the grain, and may not turn.");
  if (!isFree && (rotation === "no_rotate" || own === "false" || (!own && !rotation)))
    return show(
      `This piece may not turn. Change ${rotation === "no_rotate" ? "“Rotation”" : "“May turn” in its row"} first.`,
    );
  const wasAtRest = selection.place === selection.piece;
  move(({ board, place }) =>
    confined(board, { ...place, width: place.height, height: place.width, rotated: !place.rotated }),
  );
  if (wasAtRest) drop();
}

function takeFields() {
  const [x, y, sheet] = [parseTicks(fields.x.value), parseTicks(fields.y.value), Number(fields.sheet.value) - 1];
  if (x === undefined || y === undefined || selection?.board.starts[sheet] === undefined)
    return show("Write numbers, such as 120 or 12 1/2.");
  move(({ place }) => ({ ...place, x, y, sheet }));
  drop();
}

/** @param {Spot} end */
function extendSketch(end) {
  if (!sketch || end.sheet !== sketch.start.sheet) return;
  const { board, start } = sketch;
  const step = fineStep(board);
  const [[x, width], [y, height]] = /** @type {const} */ (["x", "y"]).map((axis) => {
    const [low, high] = [Math.min(start[axis], end[axis]), Math.max(start[axis], end[axis])].map((edge) =>
      rounded(edge, step),
    );
    return [low, high > low ? high - low : step];
  });
  sketch.box = { sheet: start.sheet, x, y, width, height };
  viewer.highlight([{ ...toBox(sketch.box), tone: "refused" }]);
}

/** @param {boolean} isCancelled */
function finishSketch(isCancelled) {
  const { board, box } = sketch ?? {};
  sketch = undefined;
  setDrawingDefect(false);
  viewer.highlight([]);
  if (isCancelled || !board || !box) return;
  apply(
    board,
    board.pieces.filter((piece) => piece.sheet !== box.sheet || !board.clash(piece, box)),
    box,
  );
}

/** @type {Tool} */
export const editor = {
  grab(spot, isEager) {
    const board = isDrawingDefect() && !hindrance() && currentBoard();
    if (board) return Boolean((sketch = { board, start: spot }));
    const isInHand = (/** @type {Place} */ place) => {
      const { sheet, x, y, width, height } = toBox(place);
      return sheet === spot.sheet && spot.x >= x && spot.x < x + width && spot.y >= y && spot.y < y + height;
    };
    if (!selection || !isInHand(selection.place)) {
      if (!spot.piece || !isEager) return false;
      select(spot.piece.index);
    }
    if (!selection || hindrance()) return false;
    grip = [spot.x - toNumber(selection.place.x), spot.y - toNumber(selection.place.y)];
    return true;
  },

  drag(spot, isFree) {
    if (sketch) return extendSketch(spot);
    if (!selection) return;
    const { board, piece, place } = selection;
    const [x, y] = [spot.x - grip[0], spot.y - grip[1]].map((length) => rounded(length, fineStep(board)));
    const held = confined(board, { ...place, x, y, sheet: spot.sheet });
    selection.place = isFree ? held : snapped(board, piece, held, spot.scale);
    show();
  },

  release(isCancelled) {
    if (sketch) return finishSketch(isCancelled);
    if (!selection) return;
    const { fault } = selection.board.judge(selection.piece, selection.place);
    if (!isCancelled && !fault) return void drop();
    selection.place = selection.piece;
    show(fault && `${fault} So it stays where it was.`);
  },

  click: (spot) => select(spot.piece?.index),

  press({ key, shiftKey }) {
    const count = currentBoard()?.pieces.length ?? 0;
    const step = { n: 1, N: -1, PageDown: 1, PageUp: -1 }[key] ?? (key === "Enter" && !selection ? 1 : 0);
    if (step && count) {
      select(selection ? (selection.board.pieces.indexOf(selection.piece) + step) % count : 0);
      if (selection) viewer.reveal(toBox(selection.piece));
      return true;
    }
    if (key === "Escape" && (sketch || isDrawingDefect())) finishSketch(true);
    if (!selection) return false;
    const [axis, sign] = ARROWS[key] ?? [];
    /** @type {Record<string, () => unknown>} */
    const actions = {
      r: turn,
      p: togglePin,
      enter: drop,
      escape: () => (selection?.place === selection?.piece ? select(undefined) : move(({ piece }) => piece)),
    };
    if (axis && sign)
      move(({ board, piece, place }) =>
        shiftKey
          ? confined(board, { ...place, [axis]: place[axis] + sign * fineStep(board) })
          : stepped(board, piece, place, axis, sign),
      );
    actions[key.toLowerCase()]?.();
    return Boolean(axis) || key.toLowerCase() in actions;
  },
};

/** @param {boolean} kept */
function pinAll(kept) {
  const board = hindrance() ? undefined : currentBoard();
  if (board)
    apply(
      board,
      board.pieces.map((piece) => ({ ...piece, kept })),
    );
  else if (kept) notify(hindrance() ?? "");
  else change(releasePins);
}

function showPins() {
  const count = pinCount(work.job.rows);
  const text = `${counted(count, "piece")} pinned. Pack puts the others round ${count === 1 ? "it" : "them"}.`;
  element("kept").hidden = count === 0;
  // A screen reader would say it again at every key.
  if (element("kept-text").textContent !== text) element("kept-text").textContent = text;
}

export function deselect() {
  select(undefined);
  setDrawingDefect(false);
}

onClick("turn", () => {
  turn();
  canvas.focus();
});
onClick("pin", () => {
  togglePin();
  canvas.focus();
});
const letGo = () => {
  select(undefined);
  canvas.focus();
};
onClick("let-go", letGo);
element("piece").addEventListener("keydown", ({ key }) => key === "Escape" && letGo());
onClick("pin-all", () => pinAll(true));
onClick("release", () => pinAll(false));
onClick("draw-defect", () => {
  const reason = hindrance();
  if (reason) return notify(reason);
  select(undefined);
  setDrawingDefect(!isDrawingDefect());
  canvas.focus();
});
for (const field of Object.values(fields))
  field.addEventListener("keydown", ({ key }) => key === "Enter" && takeFields());
on(["job", "edit"], showPins);
