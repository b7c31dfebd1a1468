// What the pieces are cut from: a row for each roll to compare, or for each size of sheet.

import { choice, create, element, onClick } from "../common/dom.js";
import { Lines } from "../common/lines.js";
import { counted } from "../common/numbers.js";
import {
  blankRoll,
  blankStock,
  filledRows,
  isBar,
  isFree,
  isOnSheets,
  materialsOf,
  settingOf,
  usualPer,
  withEntry,
  withoutEntry,
} from "../job/job.js";
import { changeJob, current, onChange } from "../work/work.js";
import { bind, problemId, showEntry } from "./entries.js";
import { onMarks } from "./problems.js";

/**
 * @import {Job, Roll, StockRow} from "../job/job.js"
 * @import {Field} from "./entries.js"
 * @typedef {(Roll | StockRow) & {number: number}} Shown
 * @typedef {[name: string, label: string, placeholderOrChoices: string | [string, string][]]} Cell
 */

/** @type {[string, string][]} */
const AREAS = [
  ["m2", "per m²"],
  ["ft2", "per ft²"],
];
/** @type {[string, string][]} */
const LENGTHS = [
  ["m", "per metre"],
  ["yd", "per yard"],
  ["ft", "per foot"],
  ["in", "per inch"],
  ["unit", "per unit"],
];
/** @type {[string, string][]} */
const GRAINS = [
  ["", "–"],
  ["height", "↕ along the length"],
  ["width", "↔ along the width"],
  ["assumed", "↔ if there is one"],
  ["none", "no grain"],
];
/** @type {[string, string][]} */
const EDGES = [
  ["", "to be trimmed by the margins"],
  ["true", "cut clean already"],
];

/** @type {Record<"rolls" | "stock", Cell[]>} */
export const CELLS = {
  rolls: [
    ["width", "Width", "e.g. 1370"],
    ["price", "Price", "optional"],
    ["per", "Priced", [...LENGTHS, ...AREAS]],
  ],
  stock: [
    ["width", "Width", "1220"],
    ["height", "Length", "2440"],
    ["quantity", "At hand", "any"],
    ["price", "Price", ""],
    ["per", "Priced", [["sheet", "each"], ...AREAS, ...LENGTHS.slice(0, -1)]],
    ["material", "Material", "any"],
    ["grain", "Grain", GRAINS],
  ],
};

/** @param {Job} job */
export const supplyTable = (job) => (isOnSheets(job) ? "stock" : "rolls");

/**
 * A field with its label, which the first row shows for all.
 * @param {Field} field
 * @param {string} label
 */
const labelled = (field, label) =>
  create("div", { className: `cell ${field.name}` }, create("span", { ariaHidden: "true" }, label), field);

/** @param {Shown} first */
function supplyLine({ key }) {
  const table = supplyTable(current().job);
  const cells = CELLS[table];
  /** @type {Field[]} */
  const fields = cells.map(([name, , rest]) =>
    typeof rest === "string" ? create("input", { name, placeholder: rest }) : choice(rest, "", { name }),
  );
  const defects = create("textarea", { name: "defects", rows: 2, wrap: "off", spellcheck: false });
  const onclick = () => {
    changeJob((job) => withoutEntry(job, table, key));
    element("add-supply").focus();
  };
  const remove = create("button", { type: "button", className: "icon quiet", onclick }, "×");
  const flaws = labelled(defects, "Defects: x, y, width x length");
  const trimmed = choice(EDGES, "", { name: "trimmed" });
  const edges = labelled(trimmed, "Edges");
  const problem = create("p", { className: "problem" });
  const line = create(
    "div",
    { className: `supply ${table}` },
    ...fields.map((field, at) => labelled(field, cells[at][1])),
  );
  line.append(remove, ...(table === "stock" ? [edges, flaws] : []), problem);
  line.querySelector("[name=material]")?.setAttribute("list", "materials");
  fields[0].title = table === "rolls" ? "Or auto, for the least area" : "Leave it empty for bars";
  for (const field of [...fields, trimmed, defects]) bind(field, table, key);

  const show = (/** @type {Shown} */ entry) => {
    const { job } = current();
    const place = `${table === "stock" ? "sheet size" : "roll"} ${entry.number}`;
    const words = showEntry({ ...entry, ...(!entry.per && { per: usualPer(job.settings) }) }, [
      ...fields,
      trimmed,
      defects,
    ]);
    Object.assign(problem, { id: problemId(entry), textContent: words, hidden: !words });
    fields.forEach((field, at) => (field.ariaLabel = `${cells[at][1]}, ${place}`));
    defects.ariaLabel = `Defects, ${place}`;
    flaws.hidden = !defects.value && document.activeElement !== defects;
    Object.assign(remove, { ariaLabel: `Remove ${place}`, disabled: job[table].length === 1 });
    if (!("id" in entry)) return;
    line.title = entry.id;
    trimmed.ariaLabel = `Edges, ${place}`;
    const hasMargins = /[1-9¼-¾⅐-⅞]/.test(settingOf(job, "side_margin") + settingOf(job, "end_margin"));
    edges.hidden = !entry.trimmed && !(isFree(entry) && hasMargins);
    fields[0].setAttribute("placeholder", isBar(entry) ? "bar" : "1220");
    line.querySelector("[name=quantity]")?.setAttribute("placeholder", isFree(entry) ? "1" : "any");
  };
  return { element: line, show };
}

const lines = new Lines(element("supplies"), supplyLine);

/** @param {EventTarget | null} target If it is a cell, its row's index and its column. */
export function supplyCellOf(target) {
  const [{ job }, key] = [current(), lines.keyOf(target)];
  if (!key || !(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) return undefined;
  return { key, index: job[supplyTable(job)].findIndex((entry) => entry.key === key), column: target.name };
}

function show() {
  const { job } = current();
  lines.show(job[supplyTable(job)].map((entry, index) => ({ ...entry, number: index + 1 })));
  element("add-supply").textContent = isOnSheets(job) ? "Add a size or a remnant" : "Compare another width";
  const { length } = isOnSheets(job) ? [] : materialsOf(filledRows(job));
  element("supply-note").textContent = length > 1 ? `${counted(length, "material")}, each on its own roll` : "";
  element("materials").replaceChildren(...materialsOf([...job.stock, ...job.rows]).map((name) => new Option(name)));
}

onClick("add-supply", () => {
  const { job } = current();
  const entry = isOnSheets(job) ? blankStock() : { ...blankRoll(), per: job.rolls[0].per };
  changeJob(() => withEntry(job, supplyTable(job), entry));
  lines.get(entry.key)?.querySelector("input")?.focus();
});
onChange(({ job }, before) => job === before.job || show());
onMarks((first) => {
  show();
  const field = lines.get(first?.key)?.querySelector(`[name=${first?.cell ?? "width"}]`);
  if (field instanceof HTMLElement) field.focus();
});
