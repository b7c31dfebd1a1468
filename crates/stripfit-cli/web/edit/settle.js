// Makes a change by hand part of the job, and has the server complete and check the layout.

import * as api from "../common/api.js";
import { toText } from "../common/exact.js";
import { notifyAtResult, setStatus } from "../common/notices.js";
import { counted } from "../common/numbers.js";
import { defectLine } from "../job/file.js";
import { applies, filledLines, filledRolls, newKey, withCell, withEntry, withSettings } from "../job/job.js";
import { albumOf } from "../job/pictures.js";
import { withPins } from "../job/pins.js";
import { requestOf, toFile } from "../job/request.js";
import { isSearching } from "../result/search.js";
import { change, current, isUpToDate } from "../work/work.js";
import { Board, toExactBox, toPlacement } from "./board.js";

/**
 * @import {Job} from "../job/job.js"
 * @import {Packed} from "../work/work.js"
 * @import {SheetPlace, Placed} from "./board.js"
 * @typedef {{job: Job, sheets: string[]}} Draft With the key of each sheet's row of stock.
 */

/** @type {Board | undefined} */
let board;
let isSettling = false;

/** The packer keeps no piece in place under these. */
const SAW_RULES = ["least_waste", "least_strip", "max_strip", "avoid_defects", "final_cut", "in_order"];

/** Why the layout cannot be changed by hand just now, if it cannot. */
export function hindrance() {
  if (isSettling) return "One moment…";
  if (isSearching()) return "Stop the search first.";
  if (!isUpToDate()) return "The job has changed. Pack it first.";
  const job = current().packed?.result.layout.job;
  const hasSawRules = job && (SAW_RULES.some((rule) => rule in job) || job.items.some((item) => item.stack));
  return hasSawRules ? "Under the rules of a saw, no piece can be moved or pinned." : undefined;
}

export function currentBoard() {
  const result = current().packed?.result;
  if (board?.result !== result) board = result && new Board(result);
  return board;
}

/**
 * Pieces lie on one roll, so of several widths or any width only that one stays.
 * @param {Job} job
 * @param {Packed} packed
 * @param {Board} board
 * @returns {Draft}
 */
function draftOf(job, { request, widths }, { result, layout }) {
  const shown = filledRolls(job)[widths.findIndex((each) => each?.text === result.text)];
  const roll = applies(job, "max_width") ? { ...filledRolls(job)[0], width: layout.width ?? "" } : shown;
  const sheets = (layout.sheet_stock ?? []).map((entry) => request.keys.stock[Number(entry)]);
  // Rows with the same contents give the same request, whatever their keys.
  const own = requestOf(job).keys.stock;
  return {
    job: roll ? { ...job, rolls: [roll] } : job,
    sheets: sheets.map((key) => own[request.keys.stock.indexOf(key)]),
  };
}

/**
 * One sheet with a defect is no longer like the others of its size, and gets a row of its own.
 * @param {Draft} draft
 * @param {Board} board
 * @param {SheetPlace} defect
 * @returns {Draft}
 */
function withDefect({ job, sheets }, board, defect) {
  const line = defectLine(toExactBox({ ...defect, y: defect.y + board.starts[defect.sheet] }));
  const withLine = (/** @type {string | undefined} */ text) => [...filledLines(text), line].join("\n");
  const row = job.stock.find(({ key }) => key === sheets[defect.sheet]);
  if (!row) return { job: withSettings(job, { defects: withLine(job.settings.defects) }), sheets };
  const [flawed, stated] = [withCell(row, "defects", withLine(row.defects)), board.stockOf(defect.sheet)?.quantity];
  if (stated === "1") return { job: withEntry(job, "stock", flawed), sheets };
  const own = { ...flawed, key: newKey(), source: undefined, quantity: "1" };
  const rest = stated ? withEntry(job, "stock", withCell(row, "quantity", String(Number(stated) - 1))) : job;
  return { job: withEntry(rest, "stock", own), sheets: sheets.with(defect.sheet, own.key) };
}

/**
 * The job with its new pins, and the layout of the pieces that stay.
 * @param {Draft} draft
 * @param {Board} board
 * @param {Placed[]} staying The pieces that stay. The `kept` ones become the job's pins.
 */
function proposalOf({ job: unpinned, sheets }, { layout, starts: all }, staying) {
  const placements = staying.map(toPlacement);
  const hasStarts = layout.max_length && filledLines(unpinned.settings.defects).length;
  const { keys } = toFile(unpinned);
  const where = {
    sheet_starts: hasStarts ? all.map(toText) : undefined,
    sheet_stock: layout.sheet_stock && sheets.map((key) => String(keys.stock.indexOf(key))),
  };
  const job = withPins(unpinned, keys, { ...where, placements: placements.filter((piece) => piece.kept) });
  const entries = where.sheet_stock?.map(Number);
  const text = JSON.stringify({
    format: "stripfit-layout/2",
    job: toFile(job).file,
    placements,
    ...where,
    sheet_stock: entries,
  });
  return { job, keys, text };
}

/**
 * Refuses if these pieces of one sheet could not be sawn.
 * @param {Board} board
 * @param {Placed[]} pieces
 */
export async function judgeCuts(board, pieces) {
  const { job, packed } = current();
  const loose = pieces.map((piece) => ({ ...piece, kept: false }));
  if (packed)
    await api.judge(proposalOf(draftOf(job, packed, board), board, loose).text, await albumOf(packed.request.pictures));
}

/**
 * The pieces that are not among those that stay get new places. If the server refuses, nothing changes.
 * @param {Board} board
 * @param {Placed[]} staying
 * @param {SheetPlace} [defect] A new one.
 */
export async function settle(board, staying, defect) {
  const before = current();
  if (!before.packed) return;
  const draft = draftOf(before.job, before.packed, board);
  const proposal = proposalOf(defect ? withDefect(draft, board, defect) : draft, board, staying);
  isSettling = true;
  try {
    const result = await api.arrange(proposal.text, await albumOf(before.packed.request.pictures));
    if (current().job !== before.job || current().packed !== before.packed) return;
    // A sheet that has lost its last piece is gone, and those after it have new numbers.
    const { layout } = new Board(result);
    const job = withPins(proposal.job, proposal.keys, {
      ...layout,
      placements: layout.placements.filter((piece) => piece.kept),
    });
    change({ job, packed: { ...before.packed, request: requestOf(job), result, widths: [], best: 0 } });
    if (before.packed.widths.length > 1)
      notifyAtResult(
        "A layout that is changed by hand lies on one roll, so the other widths are gone. Undo brings them back.",
      );
    setStatus(outcome(board, staying.length, result));
  } finally {
    isSettling = false;
  }
}

/**
 * @param {Board} before
 * @param {number} stayed
 * @param {import("../common/records.js").Result} result
 */
function outcome({ pieces, result: earlier }, stayed, { layout: { placements }, figures }) {
  const [moved, lost] = [Math.min(pieces.length, placements.length) - stayed, pieces.length - placements.length];
  const [was, is] = [earlier.figures.outlay, figures.outlay];
  const news = [
    "Changed by hand",
    ...(moved ? [`${counted(moved, "piece")} found a new place`] : []),
    ...(lost > 0 ? [`${counted(lost, "piece")} had to be left out`] : []),
  ];
  return `${news.join("; ")}. It ${was === is ? `still takes ${is}` : `now takes ${is}, and took ${was}`}.`;
}
