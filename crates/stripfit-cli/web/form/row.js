// The line of one row in the table of pieces.

import { choice, create } from "../common/dom.js";
import { itemColour } from "../drawing/scenes.js";
import { bandedEdges, isBar, isOnSheets } from "../job/job.js";
import { thumbnailOf } from "../job/pictures.js";
import { current } from "../work/work.js";
import { bind, showEntry } from "./entries.js";
import { editExtra, extraSummary, OPTIONAL } from "./extra.js";

/**
 * @import {PieceColumn, PieceRow} from "../job/job.js"
 * @typedef {object} Shown
 * @property {string} key
 * @property {PieceRow} row
 * @property {number} index Among all rows.
 * @property {number} [number] Among those that are filled in, as messages and the paperwork count them.
 * @property {number} [item] In the layout.
 */

/** @type {Record<PieceColumn, string>} */
export const TITLES = {
  id: "Name",
  width: "Width",
  height: "Height",
  quantity: "Copies",
  rotate: "May turn",
  grain: "Grain",
  material: "Material",
  value: "Value",
  run: "Grain run",
  stack: "Stack",
  optional: "Optional",
  priority: "Priority",
};
/** @type {Record<string, [string, string][]>} */
const CHOICES = {
  rotate: [
    ["", "–"],
    ["true", "yes"],
    ["false", "no"],
  ],
  optional: OPTIONAL,
  grain: [
    ["", "–"],
    ["height", "↕\u2003along the height"],
    ["width", "↔\u2003along the width"],
  ],
};

/** @param {PieceColumn} name */
function fieldFor(name) {
  if (name in CHOICES) return choice(CHOICES[name], "", { name });
  const input = create("input", { name, autocomplete: "off" });
  if (name === "material") input.setAttribute("list", "materials");
  return input;
}

/**
 * Returns how to show a row's picture in this cell.
 * @param {HTMLElement} cell
 */
function thumbnailIn(cell) {
  let shown = "";
  return async (/** @type {PieceRow} */ { file, page }) => {
    const { pictures, settings } = current().job;
    const id = pictures.get(file ?? "")?.id;
    const wanted = file ? JSON.stringify([file, id, page, settings.trim]) : "";
    if (wanted === shown) return;
    shown = wanted;
    cell.querySelector("canvas")?.remove();
    if (!file) return;
    const title = id ? file : `${file} is missing; drop it here`;
    const canvas = create("canvas", { className: `thumbnail${id ? "" : " missing"}`, title, width: 1, height: 1 });
    cell.prepend(canvas);
    const picture = await thumbnailOf(file, id, page, Boolean(settings.trim));
    if (picture)
      Object.assign(canvas, { width: picture.width, height: picture.height })
        .getContext("2d")
        ?.drawImage(picture, 0, 0);
  };
}

/**
 * @param {string} key
 * @param {PieceColumn[]} columns
 * @param {boolean} hasExtra
 * @param {() => void} remove
 */
export function rowLine(key, columns, hasExtra, remove) {
  const fields = columns.map(fieldFor);
  const swatch = create("span", { className: "swatch" });
  const [extra, cross] = ["⋯", "×"].map((sign) => create("button", { className: "icon quiet" }, sign));
  const element = create(
    "tr",
    {},
    create("td", { className: "number" }, swatch),
    ...fields.map((field) => create("td", { className: field.name }, field)),
    create("td", { className: "remove" }, ...(hasExtra ? [extra] : []), cross),
  );
  const showThumbnail = thumbnailIn(element.cells[1]);
  for (const field of fields) bind(field, "rows", key);
  cross.onclick = remove;

  const show = (/** @type {Shown} */ { row, index, number, item }) => {
    const place = `row ${index + 1}`;
    element.classList.toggle("bad", showEntry(row, fields) !== "");
    fields.forEach((field, at) => {
      const name = columns[at];
      field.ariaLabel = `${TITLES[name]}, ${place}`;
      // A narrow screen has no room for the titles of some columns, and shows them here.
      const title = ["id", "material", "value", "run", "stack", "priority"].includes(name) ? TITLES[name] : "";
      const open = row.file ? "auto" : isBar(row) && isOnSheets(current().job) ? "bar" : "";
      if (field instanceof HTMLInputElement) field.placeholder = ["width", "height"].includes(name) ? open : title;
    });
    Object.assign(extra, {
      ariaLabel: `Edges and labels, ${place}`,
      title: extraSummary(row),
      onclick: () => editExtra(row),
    });
    extra.dataset.edges = bandedEdges(row).join(" ");
    cross.ariaLabel = `Remove ${place}`;
    swatch.textContent = String(number ?? "");
    swatch.style.background = item === undefined ? "" : itemColour(item);
    swatch.classList.toggle("packed", item !== undefined);
    showThumbnail(row);
  };
  return { element, show };
}
