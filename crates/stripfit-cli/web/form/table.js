// The editable table of pieces. It shows a page of rows at a time, so that long lists stay quick.

import { choice, create, element, onClick } from "../common/dom.js";
import { counted } from "../common/numbers.js";
import { itemColour } from "../drawing/scenes.js";
import { extraButton, extraTitles } from "./extra.js";
import { applies } from "../job/file.js";
import { blankRow, isBlank, isOnSheets } from "../job/job.js";
import { thumbnailOf } from "../job/pictures.js";
import { edit, on, work } from "../work/work.js";

/** @import {Column, Row} from "../job/job.js" */

const PAGE_ROWS = 100;
/** In characters. Longer sizes, such as 11 13/16, get wider columns. */
const SHORT_SIZE = 6;
/** In milliseconds. */
const POINTER_REST = 100;
/** @type {Record<Column, string>} */
const TITLES = {
  id: "Name",
  width: "Width",
  height: "Height",
  quantity: "Copies",
  rotate: "May turn",
  material: "Material",
  value: "Value",
};
/** @type {[string, string][]} */
const ANSWERS = [
  ["", "–"],
  ["true", "yes"],
  ["false", "no"],
  ["height", "↕ grain"],
  ["width", "↔ grain"],
];
const body = element("rows");

class Table {
  /** @type {(row: Row | undefined) => void} */
  onPoint = () => {};
  /** @type {Column[]} */
  columns = [];
  #page = 0;
  #hasExtra = false;
  #lightTimer = 0;
  /** @type {Map<Row, string>} */
  #problems = new Map();
  /** @type {Map<Row, HTMLTableRowElement>} */
  #shown = new Map();
  /** @type {Map<Row, number>} */
  #items = new Map();
  /** @type {string | undefined} The column in which a run of Tab keys began. */
  #homeColumn;

  constructor() {
    onClick("previous-page", () => this.#show(this.#page - 1));
    onClick("next-page", () => this.#show(this.#page + 1));
    body.addEventListener("pointerleave", () => this.onPoint(undefined));
    body.addEventListener("focusout", ({ relatedTarget }) => {
      this.onPoint(undefined);
      if (!(relatedTarget instanceof Node && body.contains(relatedTarget))) this.#homeColumn = undefined;
    });
    body.addEventListener("pointerdown", () => (this.#homeColumn = undefined));
    on(["job"], () => this.#renew());
    on(["edit"], () => String(this.columns) !== String(this.#neededColumns()) && this.#renew());
  }

  /** The table edits them in place, and keeps a blank row at their end. */
  get #rows() {
    return work.job.rows;
  }

  /** @param {Row[]} itemRows These rows get the numbers and the colours of their items. */
  setItems(itemRows) {
    this.#items = new Map(itemRows.map((row, item) => [row, item]));
    this.#shown.forEach((line, row) => this.#colour(line, row));
  }

  /** @param {Map<Row, string>} problems */
  showProblems(problems) {
    if (problems.size + this.#problems.size === 0) return;
    this.#problems = problems;
    const [first] = problems.keys();
    this.#show(first ? this.#pageOf(first) : this.#page);
    this.#shown.get(first)?.querySelectorAll("input")[1].focus();
    this.#shown.get(first)?.nextElementSibling?.scrollIntoView({ block: "nearest" });
  }

  showStart() {
    this.#show(0);
    element("scroller").scrollTop = 0;
  }

  /** @param {Row | undefined} row Lit, and brought into view within the table. */
  light(row) {
    clearTimeout(this.#lightTimer);
    body.querySelector(".lit")?.classList.remove("lit");
    if (!row || !this.#rows.includes(row)) return;
    if (!this.#shown.has(row)) {
      // Turning to a new page for each piece under a moving pointer would make it stutter.
      this.#lightTimer = setTimeout(() => {
        this.#show(this.#pageOf(row));
        this.light(row);
      }, POINTER_REST);
    }
    const [line, scroller] = [this.#shown.get(row), element("scroller")];
    if (!line) return;
    line.classList.add("lit");
    const [least, most] = [
      line.offsetTop + line.offsetHeight - scroller.clientHeight,
      line.offsetTop - line.offsetHeight,
    ];
    scroller.scrollTop = Math.min(most, Math.max(least, scroller.scrollTop));
  }

  /** @param {EventTarget | null} target If it is a cell, its row's index and its column. */
  cellOf(target) {
    if (!(target instanceof HTMLInputElement)) return undefined;
    // By its place, since its row may have been replaced.
    const place = [...this.#shown.values()].findIndex((line) => line.contains(target));
    return place < 0 ? undefined : { index: this.#page * PAGE_ROWS + place, column: target.name };
  }

  /** @param {{index: number, column: string}} cell */
  focus({ index, column }) {
    const row = this.#rows[Math.min(index, this.#rows.length - 1)];
    if (!this.#shown.has(row)) this.#show(this.#pageOf(row));
    const field = this.#shown.get(row)?.querySelector(`[name=${column}]`);
    if (field instanceof HTMLElement) field.focus();
    if (field instanceof HTMLInputElement) field.select();
  }

  /** @returns {Column[]} A column that is on show stays while its last text is typed away. */
  #neededColumns() {
    const { job } = work;
    const has = (/** @type {Column} */ column) =>
      job.rows.some((row) => row[column]) || document.activeElement?.matches(`td [name=${column}]`);
    return [
      .../** @type {Column[]} */ (["id", "width", "height", "quantity", "rotate"]),
      ...(isOnSheets(job) || has("material") ? /** @type {Column[]} */ (["material"]) : []),
      ...((job.settings.partial && applies(job, "partial")) || has("value") ? /** @type {Column[]} */ (["value"]) : []),
    ];
  }

  #renew() {
    const focused = this.cellOf(document.activeElement);
    this.columns = this.#neededColumns();
    this.#hasExtra = extraTitles().length > 0;
    element("table").classList.toggle("with-extra", this.#hasExtra);
    const titles = this.columns.map((name) => create("th", { scope: "col", className: name }, TITLES[name]));
    const unseen = (/** @type {string} */ className, /** @type {string} */ title) =>
      create("th", { scope: "col", className }, create("span", { className: "unseen" }, title));
    element("titles").replaceChildren(unseen("number", "Number"), ...titles, unseen("remove", "Remove"));
    this.#problems.clear();
    this.#show(this.#page);
    if (focused) this.focus(focused);
  }

  /** @param {Row} row */
  #pageOf(row) {
    return Math.floor(this.#rows.indexOf(row) / PAGE_ROWS);
  }

  /** @param {number} page */
  #show(page) {
    this.#keepBlankRow();
    this.#page = Math.max(0, Math.min(page, Math.ceil(this.#rows.length / PAGE_ROWS) - 1));
    this.#shown.clear();
    body.replaceChildren();
    this.#fillPage();
  }

  #keepBlankRow() {
    const last = this.#rows.at(-1);
    if (!last || !isBlank(last)) this.#rows.push(blankRow());
  }

  /** Adds the rows that the page lacks. Those it has stay, and so keep the focus. */
  #fillPage() {
    const [first, rows] = [this.#page * PAGE_ROWS, this.#rows];
    const end = Math.min(first + PAGE_ROWS, rows.length);
    for (let index = first + this.#shown.size; index < end; index++) this.#append(rows[index], index + 1);
    const filled = rows.filter((row) => !isBlank(row));
    const pieces = filled.reduce((sum, row) => sum + Number(row.quantity.trim() || 1), 0);
    const total = Number.isInteger(pieces) ? `, ${counted(pieces, "piece")}` : "";
    element("count").textContent = filled.length ? counted(filled.length, "row") + total : "";
    const longest = filled.reduce((most, row) => Math.max(most, row.width.length, row.height.length), 0);
    element("table").classList.toggle("long-sizes", longest > SHORT_SIZE);
    element("pager").hidden = rows.length <= PAGE_ROWS;
    element("page").textContent = `${first + 1}–${end}`;
  }

  /**
   * @param {Row} row
   * @param {number} number
   */
  #append(row, number) {
    const fields = this.columns.map((name) => fieldOf(row, name, number));
    const remove = create("button", { className: "icon quiet", ariaLabel: `Remove row ${number}` }, "×");
    const line = create(
      "tr",
      {},
      create("td", { className: "number" }, create("span", { className: "swatch" })),
      ...fields.map((field) => create("td", { className: field.name }, field)),
      create("td", { className: "remove" }, ...(this.#hasExtra ? [extraButton(row, number)] : []), remove),
    );
    if (row.file) addThumbnail(line.cells[1], row.file, row.page);
    for (const field of fields) field.addEventListener("input", () => this.#edit(row, field));
    remove.addEventListener("click", () => this.#remove(row));
    line.addEventListener("keydown", (event) => this.#moveFocus(event, number - 1));
    for (const type of ["pointerenter", "focusin"]) line.addEventListener(type, () => this.onPoint(row));
    this.#colour(line, row);
    this.#shown.set(row, line);
    body.append(line);

    const problem = this.#problems.get(row);
    if (problem) {
      const id = `problem-${number}`;
      line.className = "bad";
      for (const field of fields) field.setAttribute("aria-describedby", id);
      const cell = create("td", { id, className: "problem", colSpan: line.cells.length }, problem);
      body.append(create("tr", { className: "bad" }, cell));
    }
  }

  /**
   * @param {HTMLElement} line
   * @param {Row} row
   */
  #colour(line, row) {
    const [item, swatch] = [this.#items.get(row), line.querySelector("span")];
    if (!swatch) return;
    swatch.style.background = item === undefined ? "" : itemColour(item);
    swatch.textContent = item === undefined ? "" : String(item + 1);
  }

  /**
   * @param {Row} row
   * @param {HTMLInputElement | HTMLSelectElement} field
   */
  #edit(row, field) {
    edit(field instanceof HTMLInputElement ? field : undefined, () => {
      row[/** @type {Column} */ (field.name)] = field.value;
      if (this.#problems.delete(row)) {
        this.#shown.get(row)?.classList.remove("bad");
        this.#shown.get(row)?.nextElementSibling?.remove();
      }
      this.#keepBlankRow();
      this.#fillPage();
    });
  }

  /** @param {Row} row */
  #remove(row) {
    const index = this.#rows.indexOf(row);
    edit(undefined, () => this.#rows.splice(index, 1));
    this.#show(this.#page);
    this.#shown
      .get(this.#rows[Math.min(index, this.#rows.length - 1)])
      ?.querySelector(/** @type {"button"} */ ("button:last-child"))
      ?.focus();
  }

  /**
   * As in a spreadsheet, the arrow keys move up and down a column, and Enter goes on below the cell in which a run of
   * Tab keys began.
   * @param {KeyboardEvent} event
   * @param {number} index
   */
  #moveFocus(event, index) {
    const { key, target, shiftKey } = event;
    const isField = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
    if (key === "Tab" && isField && !shiftKey) this.#homeColumn ??= target.name;
    const arrow = target instanceof HTMLInputElement ? { ArrowUp: -1, ArrowDown: 1 }[key] : undefined;
    const step = key === "Enter" ? (shiftKey ? -1 : 1) : arrow;
    // After a run of Tab keys, even Enter on the button starts the next row. Space removes this one.
    const column = (key === "Enter" && this.#homeColumn) || (isField && target.name);
    if (!step || !column || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.#homeColumn = undefined;
    if (this.#rows[index + step]) this.focus({ index: index + step, column });
  }
}

/**
 * @param {Row} row
 * @param {Column} name
 * @param {number} number
 */
function fieldOf(row, name, number) {
  const ariaLabel = `${TITLES[name]}, row ${number}`;
  if (name === "rotate") return choice(ANSWERS, row.rotate, { name, ariaLabel });
  const input = create("input", { name, value: row[name], ariaLabel, autocomplete: "off" });
  if (name === "material") input.setAttribute("list", "materials");
  const isLeftToPicture = row.file && ["width", "height"].includes(name);
  // A narrow screen has no room for the titles of these columns, and shows them here.
  input.placeholder = isLeftToPicture ? "auto" : ["id", "material", "value"].includes(name) ? TITLES[name] : "";
  return input;
}

/**
 * @param {HTMLElement} cell
 * @param {string} file
 * @param {string | undefined} page
 */
async function addThumbnail(cell, file, page) {
  const canvas = create("canvas", { className: "thumbnail", title: file, width: 1, height: 1 });
  cell.prepend(canvas);
  const picture = await thumbnailOf(file, page, Boolean(work.job.settings.trim));
  if (picture)
    Object.assign(canvas, { width: picture.width, height: picture.height }).getContext("2d")?.drawImage(picture, 0, 0);
}

export const table = new Table();
