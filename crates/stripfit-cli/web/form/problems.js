// Shows each problem of the job at the row or the field that caused it.

import * as api from "../common/api.js";
import { element } from "../common/dom.js";
import { fieldName, inPageWords } from "../common/words.js";
import { toFile } from "../job/file.js";
import { filledRolls, filledStock, isOnSheets } from "../job/job.js";
import { sendPictures } from "../job/pictures.js";
import { form } from "./settings.js";
import { supplyField } from "./supply.js";
import { table } from "./table.js";
import { on, work } from "../work/work.js";

/**
 * @import {Problem} from "../common/records.js"
 * @import {Row} from "../job/job.js"
 * @typedef {ReturnType<typeof toFile>} Filed
 */

/**
 * A problem that stands at its row needs no place, and the table has no setting for the decimal mark.
 * @param {Problem} problem
 */
function inRowWords({ kind, setting, value, reason }) {
  if (kind === "ambiguous" && setting === "decimal")
    return `“${value}” could have decimals or thousands; write it like 1200 or 1.2`;
  if (setting === "keep" && kind === "missing")
    return "Its pinned pieces have another size. Change it back, or press “Unpin all”.";
  return inPageWords(reason) + (setting === "keep" ? " (“Unpin all”)" : "");
}

/** @param {Problem} problem The index of its row of stock on the page, if it has one. */
const stockIndex = ({ setting, row }) =>
  setting === "stock" && row !== null ? work.job.stock.indexOf(filledStock(work.job)[row - 1]) : -1;

/** @param {Problem} problem */
function fieldAtFault(problem) {
  const { setting, value } = problem;
  const isSupply = ["width", "price", "stock"].includes(setting ?? "");
  if (!isSupply)
    return [...form.elements].find((field) => field.matches(`:not(.cell *)[name="${fieldName(setting ?? "")}"]`));
  const index = Math.max(0, stockIndex(problem));
  const candidates = [...(setting === "stock" ? [element("supplies").children[index]] : element("supplies").children)];
  const inputs = candidates.flatMap((line) => [...line.querySelectorAll("input")]);
  const written = inputs.find((input) => value !== null && [value, value.split("/")[0]].includes(input.value.trim()));
  return written ?? supplyField(index, setting === "price" ? "price" : "width");
}

/**
 * The field at fault in the first problem is marked, and gets the focus.
 * @param {Problem[]} problems
 */
export function showProblems(problems) {
  const words = (/** @type {Problem} */ problem) =>
    stockIndex(problem) < 0
      ? inPageWords(problem.parts)
      : `Sheet size ${stockIndex(problem) + 1}: ${inRowWords(problem)}`;
  element("problem").textContent = problems.map(words).join("\n");
  const atFault = problems.length ? fieldAtFault(problems[0]) : undefined;
  for (const field of form.elements) field.ariaInvalid = field === atFault ? "true" : null;
  const folder = atFault?.closest("details");
  if (folder) folder.open = true;
  if (atFault instanceof HTMLElement) atFault.focus();
}

/**
 * @param {Problem[]} problems
 * @param {Filed} filed
 */
function distribute(problems, { itemRows, keptRows }) {
  /** @type {(problem: Problem) => Row | undefined} Stock, defects and kept pieces are numbered apart from the items. */
  const rowOf = (problem) => {
    const { row, setting } = problem;
    const isOfStock = setting === "stock" && /^stock/.test(String(problem.parts[0]));
    return row === null || setting === "defects" || isOfStock
      ? undefined
      : (setting === "keep" ? keptRows : itemRows)[row - 1];
  };
  const general = problems.filter((problem) => !rowOf(problem));
  /** @type {Map<Row, string>} */
  const ofRows = new Map();
  for (const problem of problems) {
    const row = rowOf(problem);
    // The pinned copies of a row all have the same problem.
    if (!row || (problem.setting === "keep" && ofRows.has(row))) continue;
    ofRows.set(row, [ofRows.get(row), inRowWords(problem)].filter(Boolean).join("\n"));
  }
  if (ofRows.size) general.push(api.ownProblem(`mend the marked ${ofRows.size > 1 ? "rows" : "row"}`));
  showProblems(general);
  table.showProblems(ofRows);
}

export function requireSupply() {
  const { job } = work;
  if (isOnSheets(job) && filledStock(job).length === 0)
    throw new api.Refusal([api.ownProblem("give the size of the sheets", "stock")]);
  const rolls = filledRolls(job);
  if (!isOnSheets(job) && (rolls.length === 0 || rolls.some((roll) => !roll.width.trim())))
    throw new api.Refusal([api.ownProblem(`give the width of ${rolls.length > 1 ? "each" : "the"} roll`, "width")]);
}

/**
 * Runs a request on the job, and shows its problems. Returns whether there were none.
 * @param {(filed: Filed) => Promise<unknown>} request
 */
export async function withJob(request) {
  const filed = toFile(work.job);
  showProblems([]);
  table.showProblems(new Map());
  try {
    if (filed.itemRows.length === 0)
      throw new Error("there are no pieces yet; type or paste some, or load the example");
    // A request that needs the server will find out itself that it has stopped.
    await sendPictures(filed.itemRows).catch((error) => error instanceof api.Silence || Promise.reject(error));
    await request(filed);
    return true;
  } catch (error) {
    distribute(api.problemsOf(error), filed);
    return false;
  }
}

on(["job"], () => showProblems([]));
