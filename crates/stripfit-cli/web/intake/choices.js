// How a list is read, as choices to click: its worksheet, its material, and what each column holds.

import { choice, create } from "../common/dom.js";
import { fieldNamed } from "../common/fields.js";
import { partWords } from "../common/words.js";

/**
 * @import {ListColumn, Part, Plan} from "../common/records.js"
 * @import {List} from "../job/job.js"
 * @typedef {object} Chooser
 * @property {List} list
 * @property {Plan[]} plans
 * @property {(list: List) => void} choose Reads it again in this way.
 */

/** @type {Record<string, string>} */
const ROLES = {
  id: "Name",
  width: "Width",
  height: "Height",
  size: "Width × height",
  length: "Length of a bar",
  section: "Cross-section",
  quantity: "Copies",
  material: "Material",
  colour: "Colour or grade",
  thickness: "Thickness",
  type: "Kind of row",
  rotate: "May turn",
  fixed: "Must not turn",
  grain: "Grain",
  enabled: "Include",
  disabled: "Exclude",
  unit: "Unit",
  value: "Value",
  run: "Grain run",
  stack: "Stack",
  sequence: "Place in the stack",
  optional: "Optional",
  priority: "Priority",
  file: "Picture",
  page: "Page",
  edge_left: "Left edge",
  edge_right: "Right edge",
  edge_bottom: "Bottom edge",
  edge_top: "Top edge",
  width_edges: "Edges along the width",
  height_edges: "Edges along the height",
  long_edges: "Long edges",
  short_edges: "Short edges",
  edges: "Banded edges",
  tape: "Kind of tape",
  price: "Price",
  defects: "Defects",
  trimmed: "Trimmed",
  extra: "For labels",
  skip: "Leave out",
};
/** The kinds of rows that are pieces or sheets, or may be. */
const ENTRIES = ["piece", "timber", "sheet", "unclear", "unlisted"];
/** Any number of columns may have these. */
const SHARED_ROLES = [
  "colour",
  "section",
  "extra",
  "skip",
  "tape",
  "width_edges",
  "height_edges",
  "long_edges",
  "short_edges",
];
/** @type {Record<string, string[] | undefined>} The other settings, with their values if they have few. */
const OTHERS = {
  unit: ["mm", "cm", "m", "in"],
  decimal: ["point", "comma"],
  sizes: ["finished", "cut"],
  format: ["table", "list", "json", "count-first", "width-first", "2bp", "or-datasets"],
  rows: undefined,
  encoding: undefined,
  instance: undefined,
};

/** @type {(chooser: Chooser, settings: Record<string, string>) => void} */
const set = ({ list, choose }, settings) => choose({ ...list, settings: { ...list.settings, ...settings } });

/**
 * @param {ListColumn | undefined} column
 * @param {number} index
 */
const nameOf = (column, index) => column?.title || `Column ${index + 1}`;

/**
 * @param {string} label
 * @param {[value: string, label: string][]} options
 * @param {string | null} chosen
 * @param {(value: string) => void} choose
 */
function chips(label, options, chosen, choose) {
  const buttons = options.map(([value, text]) =>
    create("button", { type: "button", ariaPressed: String(value === chosen), onclick: () => choose(value) }, text),
  );
  return create("div", { className: "chips", role: "group", ariaLabel: label }, create("span", {}, label), ...buttons);
}

/**
 * None unless the pieces, or else the sheets, stand in one table.
 * @param {Plan[]} plans
 */
export function columnsOf([plan]) {
  const tables = plan?.format === "typed list" ? [] : (plan?.tables ?? []);
  const filled = tables.filter(({ rows }) => rows.some((run) => ENTRIES.includes(run.kind)));
  const lists = filled.some(({ kind }) => kind === "pieces") ? filled.filter(({ kind }) => kind === "pieces") : filled;
  return lists.length === 1 ? lists[0].columns : [];
}

/** @param {Chooser} chooser */
export function kindChips({ list, choose }) {
  const kinds = /** @type {const} */ (["pieces", "stock"]);
  const chooseKind = (/** @type {string} */ value) =>
    choose({ ...list, kind: kinds.find((kind) => kind === value) ?? list.kind, settings: {} });
  return chips(
    "A list of",
    kinds.map((kind) => [kind, kind]),
    list.kind,
    chooseKind,
  );
}

/** @param {Chooser} chooser */
export function materialChips(chooser) {
  const { kind, materials, settings } = chooser.list;
  /** @type {[string, string][]} */
  const options = ["", ...materials].map((name) => [name, name || "All"]);
  return kind === "pieces" && materials.length > 1
    ? [chips("Material", options, settings.material ?? "", (material) => set(chooser, { material }))]
    : [];
}

/** @param {Chooser} chooser */
export function worksheetChips(chooser) {
  const { worksheets = [], worksheet = null } = chooser.plans[0] ?? {};
  /** @type {[string, string][]} */
  const options = worksheets.map((name) => [name, name]);
  return worksheets.length > 1
    ? [chips("Worksheet", options, worksheet, (sheet) => set(chooser, { sheet, columns: "", rows: "", material: "" }))]
    : [];
}

/** @param {Chooser} chooser */
export function columnChoices(chooser) {
  const columns = columnsOf(chooser.plans);
  const cards = columns.map((column, index) => {
    const select = choice(Object.entries(ROLES), column.role, { ariaLabel: `“${nameOf(column, index)}” holds` });
    select.addEventListener("change", () => {
      // A column that had the role takes over this one's, so that two sides can be swapped.
      const isTaken = (/** @type {string} */ role) => role === select.value && !SHARED_ROLES.includes(role);
      const roles = columns.map(({ role }, other) =>
        other === index ? select.value : isTaken(role) ? column.role : role,
      );
      set(chooser, { columns: roles.join(",") });
    });
    const samples = create("span", { className: "muted" }, column.samples.join(", ") || "empty");
    return create("div", { className: "column" }, create("b", {}, nameOf(column, index)), samples, select);
  });
  return cards.length ? [create("div", { className: "columns", role: "group", ariaLabel: "Columns" }, ...cards)] : [];
}

/**
 * @param {Chooser} chooser
 * @param {boolean} open
 */
export function otherChoices(chooser, open) {
  const labels = Object.entries(OTHERS).map(([name, values]) => {
    const value = chooser.list.settings[name] ?? "";
    /** @type {[string, string][]} */
    const options = ["", ...(values ?? [])].map((value) => [value, value || "as found"]);
    const field = values ? choice(options, value, { name }) : create("input", { name, value, placeholder: "as found" });
    field.addEventListener("change", () => set(chooser, { [name]: field.value }));
    return create("label", {}, fieldNamed(name)?.label ?? name, field);
  });
  const fields = create("div", { className: "fields" }, ...labels);
  return create("details", { open }, create("summary", {}, "More ways to read it"), fields);
}

/** @param {string | null} setting */
export const isOtherChoice = (setting) => setting !== null && setting in OTHERS;

/**
 * A message in which each advised way to read the list is a button.
 * @param {Part[]} parts
 * @param {Chooser} chooser
 */
export function withButtons(parts, chooser) {
  return parts.map((part, index) => {
    if (typeof part === "string") return index ? part : part.charAt(0).toUpperCase() + part.slice(1);
    const { setting, value } = part;
    const label = isOtherChoice(setting) ? fieldNamed(setting)?.label : undefined;
    if (value === null || !(label || ["columns", "sheet", "material"].includes(setting)) || /=N$/.test(value))
      return label ? `“${label}”` : partWords(part);
    const words = setting === "columns" ? columnWords(value, chooser) : `${label ?? ""} ${value}`.trim();
    return create(
      "button",
      { type: "button", className: "inline", onclick: () => set(chooser, { [setting]: value }) },
      words,
    );
  });
}

/**
 * What is new in an advice such as "quantity=4".
 * @param {string} advice
 * @param {Chooser} chooser
 */
function columnWords(advice, { plans, list: { settings } }) {
  const entries = advice.split(",");
  const added = entries.filter((entry) => !settings.columns?.split(",").includes(entry));
  const words = (added.length ? added : entries).map((entry) => {
    const [role, column = ""] = entry.split("=");
    const index = Number(column) - 1;
    const name = Number.isInteger(index) ? nameOf(columnsOf(plans)[index], index) : column;
    return column === "none" ? `no column for ${ROLES[role] ?? role}` : `“${name}” as ${ROLES[role] ?? role}`;
  });
  return words.join(", ");
}
