// Puts whatever is pasted, dropped or opened into the job, in one step.

import * as api from "../common/api.js";
import { element } from "../common/dom.js";
import { copyOf } from "../common/files.js";
import { notify, notifyOfFailure } from "../common/notices.js";
import { counted } from "../common/numbers.js";
import { inPageWords } from "../common/words.js";
import { CELLS, supplyCellOf, supplyTable } from "../form/supply.js";
import { table } from "../form/table.js";
import { isBlank, isOnSheets } from "../job/job.js";
import { isPictureName } from "../job/pictures.js";
import { change, changeJob, current } from "../work/work.js";
import { onArrival } from "./arrivals.js";
import { firstFew, sendAll, settleNames, withPictures, withPicturesFound } from "./artwork.js";
import { withCells } from "./cells.js";
import { withList, withoutList } from "./lists.js";
import { readOrMend } from "./mending.js";
import { inUnitOf, newList } from "./reading.js";
import { asMoreRows, noteColumns, stepFor } from "./taking.js";

/**
 * @import {Job, List} from "../job/job.js"
 * @import {Arrival} from "./arrivals.js"
 * @import {Part, Step} from "./taking.js"
 * @typedef {"blank row" | "stock" | undefined} DropPlace Where something has come down, if that says what it is for.
 */

let latestTask = Promise.resolve();

/** @param {() => Promise<void>} task The task starts from what the one before it has left. */
function inTurn(task) {
  latestTask = latestTask.then(task).catch(notifyOfFailure);
}

/** @param {{index: number} | undefined} cell */
function isInBlankRow(cell) {
  const row = cell && current().job.rows[cell.index];
  return cell !== undefined && (!row || isBlank(row));
}

/**
 * Returns whether the text was cells, and has gone where it was pasted.
 * @param {string} text
 * @param {EventTarget | null} target
 */
function pasteCells(text, target) {
  const { job } = current();
  const [cell, supply] = [table.cellOf(target), supplyCellOf(target)];
  // At the start of a blank row, several columns are a list, whose columns are told by what they hold.
  if (cell && isInBlankRow(cell) && ["id", "width"].includes(cell.column) && text.trim().includes("\t")) return false;
  const columns = CELLS[supplyTable(job)].map(([name]) => name);
  const filled = cell
    ? withCells(job, "rows", text, cell, table.columns)
    : supply && withCells(job, supplyTable(job), text, supply, columns);
  if (filled) change({ job: filled });
  return Boolean(filled);
}

/**
 * The lists among some files, with stock last, since it takes the names of its materials from the pieces.
 * @param {Arrival[]} arrivals
 * @param {DropPlace} place
 * @param {boolean} isAlone If not, a file that is no list at all is only mentioned.
 */
async function sortLists(arrivals, place, isAlone) {
  /** @type {[List[], string[]]} */
  const [lists, faults] = [[], []];
  for (const { name, file } of arrivals) {
    const { looks_like: kind, problem } = await api.kindOf(file, name);
    const isStock = kind === "stock" || (place === "stock" && arrivals.length === 1 && kind !== "job");
    if (problem && !isAlone) faults.push(`“${name}” is left out. ${inPageWords(problem)}.`);
    else lists.push(newList({ name, kind: isStock ? "stock" : "pieces" }, file));
  }
  return { lists: lists.sort((first, second) => first.kind.localeCompare(second.kind)), faults };
}

/**
 * @param {List[]} lists
 * @param {DropPlace} place
 * @returns {Promise<{step: Step, given: List[]}>} With the lists that the user has given up.
 */
async function stepForAll(lists, place) {
  const settled = new Set(/** @type {Part[]} */ (place === "blank row" ? ["rows"] : []));
  /** @type {[Step[], List[]]} */
  const [steps, given] = [[], []];
  const all = (/** @type {Job} */ start) => steps.reduce((job, step) => step(job), start);
  for (const list of lists) {
    const job = all(current().job);
    const step = await stepFor(job, place === "blank row" ? await asMoreRows(list, job) : list, settled);
    if (step) steps.push(step);
    else given.push(list);
  }
  return { step: all, given };
}

/**
 * @param {Arrival[]} originals
 * @param {DropPlace} place
 */
async function take(originals, place) {
  const isWanted = (/** @type {Arrival} */ { name, isInFolder }) => isPictureName(name) || !isInFolder;
  const copies = originals.filter(isWanted).map(async (arrival) => ({ ...arrival, file: await copyOf(arrival.file) }));
  const arrivals = await Promise.all(copies);
  const sent = await sendAll(arrivals.filter(({ name }) => isPictureName(name)));
  const others = arrivals.filter(({ name }) => !isPictureName(name));
  const { lists, faults } = await sortLists(others, place, originals.length === 1);
  const { step, given } = await stepForAll(lists, place);

  const before = current().job;
  const [job, earlier] = [step(before), new Set(before.rows.map(({ key }) => key))];
  const names = await settleNames(sent.pictures, job, earlier);
  const placed = withPictures(job, sent.pictures, names, earlier);
  const passed = [...originals.filter((each) => !isWanted(each)).map(({ name }) => name), ...placed.unused];
  if (originals.length > given.length) passed.push(...given.map(({ name }) => name));
  const left = [...sent.faults, ...faults, ...(passed.length ? [`Passed over: ${firstFew(passed)}.`] : [])];
  if (job === before && names.size + left.length === 0) return;

  const note = newList({ kind: "none", summary: "Not everything was taken", warnings: left.map((words) => [words]) });
  const isOtherJob = job.lists.some((list) => list.kind === "job" && !before.lists.includes(list));
  const next = { ...placed.job, lists: [...placed.job.lists, ...(left.length ? [note] : [])] };
  change({ job: next, ...(isOtherJob && { packed: undefined }) });
  table.reveal((next.rows.find((row) => row.faults) ?? next.rows.find(({ key }) => !earlier.has(key)))?.key);
  const { added, renewed } = placed;
  const news = [
    added && `Added ${counted(added, "picture")}. Each has its own size, unless you type a width or a height.`,
    renewed && `${counted(renewed, "picture")} went to rows that were there.`,
  ];
  notify(news.filter(Boolean).join("\n"));
}

/** @param {List} list One of the job's, with other settings. */
export function readAgain(list) {
  inTurn(async () => {
    const rest = withoutList(current().job, list);
    const read = await readOrMend(list, rest);
    const converted = read && (await inUnitOf(read, rest));
    // Without a change, the panel would go on showing the choice that was given up.
    if (!converted) return changeJob((job) => ({ ...job, lists: [...job.lists] }));
    noteColumns(converted);
    changeJob((job) => {
      const { places, edits, pictures, plans } = job.lists.find(({ key }) => key === list.key) ?? list;
      return withPicturesFound(withList(job, { ...converted.list, places, edits, pictures, plans }, converted.reading));
    });
  });
}

onArrival((arrivals, target) => {
  const { text } = arrivals[0] ?? {};
  if (arrivals.length === 0 || (text && pasteCells(text, target))) return;
  // One picture that comes down on a row which lacks its own is that one.
  const { job } = current();
  const { file } = job.rows.find(({ key }) => key === table.keyOf(target)) ?? {};
  if (file && !job.pictures.has(file) && arrivals.length === 1 && isPictureName(arrivals[0].name))
    arrivals[0].name = file;
  const isOnStock = isOnSheets(job) && target instanceof Node && element("supplies").contains(target);
  const cell = text ? table.cellOf(target) : undefined;
  inTurn(() => take(arrivals, isOnStock ? "stock" : cell?.index && isInBlankRow(cell) ? "blank row" : undefined));
});
