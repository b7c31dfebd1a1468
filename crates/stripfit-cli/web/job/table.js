// The editable table of pieces. It shows a page of rows at a time, so that long lists stay quick.

import { create, element, onClick } from "../common/dom.js";
import { counted } from "../common/numbers.js";
import { itemColour } from "../drawing/scenes.js";
import { blankRow, isBlank } from "./job.js";

/** @import {Column, Row} from "./job.js" */

const PAGE_ROWS = 100;
/** In milliseconds. */
const POINTER_REST = 100;
const body = element("rows");

export class Table {
  /** @type {Row[]} */
  #rows = [];
  #page = 0;
  #lightTimer = 0;
  /** @type {Map<Row, string>} */
  #problems = new Map();
  /** @type {Map<Row, HTMLTableRowElement>} */
  #shown = new Map();
  /** @type {Map<Row, number>} */
  #items = new Map();

  /** @param {{onChange: () => void, onPoint: (row: Row | undefined) => void}} listeners */
  constructor(listeners) {
    this.listeners = listeners;
    onClick("previous-page", () => this.#show(this.#page - 1));
    onClick("next-page", () => this.#show(this.#page + 1));
    body.addEventListener("pointerleave", () => listeners.onPoint(undefined));
    body.addEventListener("focusout", () => listeners.onPoint(undefined));
  }

  /** @param {Row[]} rows The table edits this list in place, and keeps a blank row at its end. */
  setRows(rows) {
    this.#rows = rows;
    this.#problems.clear();
    this.#items.clear();
    this.#show(0);
    element("scroller").scrollTop = 0;
  }

  /** @param {Row[]} itemRows These rows get the colours of their items in the drawing. */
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
    const row = [...this.#shown].find(([, line]) => line.contains(target))?.[0];
    return row && { index: this.#rows.indexOf(row), column: target.name };
  }

  /** @param {{index: number, column: string}} cell */
  focus({ index, column }) {
    const row = this.#rows[index];
    if (!this.#shown.has(row)) this.#show(this.#pageOf(row));
    const field = this.#shown.get(row)?.querySelector(`[name=${column}]`);
    if (field instanceof HTMLInputElement) {
      field.focus();
      field.select();
    }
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
    element("pager").hidden = rows.length <= PAGE_ROWS;
    element("page").textContent = `${first + 1}–${end}`;
  }

  /**
   * @param {Row} row
   * @param {number} number
   */
  #append(row, number) {
    const input = (/** @type {Column} */ name, /** @type {string} */ label, className = "number") =>
      create("input", { name, className, value: row[name], ariaLabel: `${label}, row ${number}`, autocomplete: "off" });
    const answers = [new Option("–", ""), new Option("yes", "true"), new Option("no", "false")];
    const turn = create("select", { name: "rotate", ariaLabel: `May turn, row ${number}` }, ...answers);
    turn.value = row.rotate;
    const fields = [
      input("id", "Name", ""),
      input("width", "Width"),
      input("height", "Height"),
      input("quantity", "Copies"),
      turn,
    ];
    const remove = create("button", { className: "icon quiet", ariaLabel: `Remove row ${number}` }, "×");
    const cells = [create("span", { className: "swatch" }), ...fields, remove].map((content) =>
      create("td", {}, content),
    );
    const line = create("tr", {}, ...cells);
    for (const field of fields) field.addEventListener("input", () => this.#edit(row, field));
    remove.addEventListener("click", () => this.#remove(row));
    line.addEventListener("keydown", (event) => this.#moveFocus(event, number - 1));
    for (const type of ["pointerenter", "focusin"]) line.addEventListener(type, () => this.listeners.onPoint(row));
    this.#colour(line, row);
    this.#shown.set(row, line);
    body.append(line);

    const problem = this.#problems.get(row);
    if (problem) {
      const id = `problem-${number}`;
      line.className = "bad";
      for (const field of fields) field.setAttribute("aria-describedby", id);
      body.append(
        create("tr", { className: "bad" }, create("td", { id, className: "problem", colSpan: cells.length }, problem)),
      );
    }
  }

  /**
   * @param {HTMLElement} line
   * @param {Row} row
   */
  #colour(line, row) {
    const [item, swatch] = [this.#items.get(row), line.querySelector("span")];
    if (swatch) swatch.style.background = item === undefined ? "" : itemColour(item);
  }

  /**
   * @param {Row} row
   * @param {HTMLInputElement | HTMLSelectElement} field
   */
  #edit(row, field) {
    row[/** @type {Column} */ (field.name)] = field.value;
    if (this.#problems.delete(row)) {
      this.#shown.get(row)?.classList.remove("bad");
      this.#shown.get(row)?.nextElementSibling?.remove();
    }
    this.#keepBlankRow();
    this.#fillPage();
    this.listeners.onChange();
  }

  /** @param {Row} row */
  #remove(row) {
    const index = this.#rows.indexOf(row);
    this.#rows.splice(index, 1);
    this.#show(this.#page);
    this.#shown
      .get(this.#rows[Math.min(index, this.#rows.length - 1)])
      ?.querySelector("button")
      ?.focus();
    this.listeners.onChange();
  }

  /**
   * Enter and the arrow keys move up and down a column, as in a spreadsheet.
   * @param {KeyboardEvent} event
   * @param {number} index
   */
  #moveFocus(event, index) {
    const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
    if (
      !step ||
      !this.#rows[index + step] ||
      event.ctrlKey ||
      event.metaKey ||
      !(event.target instanceof HTMLInputElement)
    )
      return;
    event.preventDefault();
    this.focus({ index: index + step, column: event.target.name });
  }
}
