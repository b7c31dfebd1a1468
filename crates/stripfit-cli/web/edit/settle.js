// Makes a change by hand part of the job, and has the server complete and check the layout.

import * as api from "../common/api.js";
import { toText } from "../common/exact.js";
import { notify, setStatus } from "../common/notices.js";
import { counted } from "../common/numbers.js";
import { applies, defectLine, toFile } from "../job/file.js";
import { defectLines, filledRolls } from "../job/job.js";
import { sendPictures } from "../job/pictures.js";
import { setPins } from "../job/pins.js";
import { isUpToDate, remember, revert, tell, work } from "../work/work.js";
import { isSearching } from "../result/search.js";
import { Board, toExactBox, toPlacement } from "./board.js";

/**
 * @import {Job, StockRow} from "../job/job.js"
 * @import {Place, Placed} from "./board.js"
 */

/** @type {Board | undefined} */
let board;
let isSettling = false;

/** Why the layout cannot be changed by hand just now, if it cannot. */
export function hindrance() {
  if (isSettling) return "One moment…";
  if (isSearching()) return "Stop the search first.";
  return isUpToDate() ? undefined : "The job has changed. Pack it first.";
}

export function currentBoard() {
  const result = work.packed?.result;
  if (board?.result !== result) board = result && new Board(result);
  return board;
}

/**
 * Pieces lie on one roll, so of several widths or any width only that one stays.
 * @param {Job} job
 * @param {Board} board
 */
function chooseRoll(job, { result, layout }) {
  const shown = filledRolls(job)[work.packed?.widths.indexOf(result) ?? -1];
  if (shown) job.rolls = [shown];
  if (applies(job, "max_width")) job.rolls = [{ ...filledRolls(job)[0], width: layout.width ?? "" }];
}

/**
 * One sheet with a defect is no longer like the others of its size, and gets a row of its own.
 * @param {Job} job
 * @param {Board} board
 * @param {StockRow[]} sheetRows The row of each sheet.
 * @param {Place} defect
 */
function addDefect(job, board, sheetRows, defect) {
  const line = defectLine(toExactBox({ ...defect, y: defect.y + board.starts[defect.sheet] }));
  const withLine = (/** @type {string | undefined} */ text) => [...defectLines(text), line].join("\n");
  const row = sheetRows[defect.sheet];
  if (!row) job.settings.defects = withLine(job.settings.defects);
  else if (row.quantity.trim() === "1") row.defects = withLine(row.defects);
  else {
    sheetRows[defect.sheet] = { ...row, quantity: "1", defects: withLine(row.defects) };
    job.stock.push(sheetRows[defect.sheet]);
    const stated = board.stockOf(defect.sheet)?.quantity;
    if (stated) row.quantity = String(Number(stated) - 1);
  }
}

/**
 * The pieces that are not among those that stay get new places. If the server refuses, all is as before.
 * @param {Board} board
 * @param {Placed[]} staying Those that are `kept` become the job's pins.
 * @param {Place} [defect] A new one.
 */
export async function settle(board, staying, defect) {
  const { job, packed } = work;
  if (!packed) return;
  remember();
  const losesWidths = packed.widths.length > 1;
  chooseRoll(job, board);
  const sheetRows = (board.layout.sheet_stock ?? []).map((entry) => packed.stockRows[Number(entry)]);
  if (defect) addDefect(job, board, sheetRows, defect);
  const placements = staying.map(toPlacement);
  const starts =
    board.layout.max_length && defectLines(job.settings.defects).length ? board.starts.map(toText) : undefined;
  setPins(
    job,
    { itemRows: packed.itemRows, stockRows: sheetRows },
    {
      placements: placements.filter((piece) => piece.kept),
      sheet_starts: starts,
      sheet_stock: board.layout.sheet_stock?.map((_, sheet) => String(sheet)),
    },
  );
  const { file, text, itemRows, stockRows } = toFile(job);
  const entries = board.layout.sheet_stock && sheetRows.map((row) => stockRows.indexOf(row));
  const changed = { format: "stripfit-layout/2", job: file, placements, sheet_starts: starts, sheet_stock: entries };
  const isStillWanted = () => work.job === job && toFile(job).text === text;
  isSettling = true;
  try {
    await sendPictures(itemRows);
    const result = await api.arrange(JSON.stringify(changed));
    if (!isStillWanted()) return;
    // A sheet that has lost its last piece is gone, and those after it have new numbers.
    const settled = new Board(result);
    setPins(
      job,
      { itemRows, stockRows },
      { ...settled.layout, placements: settled.layout.placements.filter((piece) => piece.kept) },
    );
    work.packed = { result, widths: [], best: 0, itemRows, stockRows, jobText: toFile(job).text };
    tell("job");
    if (losesWidths)
      notify("A layout that is changed by hand lies on one roll, so the other widths are gone. Undo brings them back.");
    setStatus(outcome(staying, settled));
  } catch (error) {
    if (isStillWanted()) revert();
    throw error;
  } finally {
    isSettling = false;
  }
}

/**
 * @param {Placed[]} staying
 * @param {Board} settled
 */
function outcome(staying, settled) {
  const key = (/** @type {Placed} */ { item, x, y, rotated }) => `${item} ${x} ${y} ${rotated}`;
  const places = new Set(staying.map(key));
  const moved = settled.pieces.filter((piece) => !places.has(key(piece))).length;
  return `Changed by hand${moved ? `; ${counted(moved, "piece")} found a new place` : ""}.`;
}
