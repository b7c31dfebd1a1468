// How a list is read, as choices to click: its worksheet, its material, and what each column holds.

import { choice, create } from "../common/dom.js";
import { partWords } from "../common/words.js";

/**
 * @import {ListColumn, Part, Plan} from "../common/records.js"
 * @typedef {object} Chooser
 * @property {Plan[]} plans
 * @property {Record<string, string>} settings Those with which the list was read.
 * @property {(settings: Record<string, string>) => void} choose Reads it again, with these changed.
 */

/** @type {Record<string, string>} */
const ROLES = {
  id: "Name",
  width: "Width",
  height: "Height",
  size: "Width × height",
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
  file: "Picture",
  page: "Page",
  extra: "For labels",
  skip: "Leave out",
};
/** The kinds of rows that are pieces, or may be. */
const PIECES = ["piece", "unclear", "unlisted"];
/** Any number of columns may have these. */
const SHARED_ROLES = ["colour", "extra", "skip"];
/** @type {Record<string, [string, string[]?]>} The other settings, with their values if they have few. */
const OTHERS = {
  unit: ["Unit", ["mm", "cm", "m", "in"]],
  decimal: ["Decimal sign", ["point", "comma"]],
  format: ["Format", ["table", "list", "json", "count-first", "width-first", "2bp", "or-datasets"]],
  rows: ["Rows"],
  encoding: ["Encoding"],
  instance: ["Instance"],
};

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
export function chips(label, options, chosen, choose) {
  const buttons = options.map(([value, text]) =>
    create("button", { type: "button", ariaPressed: String(value === chosen), onclick: () => choose(value) }, text),
  );
  return create("div", { className: "chips", role: "group", ariaLabel: label }, create("span", {}, label), ...buttons);
}

/**
 * None unless the pieces stand in one table.
 * @param {Plan[]} plans
 */
export function columnsOf([plan]) {
  const tables = plan?.format === "typed list" ? [] : (plan?.tables ?? []);
  const lists = tables.filter(({ kind, rows }) => kind === "pieces" && rows.some((run) => PIECES.includes(run.kind)));
  return lists.length === 1 ? lists[0].columns : [];
}

/** @param {Chooser} chooser */
export function worksheetChips({ plans, choose }) {
  const { worksheets = [], worksheet = null } = plans[0] ?? {};
  /** @type {[string, string][]} */
  const options = worksheets.map((name) => [name, name]);
  return worksheets.length > 1
    ? [chips("Worksheet", options, worksheet, (sheet) => choose({ sheet, columns: "", rows: "", material: "" }))]
    : [];
}

/** @param {Chooser} chooser */
export function columnChoices({ plans, choose }) {
  const columns = columnsOf(plans);
  const cards = columns.map((column, index) => {
    const select = choice(Object.entries(ROLES), column.role, { ariaLabel: `“${nameOf(column, index)}” holds` });
    select.addEventListener("change", () => {
      // A column that had the role takes over this one's, so that two sides can be swapped.
      const isTaken = (/** @type {string} */ role) => role === select.value && !SHARED_ROLES.includes(role);
      const roles = columns.map(({ role }, other) =>
        other === index ? select.value : isTaken(role) ? column.role : role,
      );
      choose({ columns: roles.join(",") });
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
export function otherChoices({ settings, choose }, open) {
  const labels = Object.entries(OTHERS).map(([name, [label, values]]) => {
    const value = settings[name] ?? "";
    /** @type {[string, string][]} */
    const options = ["", ...(values ?? [])].map((value) => [value, value || "as found"]);
    const field = values ? choice(options, value, { name }) : create("input", { name, value, placeholder: "as found" });
    field.addEventListener("change", () => choose({ [name]: field.value }));
    return create("label", {}, label, field);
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
    const label = OTHERS[setting]?.[0];
    if (value === null || !(label || ["columns", "sheet", "material"].includes(setting)) || /=N$/.test(value))
      return label ? `“${label}”` : partWords(part);
    const words = setting === "columns" ? columnWords(value, chooser) : `${label ?? ""} ${value}`.trim();
    return create(
      "button",
      { type: "button", className: "inline", onclick: () => chooser.choose({ [setting]: value }) },
      words,
    );
  });
}

/**
 * What is new in an advice such as "quantity=4".
 * @param {string} advice
 * @param {Chooser} chooser
 */
function columnWords(advice, { plans, settings }) {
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
