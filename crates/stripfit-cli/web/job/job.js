// The job as it is typed, and its way to and from a job file.

import { formatLength, formatPrice } from "../common/numbers.js";

/**
 * @import {ExactPlace, JobFile, Keep, KeptSheets} from "../common/api.js"
 * @typedef {typeof COLUMNS[number]} Column
 * @typedef {Record<Column, string> & {kept?: ExactPlace[]}} Row Its kept pieces go with it when rows come and go.
 * @typedef {Record<string, string>} Settings By the names of the form's fields, and "fractions".
 * @typedef {{rows: Row[], settings: Settings, keptSheets?: KeptSheets}} Job
 */

const PLAIN_SETTINGS = ["name", "unit", "spacing", "side_margin", "end_margin", "max_length"];
const LIST_SETTINGS = ["width", "price"];
/** They count only while guillotine cuts are switched on. */
export const GUILLOTINE_SETTINGS = ["stages", "first_cut"];
const ROTATIONS = ["rotate", "no_rotate"];
const TEXT_KEYS = [...PLAIN_SETTINGS, ...LIST_SETTINGS, ...GUILLOTINE_SETTINGS, "guillotine", "fractions"];
/** A comma between digits is a decimal mark. */
const LIST_SEPARATOR = /;|, | or /;
const COLUMNS = /** @type {const} */ (["id", "width", "height", "quantity", "rotate"]);
/** A cell that is empty or starts like a number, and one that is a whole line of a list. */
const ONE_NUMBER = /^\s*($|[\d.¼-¾⅐-⅞])/;
const TWO_NUMBERS = /\d\D{0,3}[x×*;|] ?\d|,.*\d,\d/;
/** @type {Record<string, string>} */
const ANSWERS = { "": "", yes: "true", true: "true", no: "false", false: "false" };

/** @returns {Row} */
export const blankRow = () => ({ id: "", width: "", height: "", quantity: "", rotate: "" });

/** @param {Row} row */
export const isBlank = (row) => !(row.id + row.width + row.height + row.quantity).trim();

/** @param {Settings} settings Whether any length is typed in, which a new unit would give another meaning. */
export const hasLengths = (settings) =>
  ["width", "spacing", "side_margin", "end_margin", "max_length", "defects"].some((key) => settings[key]?.trim());

/** @param {string} [text] */
export const defectLines = (text = "") =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);

/** @param {Row[]} rows */
export const keptCount = (rows) => rows.reduce((sum, row) => sum + (isBlank(row) ? 0 : (row.kept?.length ?? 0)), 0);

/**
 * Makes these the job's only kept pieces.
 * @param {Job} job
 * @param {Row[]} itemRows The row of each item that the placements name.
 * @param {Keep} keep
 */
export function setKept(job, itemRows, { placements, sheets, sheet_starts }) {
  for (const row of [...job.rows, ...itemRows]) delete row.kept;
  for (const { item, sheet, x, y, width, height, rotated } of placements)
    (itemRows[Number(item)].kept ??= []).push({ sheet, x, y, width, height, rotated });
  job.keptSheets = { sheets, sheet_starts };
}

/** @returns {Job} */
export const blankJob = () => ({ rows: [], settings: { time: "5" } });

/** @returns {Job} */
export function exampleJob() {
  const lines = [
    "Window left,620,880,1,false",
    "Window right,620,880,1,false",
    "Door,540,412.5,2,",
    "Fascia,1300,180,1,",
    "Opening hours,297,420,2,",
    "Sale,700,250,3,",
    "Shelf strip,80,900,4,",
    "Logo,300,300,3,",
    "Price tag,148,105,12,",
  ];
  const rows = lines
    .map((line) => line.split(","))
    .map(([id, width, height, quantity, rotate]) => ({ id, width, height, quantity, rotate }));
  return {
    rows,
    settings: { name: "Shop front", width: "1370", unit: "mm", spacing: "5", rotation: "rotate", time: "5" },
  };
}

/**
 * The rows with pasted cells written over them from a cell on, or nothing if the text is a list of its own: one with a
 * header, or one that is pasted at the start of a blank row.
 * @param {Row[]} rows
 * @param {string} text
 * @param {{index: number, column: string}} cell
 */
export function withCells(rows, text, { index, column }) {
  const columns = COLUMNS.slice(COLUMNS.findIndex((name) => name === column));
  const lines = text
    .replace(/\r?\n$/, "")
    .split(/\r?\n/)
    .map((line) => line.split("\t"));
  /** @type {(cell: string, at: number) => boolean} */
  const suits = (cell, at) =>
    columns[at] === "id" ||
    (columns[at] === "rotate" ? cell.toLowerCase() in ANSWERS : ONE_NUMBER.test(cell) && !TWO_NUMBERS.test(cell));
  const fits = lines.every((cells) => cells.length <= columns.length && cells.every(suits));
  const isTyped = column === "id" && lines.some((cells) => cells.length === 1 && TWO_NUMBERS.test(cells[0]));
  const startsRow = isBlank(rows[index]) && ["id", "width"].includes(column);
  if (!fits || isTyped || (startsRow && lines[0].length > 1)) return undefined;
  const filled = lines.map((cells, offset) => ({
    ...(rows[index + offset] ?? blankRow()),
    ...Object.fromEntries(
      cells.map((cell, at) => [columns[at], columns[at] === "rotate" ? ANSWERS[cell.toLowerCase()] : cell]),
    ),
  }));
  return [...rows.slice(0, index), ...filled, ...rows.slice(index + filled.length)];
}

/**
 * The job file, in which sizes stay as typed, and the row of each of its items and of each kept piece.
 * @param {Job} job
 */
export function toFile({ rows, settings, keptSheets }) {
  const defects = defectLines(settings.defects);
  const isKeeping = keptCount(rows) > 0;
  /** @type {Record<string, unknown>} */
  const file = { format: settings.guillotine || defects.length || isKeeping ? "stripfit-job/2" : "stripfit-job/1" };
  for (const key of PLAIN_SETTINGS) file[key] = settings[key]?.trim() || undefined;
  for (const key of LIST_SETTINGS) {
    const values = (settings[key] ?? "")
      .split(LIST_SEPARATOR)
      .map((value) => value.trim())
      .filter(Boolean);
    file[key] = values.length > 1 ? values : values[0];
  }
  if (settings.guillotine) {
    const stages = settings.stages?.trim() || undefined;
    file.guillotine = true;
    file.stages = /^\d{1,9}$/.test(stages ?? "") ? Number(stages) : stages;
    file.first_cut = settings.first_cut || undefined;
  }
  if (settings.rotation) file[settings.rotation] = true;
  if (settings.fractions && ["in", ""].includes(settings.unit ?? "")) file.fractions = true;
  if (defects.length) file.defects = defects;
  const itemRows = rows.filter((row) => !isBlank(row));
  file.items = itemRows.map(({ id, width, height, quantity, rotate }) => ({
    id: id || undefined,
    width,
    height,
    quantity: quantity.trim() || undefined,
    rotate: rotate ? rotate === "true" : undefined,
  }));
  const placements = itemRows.flatMap((row, item) =>
    (row.kept ?? []).map((place) => ({ item, id: row.id || undefined, ...place })),
  );
  if (isKeeping) file.keep = { ...keptSheets, placements };
  return { text: JSON.stringify(file), itemRows, keptRows: placements.map(({ item }) => itemRows[item]) };
}

/**
 * Whether the page has a field for everything in a job file. It would drop the rest.
 * @param {JobFile} file
 */
export function fitsThePage(file) {
  /** @type {(record: object, keys: readonly string[]) => boolean} */
  const hasOnly = (record, keys) => Object.keys(record).every((key) => keys.includes(key));
  return (
    hasOnly(file, ["format", "items", "defects", "keep", ...TEXT_KEYS, ...ROTATIONS]) &&
    file.items.every((item) => hasOnly(item, COLUMNS))
  );
}

/**
 * The rows of a job file, and just the settings that it has.
 * @param {JobFile} file
 * @returns {Job}
 */
export function fromFile(file) {
  const length = (/** @type {string} */ text) =>
    file.fractions && text.length < 15 && !text.startsWith("-") ? formatLength(Number(text), true) : text;
  const price = (/** @type {string} */ text) => formatPrice(Number(text), String(file.unit));
  /** @type {Settings} */
  const settings = {};
  for (const key of TEXT_KEYS.filter((key) => key in file)) {
    const spell =
      { name: String, unit: String, fractions: String, guillotine: String, first_cut: String, price }[key] ?? length;
    settings[key] = [file[key]]
      .flat()
      .map((value) => spell(String(value)))
      .join("; ");
  }
  for (const rotation of ROTATIONS) if (file[rotation]) settings.rotation = rotation;
  if (file.defects)
    settings.defects = file.defects
      .map(({ x, y, width, height }) => `${length(x)}, ${length(y)}, ${length(width)} x ${length(height)}`)
      .join("\n");
  const rows = file.items.map((item) => ({
    id: item.id ?? "",
    width: length(item.width),
    height: length(item.height),
    quantity: item.quantity ?? "1",
    rotate: String(item.rotate ?? ""),
  }));
  const job = { rows, settings };
  if (file.keep) setKept(job, rows, file.keep);
  return job;
}
