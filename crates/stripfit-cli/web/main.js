// The page's state, and what each button does to it.

import * as api from "./common/api.js";
import { download, element, onClick, typed } from "./common/dom.js";
import { counted } from "./common/numbers.js";
import { inPageWords } from "./common/words.js";
import { layoutScene } from "./drawing/scenes.js";
import { Viewer } from "./drawing/viewer.js";
import { importList, onList } from "./job/importer.js";
import {
  blankJob,
  exampleJob,
  fromFile,
  hasLengths,
  isBlank,
  keptCount,
  setKept,
  toFile,
  withCells,
} from "./job/job.js";
import { form, inRowWords, onSettingChange, showProblems, showSettings } from "./job/settings.js";
import { restore, store } from "./job/storage.js";
import { Table } from "./job/table.js";
import { Stepper } from "./result/explain.js";
import { plot } from "./result/plot.js";
import { proviso, showFigures } from "./result/result.js";
import { isSearching, search, stopSearch } from "./result/search.js";

/**
 * @import {Job, Row} from "./job/job.js"
 * @import {Result} from "./result/result.js"
 */

const STORE_DELAY = 400;
const OUTDATED = "The job has changed since this was drawn.";

const saved = restore();
let job = saved.job ?? blankJob();
/** @type {{result: Result, itemRows: Row[], jobText: string} | undefined} The latest layout, and what it is of. */
let packed;
/** @type {Row[]} The row of each item in the drawing. */
let drawnRows = [];
let isExplaining = false;
let storeTimer = 0;

const keepButton = typed("keep", HTMLButtonElement);
const viewer = new Viewer((item) => table.light(item === undefined ? undefined : drawnRows[item]));
const stepper = new Stepper(viewer);
const table = new Table({
  onChange: noteChange,
  onPoint: (row) => viewer.light({ item: row && drawnRows.indexOf(row) }),
});

/** @param {string} text */
function setStatus(text) {
  element("status").textContent = text;
}

/**
 * @param {string} text
 * @param {() => void} [undo]
 */
function notify(text, undo) {
  element("notice").hidden = !text;
  element("notice-text").textContent = text;
  Object.assign(element("undo"), { hidden: !undo, onclick: undo });
}

const isUpToDate = () => packed !== undefined && packed.jobText === toFile(job).text;

function storeNow() {
  clearTimeout(storeTimer);
  storeTimer = 0;
  const isCurrent = isUpToDate();
  if (isCurrent && !isExplaining && element("status").textContent === OUTDATED) setStatus("");
  if (!store(job, isCurrent ? packed?.result : undefined))
    notify("This browser cannot keep the job over a reload. Use “Save job”.");
}

function showKept() {
  const count = keptCount(job.rows);
  const text = `${counted(count, "piece")} kept in place. Pack puts any others round ${count === 1 ? "it" : "them"}.`;
  element("kept").hidden = count === 0;
  // A screen reader would say it again at every key.
  if (element("kept-text").textContent !== text) element("kept-text").textContent = text;
}

function noteChange() {
  showKept();
  if ((packed || isExplaining) && !isSearching()) setStatus(OUTDATED);
  // Going back now would lose this change too.
  element("undo").hidden = true;
  clearTimeout(storeTimer);
  storeTimer = setTimeout(storeNow, STORE_DELAY);
}

/**
 * @param {Job} next
 * @param {string} [notice] Shown with a button that brings the present job back.
 */
function replaceJob(next, notice = "") {
  const before = job;
  stopSearch();
  [job, packed] = [next, undefined];
  showSettings(job.settings);
  table.setRows(job.rows);
  showProblems([]);
  setStatus("");
  plot([], 0);
  showLayout();
  noteChange();
  notify(notice, before.rows.every(isBlank) ? undefined : () => replaceJob(before));
}

/**
 * A saved job replaces everything. A list keeps the settings that it does not have itself.
 * @param {Blob} file
 * @param {EventTarget | null} target Where it was pasted. In a blank row, a list is added to the others.
 */
async function takeList(file, target) {
  const cell = table.cellOf(target);
  const filled = cell && withCells(job.rows, await file.text(), cell);
  if (filled) {
    replaceJob({ ...job, rows: filled }, "The cells are pasted.");
    return table.focus(cell);
  }
  const earlier = cell && isBlank(job.rows[cell.index]) ? job.rows.filter((row) => !isBlank(row)) : [];
  const hadLengths = earlier.length > 0 || hasLengths(job.settings);
  const accept = (/** @type {api.Reading} */ reading) => {
    const { rows, settings, keptSheets } = fromFile(reading.job);
    const isWhole = reading.is_whole_job;
    const warnings = reading.warning_parts.map(inPageWords);
    if (hadLengths && !isWhole && settings.unit && !job.settings.unit)
      warnings.push(`The lengths that were here before had no unit, and now count as ${settings.unit}.`);
    if (!isWhole && keptCount(earlier) < keptCount(job.rows))
      warnings.push("The kept pieces went with their rows. To add a list to them, paste it in the blank row.");
    replaceJob(
      {
        rows: isWhole ? rows : [...earlier, ...rows],
        keptSheets: isWhole ? keptSheets : job.keptSheets,
        settings: { ...(isWhole ? { time: job.settings.time } : job.settings), ...settings },
      },
      [`Read ${counted(rows.length, "row")}: ${reading.description}.`, ...warnings].join("\n"),
    );
  };
  importList({
    file,
    accept,
    unit: job.settings.unit ?? "",
    keepsUnit: hadLengths,
  });
}

/**
 * Runs a request on the job, and shows its problems at the rows and fields that caused them.
 * @param {(jobText: string, itemRows: Row[]) => Promise<void>} request
 */
async function withJob(request, needsWidth = true) {
  const { text, itemRows, keptRows } = toFile(job);
  showProblems([]);
  table.showProblems(new Map());
  try {
    if (itemRows.length === 0) throw new Error("there are no pieces yet; type or paste some, or load the example");
    if (needsWidth && !job.settings.width?.trim())
      throw new api.Refusal([api.ownProblem("give the width of the roll", "width")]);
    await request(text, itemRows);
  } catch (error) {
    const problems = api.problemsOf(error);
    /** @type {(problem: api.Problem) => Row | undefined} Defects and kept pieces are numbered apart from the items. */
    const rowOf = ({ row, setting }) =>
      row === null || setting === "defects" ? undefined : (setting === "keep" ? keptRows : itemRows)[row - 1];
    const general = problems.filter((problem) => !rowOf(problem));
    /** @type {Map<Row, string>} */
    const ofRows = new Map();
    for (const problem of problems) {
      const row = rowOf(problem);
      // The kept copies of a row all have the same problem.
      if (!row || (problem.setting === "keep" && ofRows.has(row))) continue;
      ofRows.set(row, [ofRows.get(row), inRowWords(problem)].filter(Boolean).join("\n"));
    }
    if (ofRows.size) general.push(api.ownProblem(`mend the marked ${ofRows.size > 1 ? "rows" : "row"}`));
    showProblems(general);
    table.showProblems(ofRows);
    setStatus(packed && !isUpToDate() ? OUTDATED : "");
  }
}

/**
 * @param {api.Analysis | undefined} analysis Shown in place of the layout.
 * @param {Row[]} itemRows
 */
function showView(analysis, itemRows) {
  const result = analysis ? undefined : packed?.result;
  [isExplaining, drawnRows] = [Boolean(analysis), itemRows];
  element("show-layout").ariaPressed = String(!analysis);
  element("show-explain").ariaPressed = String(isExplaining);
  element("figures").hidden = !result;
  Object.assign(element("widths"), { hidden: !result?.widths, textContent: result?.widths });
  typed("download", HTMLButtonElement).disabled = !packed;
  table.setItems(analysis ? [] : itemRows);
  viewer.show(result && layoutScene(result.layout));
  stepper.show(analysis);
  if (analysis && !isSearching()) setStatus("");
  if (result) showFigures(result.layout);
}

const showLayout = () => showView(undefined, packed?.itemRows ?? []);

/**
 * @param {string} jobText
 * @param {Row[]} itemRows
 */
async function pack(jobText, itemRows) {
  const packedJob = job;
  let isFirst = true;
  const onResult = (/** @type {Result} */ result) => {
    if (job !== packedJob) return;
    packed = { result, itemRows, jobText };
    if (isFirst || !isExplaining) showLayout();
    if (isFirst) element("result").scrollIntoView({ block: "nearest", behavior: "smooth" });
    isFirst = false;
  };
  const onWarnings = (/** @type {api.Part[][]} */ warnings) => {
    setStatus("Searching…");
    notify(warnings.map(inPageWords).join("\n"));
  };
  // The layout on show is about to give way to a better one.
  keepButton.disabled = true;
  const searching = search(jobText, job.settings.time ?? "", { onResult, onWarnings });
  const isStopped = await searching.finally(() => (keepButton.disabled = false));
  if (!packed) return;
  const { layout } = packed.result;
  const verdict = layout.optimal ? `Done: no layout is shorter${proviso(layout)}.` : "Done. More time may save more.";
  const ending = packed.result.widths ? "Done. This is the best of the widths." : verdict;
  setStatus(!isUpToDate() ? OUTDATED : isStopped ? "Stopped, with the best layout so far." : ending);
  storeNow();
}

function keepLayout() {
  if (!packed) return;
  const layout = api.parseExactly(packed.result.text);
  setKept(job, packed.itemRows, layout);
  if (packed.result.widths) {
    // The pieces now lie on one of the rolls that were compared.
    const { width, price } = fromFile({ ...layout, items: [], keep: undefined }).settings;
    showSettings(Object.assign(job.settings, { width, price }));
  }
  noteChange();
  setStatus("Kept. Add rows, and press Pack.");
  table.focus({ index: job.rows.length - 1, column: "id" });
}

function release() {
  const before = structuredClone(job);
  setKept(job, [], { placements: [] });
  noteChange();
  // The places may be those of printed pieces, which no search would find again.
  notify("The pieces are free to move.", () => replaceJob(before));
  element("undo").focus();
}

const fileName = () => job.settings.name?.trim() || "stripfit";

async function downloadLayout() {
  const ending = typed("format", HTMLSelectElement).value;
  try {
    const { file, warning } = await api.render(packed?.result.text ?? "", ending);
    download(file, `${fileName()}-layout.${ending}`);
    if (warning) notify(inPageWords(warning));
  } catch (error) {
    showProblems(api.problemsOf(error));
  }
}

/** @param {string} jobText Read first, since only a job that opens again is worth saving. */
async function saveJob(jobText) {
  await api.read(jobText);
  download(new Blob([`${JSON.stringify(JSON.parse(jobText), null, 2)}\n`]), `${fileName()}-job.json`);
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (isSearching()) stopSearch();
  else withJob(pack);
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  form.requestSubmit();
});
// A tab with nothing new must not write over the work of another.
addEventListener("pagehide", () => storeTimer && storeNow());
onSettingChange((name, value) => {
  job.settings[name] = value;
  if (name !== "time") noteChange();
});
onList(takeList);
onClick("example", () => replaceJob(exampleJob(), job.rows.every(isBlank) ? "" : "The example is loaded."));
onClick("clear", () => replaceJob(blankJob(), job.rows.every(isBlank) ? "" : "The job is cleared."));
onClick("dismiss", () => notify(""));
for (const id of ["dismiss", "undo"]) onClick(id, () => setTimeout(() => table.focus({ index: 0, column: "id" })));
onClick("skip", () => form.querySelector("input")?.focus());
onClick("save", () => withJob(saveJob, false));
onClick("keep", keepLayout);
onClick("release", release);
onClick("download", downloadLayout);
onClick("show-layout", () => {
  showLayout();
  if (packed && !isUpToDate()) setStatus(OUTDATED);
});
onClick("show-explain", () => withJob(async (jobText, itemRows) => showView(await api.explain(jobText), itemRows)));

replaceJob(job);
if (saved.result) {
  const { text, itemRows } = toFile(job);
  packed = { result: saved.result, itemRows, jobText: text };
  showLayout();
}
