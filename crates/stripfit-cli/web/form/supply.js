// What the pieces are cut from: a row for each roll to compare, or for each size of sheet.

import { choice, create, element, onClick } from "../common/dom.js";
import { counted } from "../common/numbers.js";
import { blankRoll, blankStock, isBlank, isFree, isOnSheets, materialsOf, usualPer } from "../job/job.js";
import { removeStock } from "../job/pins.js";
import { change, edit, on, work } from "../work/work.js";

/** @import {Roll, StockFields, StockRow} from "../job/job.js" */

/** @type {[string, string][]} */
const ROLL_PRICES = [
  ["m", "per metre"],
  ["m2", "per m²"],
  ["yd", "per yard"],
  ["ft", "per foot"],
  ["in", "per inch"],
  ["ft2", "per ft²"],
  ["unit", "per unit"],
];
/** @type {[string, string][]} */
const SHEET_PRICES = [
  ["sheet", "per sheet"],
  ["m2", "per m²"],
  ["ft2", "per ft²"],
];

/** @type {[string, string][]} */
const SHEET_GRAINS = [
  ["", "–"],
  ["height", "↕ along the length"],
  ["width", "↔ along the width"],
  ["assumed", "↔ if there is one"],
  ["none", "no grain"],
];

/**
 * A field with its label, which the first row shows for all.
 * @template {object} Entry
 * @param {Entry} entry
 * @param {keyof Entry & string} name
 * @param {[label: string, place: string]} words
 * @param {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} field
 */
function labelled(entry, name, [label, place], field) {
  Object.assign(field, { name, ariaLabel: `${label}, ${place}` });
  const isTyped = !(field instanceof HTMLSelectElement);
  field.addEventListener("input", () =>
    edit(isTyped ? field : undefined, () => Object.assign(entry, { [name]: field.value })),
  );
  return create("div", { className: `cell ${name}` }, create("span", { ariaHidden: "true" }, label), field);
}

/**
 * @param {string} place
 * @param {boolean} isOnly The last row stays.
 * @param {() => void} remove
 */
function removeButton(place, isOnly, remove) {
  const onclick = () => {
    change(remove);
    element("add-supply").focus();
  };
  const properties = { className: "icon quiet", ariaLabel: `Remove ${place}`, disabled: isOnly, onclick };
  return create("button", { type: "button", ...properties }, "×");
}

/**
 * @param {Roll} roll
 * @param {number} index
 */
function rollLine(roll, index) {
  const { job } = work;
  const place = `roll ${index + 1}`;
  const width = create("input", { value: roll.width, placeholder: "e.g. 1370", title: "Or auto, for the least area" });
  return create(
    "div",
    { className: "supply roll" },
    labelled(roll, "width", ["Width", place], width),
    labelled(roll, "price", ["Price", place], create("input", { value: roll.price, placeholder: "optional" })),
    labelled(roll, "per", ["Priced", place], choice(ROLL_PRICES, roll.per || usualPer(job.settings), {})),
    removeButton(place, job.rolls.length === 1, () => job.rolls.splice(index, 1)),
  );
}

/**
 * @param {StockRow} row
 * @param {number} index
 */
function stockLine(row, index) {
  const { job } = work;
  const place = `sheet size ${index + 1}`;
  /** @type {(name: keyof StockFields, label: string, placeholder: string) => HTMLElement} */
  const input = (name, label, placeholder) =>
    labelled(row, name, [label, place], create("input", { value: row[name], placeholder }));
  const material = input("material", "Material", "any");
  material.querySelector("input")?.setAttribute("list", "materials");
  const line = create(
    "div",
    { className: "supply stock", title: row.id },
    input("width", "Width", index ? "" : "1220"),
    input("height", "Length", index ? "" : "2440"),
    input("quantity", "At hand", "any"),
    input("price", "Price", ""),
    labelled(row, "per", ["Priced", place], choice(SHEET_PRICES, row.per, {})),
    material,
    labelled(row, "grain", ["Grain", place], choice(SHEET_GRAINS, row.grain ?? "", {})),
    removeButton(place, job.stock.length === 1, () => removeStock(job, index)),
  );
  const defects = create("textarea", { value: row.defects, rows: 2, wrap: "off", spellcheck: false });
  if (row.defects) line.append(labelled(row, "defects", ["Defects: x, y, width x length", place], defects));
  return line;
}

const lines = () => [...element("supplies").children];

/**
 * @param {number} index Of the row, blank ones included.
 * @param {string} name
 */
export const supplyField = (index, name) => lines()[index]?.querySelector(`[name=${name}]`);

function show() {
  const { job } = work;
  element("supplies").replaceChildren(...(isOnSheets(job) ? job.stock.map(stockLine) : job.rolls.map(rollLine)));
  element("add-supply").textContent = isOnSheets(job) ? "Add a size or a remnant" : "Compare another width";
}

function showWhatFollows() {
  const { job } = work;
  const materials = materialsOf(job.rows.filter((row) => !isBlank(row)));
  const hasSeveralRolls = !isOnSheets(job) && materials.length > 1;
  element("supply-note").textContent = hasSeveralRolls
    ? `${counted(materials.length, "material")}, each on its own roll`
    : "";
  element("materials").replaceChildren(...materialsOf([...job.stock, ...job.rows]).map((name) => new Option(name)));
  job.stock.forEach((row, index) =>
    supplyField(index, "quantity")?.setAttribute("placeholder", isFree(row) ? "1" : "any"),
  );
  job.rolls.forEach((roll, index) => {
    const per = supplyField(index, "per");
    if (!isOnSheets(job) && per instanceof HTMLSelectElement) per.value = roll.per || usualPer(job.settings);
  });
}

onClick("add-supply", () => {
  change((job) => {
    if (isOnSheets(job)) job.stock.push(blankStock());
    else job.rolls.push({ ...blankRoll(), per: job.rolls[0].per });
  });
  lines().at(-1)?.querySelector("input")?.focus();
});
on(["job"], show);
on(["job", "edit"], showWhatFollows);
