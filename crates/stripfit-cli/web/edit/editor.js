// Moving, turning and pinning a piece with the pointer or the keys, and drawing a defect.

import { problemsOf } from "../common/api.js";
import { element, onClick, typed } from "../common/dom.js";
import { parseTicks, toNumber } from "../common/exact.js";
import { notifyAtResult } from "../common/notices.js";
import { counted, lengthsOf } from "../common/numbers.js";
import { inJobWords } from "../common/words.js";
import { viewer } from "../drawing/viewer.js";
import { pinsOf } from "../job/pins.js";
import { changeJob, current, onChange } from "../work/work.js";
import { toBox } from "./board.js";
import { cutVerdict } from "./sawing.js";
import { currentBoard, hindrance, settle } from "./settle.js";
import { confined, fineStep, rounded, snapped, stepped } from "./snapping.js";

/**
 * @import {Highlight} from "../drawing/paint.js"
 * @import {Spot, Tool} from "../drawing/viewer.js"
 * @import {Board, SheetPlace, Placed, Verdict} from "./board.js"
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
/** @type {{board: Board, start: Spot, box?: SheetPlace} | undefined} */
let sketch;

const isDrawingDefect = () => element("draw-defect").ariaPressed === "true";

/** @param {boolean} isOn */
function setDrawingDefect(isOn) {
  element("draw-defect").ariaPressed = String(isOn);
  canvas.classList.toggle("drawing", isOn);
}

/**
 * @param {NonNullable<typeof selection>} selected
 * @returns {Verdict & {isPending?: boolean}}
 */
function judge({ board, piece, place }) {
  if (place === piece) return { covered: [] };
  const verdict = board.judge(piece, place);
  const others = board.piecesOn(place.sheet, piece).filter((other) => !verdict.covered.includes(other));
  const isSawn = !verdict.fault && board.result.layout.job?.guillotine;
  return isSawn ? { ...verdict, ...cutVerdict(board, others, place, show) } : verdict;
}

/**
 * @param {string} [remark] In place of the verdict.
 * @param {boolean} [isTyping] The fields are then left as they are.
 */
function show(remark, isTyping = Object.values(fields).some((field) => field.value !== field.defaultValue)) {
  element("piece").hidden = !selection;
  if (!selection) return viewer.highlight([]);
  const { board, piece, place } = selection;
  const { fault, covered, isPending } = judge(selection);
  const tone = place === piece || isPending ? "lit" : fault ? "refused" : covered.length ? "covering" : "free";
  /** @type {Highlight[]} */
  const others = fault ? [] : covered.map((other) => ({ ...toBox(other), tone: "lit" }));
  viewer.highlight([...others, { ...toBox(place), tone }]);
  const room = covered.length ? `${counted(covered.length, "piece")} will make way.` : "There is room here.";
  const verdict = isPending ? "Checking the cuts…" : room;
  element("piece-name").textContent =
    board.layout.placements[board.pieces.indexOf(piece)].id || `Part ${piece.item + 1}`;
  element("piece-verdict").textContent = remark ?? fault ?? (place === piece ? (hindrance() ?? HINT) : verdict);
  element("piece-verdict").className = remark || fault ? "problem" : "muted";
  element("pin").textContent = piece.kept ? "Unpin" : "Pin";
  element("piece-sheet-label").hidden = board.starts.length < 2;
  if (isTyping) return;
  const { bare } = lengthsOf(board.result.layout);
  const texts = { x: bare(toNumber(place.x)), y: bare(toNumber(place.y)), sheet: String(place.sheet + 1) };
  for (const name of /** @type {const} */ (["x", "y", "sheet"]))
    fields[name].value = fields[name].defaultValue = texts[name];
}

/** @param {number | undefined} index */
function select(index) {
  const board = index === undefined ? undefined : currentBoard();
  const piece = board?.pieces.at(index ?? 0);
  selection = board && piece && { board, piece, place: piece };
  show(undefined, false);
}

/** @param {(selected: NonNullable<typeof selection>) => Placed} to */
function move(to) {
  if (!selection || hindrance()) return show();
  selection.place = to(selection);
  viewer.reveal(toBox(selection.place));
  show(undefined, false);
}

/**
 * Returns why that is not possible, if it is not.
 * @param {Board} board
 * @param {Placed[]} staying
 * @param {SheetPlace} [defect]
 */
const apply = (board, staying, defect) =>
  settle(board, staying, defect).then(
    () => undefined,
    (error) => `${inJobWords(problemsOf(error)[0].reason)}.`,
  );

/** @param {string | undefined} refusal */
const tellOf = (refusal) => refusal && notifyAtResult(`That is not possible. ${refusal}`);

/** @param {boolean} kept A piece that is put somewhere by hand is pinned, so that Pack leaves it there. */
async function put(kept) {
  if (!selection || hindrance()) return show();
  const { board, piece, place } = selection;
  const { fault, covered } = board.judge(piece, place);
  if (fault) return show();
  const staying = board.pieces.filter((other) => !covered.includes(other));
  const refusal = await apply(
    board,
    staying.map((other) => (other === piece ? { ...place, kept, done: undefined } : other)),
  );
  const { item, x, y, sheet } = refusal ? piece : place;
  const isIt = (/** @type {Placed} */ other) =>
    other.item === item && other.x === x && other.y === y && other.sheet <= sheet;
  const index = currentBoard()?.pieces.findLastIndex(isIt) ?? -1;
  select(index < 0 ? undefined : index);
  if (refusal) show(`${refusal} So it stays where it was.`);
}

const drop = () => selection?.place !== selection?.piece && put(true);
const togglePin = () => takeFields() && put(selection?.place !== selection?.piece || !selection?.piece.kept);

/** Turns the selected piece, which stays in the hand where it cannot lie turned. */
function turn() {
  if (!takeFields() || !selection) return;
  const [{ job, packed }, { board, piece }] = [current(), selection];
  const { rotation } = job.settings;
  const { rotate: own, grain } = job.rows.find(({ key }) => key === packed?.request.keys.rows[piece.item]) ?? {};
  if (board.stockOf(piece.sheet)?.length) return show("A piece of a bar does not turn.");
  const isFree = board.stockOf(piece.sheet)?.grain === "none" && board.layout.job?.items[piece.item].grain;
  if (!isFree && grain) return show("This piece follows the grain, and may not turn.");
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

/** Moves the piece to any position that is typed. Returns whether there is nothing wrong with the typing. */
function takeFields() {
  const typed = Object.values(fields).filter((field) => field.value !== field.defaultValue);
  if (!selection || typed.length === 0) return true;
  const { board, place } = selection;
  const [x, y] = /** @type {const} */ (["x", "y"]).map((axis) =>
    typed.includes(fields[axis]) ? parseTicks(fields[axis].value) : place[axis],
  );
  const sheet = Number(fields.sheet.value) - 1;
  const isSound = x !== undefined && y !== undefined && board.starts[sheet] !== undefined;
  if (isSound) move(() => ({ ...place, x, y, sheet }));
  else show("Write numbers, such as 120 or 12 1/2.");
  return isSound;
}

/** @param {Spot} end */
function extendSketch(end) {
  if (!sketch) return;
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
  ).then(tellOf);
}

/** @type {Tool} */
export const editor = {
  grab(spot, isEager) {
    const board = isDrawingDefect() && !hindrance() && currentBoard();
    if (board) return Boolean((sketch = { board, start: spot }));
    const isInHand = (/** @type {SheetPlace} */ place) => {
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

  drag(spot, isFree, within) {
    if (sketch) return extendSketch(within);
    if (!selection) return;
    const { board, piece, place } = selection;
    const [x, y] = [spot.x - grip[0], spot.y - grip[1]].map((length) => rounded(length, fineStep(board)));
    const held = confined(board, { ...place, x, y, sheet: spot.sheet });
    selection.place = isFree ? held : snapped(board, piece, held, spot.scale);
    show(undefined, false);
  },

  release(isCancelled) {
    if (sketch) return finishSketch(isCancelled);
    if (!selection) return;
    const { fault } = judge(selection);
    if (!isCancelled && !fault) return void drop();
    selection.place = selection.piece;
    show(fault && `${fault} So it stays where it was.`, false);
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
    ).then(tellOf);
  else if (kept) notifyAtResult(hindrance() ?? "");
  else changeJob((job) => ({ ...job, pins: { ...job.pins, [job.settings.supply]: undefined } }));
}

function showPins() {
  const count = pinsOf(current().job).length;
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
  if (reason) return notifyAtResult(reason);
  select(undefined);
  setDrawingDefect(!isDrawingDefect());
  canvas.focus();
});
for (const field of Object.values(fields))
  field.addEventListener("keydown", ({ key }) => key === "Enter" && takeFields() && drop());
onChange(({ job }, before) => job === before.job || showPins());
