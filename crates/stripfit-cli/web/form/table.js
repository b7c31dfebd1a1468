// The editable table of pieces. It shows a page of rows at a time, so that long lists stay quick.

import { create, element, onClick } from "../common/dom.js";
import { Lines } from "../common/lines.js";
import { counted } from "../common/numbers.js";
import { applies, blankRow, filledRows, isBlank, isOnSheets, withoutEntry } from "../job/job.js";
import { changeJob, current, onChange } from "../work/work.js";
import { problemId } from "./entries.js";
import { offersEdges } from "./extra.js";
import { marksOf, onMarks } from "./problems.js";
import { rowLine, TITLES } from "./row.js";

/**
 * @import {PieceColumn, Job, PieceRow} from "../job/job.js"
 * @import {Shown} from "./row.js"
 */

const PAGE_ROWS = 100;
/** In characters. Longer sizes, such as 11 13/16, get wider columns. */
const SHORT_SIZE = 6;
/** In milliseconds. */
const POINTER_REST = 100;
const body = element("rows");

class PieceTable {
  /** @type {(key: string | undefined) => void} */
  onPoint = () => {};
  /** @type {PieceColumn[]} */
  columns = [];
  #hasExtra = false;
  #page = 0;
  /** @type {PieceRow[]} The rows of the job, and a blank one at their end. */
  #rows = [];
  #spare = blankRow();
  /** @type {Map<string, number>} */
  #items = new Map();
  #lines = this.#newLines();
  #lightTimer = 0;
  /** @type {string | undefined} The column in which a run of Tab keys began. */
  #homeColumn;

  constructor() {
    onClick("previous-page", () => this.#show(this.#page - 1));
    onClick("next-page", () => this.#show(this.#page + 1));
    for (const type of ["pointerover", "focusin"])
      body.addEventListener(type, ({ target }) => this.onPoint(this.#lines.keyOf(target)));
    body.addEventListener("pointerleave", () => this.onPoint(undefined));
    body.addEventListener("focusout", ({ relatedTarget }) => {
      this.onPoint(undefined);
      if (!(relatedTarget instanceof Node && body.contains(relatedTarget))) this.#homeColumn = undefined;
    });
    body.addEventListener("pointerdown", () => (this.#homeColumn = undefined));
    body.addEventListener("keydown", (event) => this.#moveFocus(event));
    onChange(({ job }, before) => job === before.job || this.#renew(job));
    onMarks((first) => {
      this.#show(this.#page);
      const index = this.#rows.findIndex(({ key }) => key === first?.key);
      if (index >= 0) this.focus({ index, column: this.columns.find((name) => name === first?.cell) ?? "width" });
      this.#lines.get(first?.key)?.nextElementSibling?.scrollIntoView({ block: "nearest" });
    });
  }

  /** @param {string[]} keys The keys of the rows that get the colours of their items. */
  setItems(keys) {
    this.#items = new Map(keys.map((key, item) => [key, item]));
    this.#show(this.#page);
  }

  /** @param {string | undefined} key The key of the row to bring into view within the table. */
  reveal(key) {
    const index = this.#rows.findIndex((row) => row.key === key);
    if (index >= 0 && !this.#lines.get(key)) this.#show(Math.floor(index / PAGE_ROWS));
    const [line, scroller] = [this.#lines.get(key), element("scroller")];
    if (!line) return;
    const least = line.offsetTop + 2 * line.offsetHeight - scroller.clientHeight;
    scroller.scrollTop = Math.min(line.offsetTop - line.offsetHeight, Math.max(least, scroller.scrollTop));
  }

  /** @param {string | undefined} key */
  light(key) {
    clearTimeout(this.#lightTimer);
    body.querySelector(".lit")?.classList.remove("lit");
    const show = () => {
      this.reveal(key);
      this.#lines.get(key)?.classList.add("lit");
    };
    // Turning to a new page for each piece under a moving pointer would make it stutter.
    if (this.#lines.get(key)) show();
    else if (key) this.#lightTimer = setTimeout(show, POINTER_REST);
  }

  /** @param {EventTarget | null} target */
  keyOf(target) {
    return this.#lines.keyOf(target);
  }

  /** @param {EventTarget | null} target If it is a cell, its row's index and its column. */
  cellOf(target) {
    const key = this.#lines.keyOf(target);
    if (!key || !(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) return undefined;
    return { key, index: this.#rows.findIndex((row) => row.key === key), column: target.name };
  }

  /** @param {{index: number, column: string}} cell */
  focus({ index, column }) {
    const place = Math.max(0, Math.min(index, this.#rows.length - 1));
    const { key } = this.#rows[place];
    if (!this.#lines.get(key)) this.#show(Math.floor(place / PAGE_ROWS));
    const field = this.#lines.get(key)?.querySelector(column ? `[name=${column}]` : "button:last-child");
    if (field instanceof HTMLElement) field.focus();
    if (field instanceof HTMLInputElement) field.select();
  }

  /** @returns {Lines<Shown>} The problems of a row have a line of their own below it. */
  #newLines() {
    body.replaceChildren();
    return new Lines(body, (/** @type {Shown} */ { key, row }) => {
      if (key === row.key) return rowLine(key, this.columns, this.#hasExtra, () => this.#remove(key));
      const cell = create("td", { id: key, className: "problem", colSpan: this.columns.length + 2 });
      const show = (/** @type {Shown} */ { row }) => {
        cell.textContent = marksOf(row)
          .map(({ text }) => text)
          .join("\n");
      };
      return { element: create("tr", { className: "bad" }, cell), show };
    });
  }

  /**
   * @param {Job} job
   * @returns {PieceColumn[]} A column that is on show stays while its last text is typed away.
   */
  #neededColumns(job) {
    /** @type {Partial<Record<PieceColumn, unknown>>} */
    const isWanted = {
      grain: isOnSheets(job),
      material: isOnSheets(job),
      value: (Boolean(job.settings.partial) && applies(job, "partial")) || job.rows.some((row) => row.optional),
      ...{ run: false, stack: false, optional: false, priority: false },
    };
    const has = (/** @type {PieceColumn} */ column) =>
      job.rows.some((row) => row[column]) || document.activeElement?.matches(`td [name=${column}]`);
    return /** @type {PieceColumn[]} */ (Object.keys(TITLES)).filter((name) => (isWanted[name] ?? true) || has(name));
  }

  /** @param {Job} job */
  #renew(job) {
    const [focused, field] = [this.cellOf(document.activeElement), document.activeElement];
    if (job.rows.some(({ key }) => key === this.#spare.key)) this.#spare = blankRow();
    const last = job.rows.at(-1);
    this.#rows = last && isBlank(last) ? job.rows : [...job.rows, this.#spare];
    const [columns, hasExtra] = [this.#neededColumns(job), offersEdges(job) || job.rows.some((row) => row.extra)];
    if (String([columns, hasExtra]) !== String([this.columns, this.#hasExtra])) {
      [this.columns, this.#hasExtra, this.#lines] = [columns, hasExtra, this.#newLines()];
      const titles = columns.map((name) => create("th", { scope: "col", className: name }, TITLES[name]));
      const unseen = (/** @type {string} */ className, /** @type {string} */ title) =>
        create("th", { scope: "col", className }, create("span", { className: "unseen" }, title));
      element("titles").replaceChildren(unseen("number", "Number"), ...titles, unseen("remove", "Remove"));
      element("table").classList.toggle("with-extra", hasExtra);
      element("table").style.setProperty("--columns", String(columns.length));
    }
    const filled = filledRows(job);
    const pieces = filled.reduce((sum, row) => sum + Number(row.quantity.trim() || 1), 0);
    const total = Number.isInteger(pieces) ? `, ${counted(pieces, "piece")}` : "";
    element("count").textContent = filled.length ? counted(filled.length, "row") + total : "";
    const longest = filled.reduce((most, row) => Math.max(most, row.width.length, row.height.length), 0);
    element("table").classList.toggle("long-sizes", longest > SHORT_SIZE);
    this.#show(this.#page);
    if (focused && !field?.isConnected) this.focus(focused);
  }

  /** @param {number} page */
  #show(page) {
    const rows = this.#rows;
    this.#page = Math.max(0, Math.min(page, Math.ceil(rows.length / PAGE_ROWS) - 1));
    const first = this.#page * PAGE_ROWS;
    let count = rows.slice(0, first).filter((row) => !isBlank(row)).length;
    const shown = rows.slice(first, first + PAGE_ROWS).flatMap((row, offset) => {
      const number = isBlank(row) ? undefined : ++count;
      const own = { key: row.key, row, index: first + offset, number, item: this.#items.get(row.key) };
      return marksOf(row).length ? [own, { ...own, key: problemId(row) }] : [own];
    });
    this.#lines.show(shown);
    element("pager").hidden = rows.length <= PAGE_ROWS;
    element("page").textContent = `${first + 1}–${Math.min(first + PAGE_ROWS, rows.length)}`;
  }

  /** @param {string} key */
  #remove(key) {
    const index = current().job.rows.findIndex((row) => row.key === key);
    if (index < 0) return;
    changeJob((job) => withoutEntry(job, "rows", key));
    this.focus({ index, column: "" });
  }

  /**
   * As in a spreadsheet, the arrow keys move up and down a column, and Enter goes on below the cell in which a run of
   * Tab keys began.
   * @param {KeyboardEvent} event
   */
  #moveFocus(event) {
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
    const own = this.#lines.keyOf(target);
    const index = this.#rows.findIndex((row) => row.key === own) + step;
    if (this.#rows[index]) this.focus({ index, column });
  }
}

export const table = new PieceTable();
