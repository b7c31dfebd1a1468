// The way from the job as it is typed to a job file, and back.

import { formatAmount, formatLength, rateOf, withCurrency } from "../common/numbers.js";
import {
  blankRoll,
  blankStock,
  defectLines,
  filledRolls,
  filledStock,
  hasGrain,
  isBlank,
  isFree,
  isOnSheets,
  materialsOf,
  usualPer,
} from "./job.js";
import { pinCount, setPins } from "./pins.js";

/**
 * @import {ExactBox, JobFile} from "../common/records.js"
 * @import {Job, Roll, Settings} from "./job.js"
 */

const TEXTS = ["name", "unit", "currency", "stages", "first_cut", "grain", "dpi", "print_dpi"];
const LENGTHS = ["spacing", "side_margin", "end_margin", "max_length", "max_width", "bleed"];
const SWITCHES = ["guillotine", "fractions", "partial", "roll_per_material", "trim", "mirror", "marks"];
const ROTATIONS = ["rotate", "no_rotate"];
const FIRST_VERSION_KEYS = new Set([
  ...["format", "name", "unit", "width", "price", "spacing", "side_margin", "end_margin", "max_length", "fractions"],
  ...["items", "id", "height", "quantity", ...ROTATIONS],
]);
/** The currencies that are understood beside an amount. Any other travels along unseen. */
const PLAIN_CURRENCY = /^([A-Z]{0,2}[$€£¥₹₽₺₩₪₴₫]|[A-Z]{3})$/;

/**
 * Whether a setting counts, given the others.
 * @param {Job} job
 * @param {string} key
 */
export function applies(job, key) {
  const { settings } = job;
  if (["stages", "first_cut"].includes(key)) return Boolean(settings.guillotine);
  if (["partial", "least_offcut"].includes(key)) return isOnSheets(job);
  if (["max_length", "roll_per_material", "defects"].includes(key)) return !isOnSheets(job);
  if (key === "max_width") return !isOnSheets(job) && job.rolls.some((roll) => /^\s*auto\s*$/i.test(roll.width));
  return key !== "fractions" || ["in", ""].includes(settings.unit ?? "");
}

/** @param {string | undefined} text */
const given = (text) => text?.trim() || undefined;

/** @param {string | undefined} text A whole number is written as one, and all else is left for the server to refuse. */
const whole = (text) => (/^\d{1,9}$/.test(given(text) ?? "") ? Number(text) : given(text));

/** @param {(string | undefined)[]} values */
function oneOrAll(values) {
  const all = values.filter(Boolean);
  return all.length > 1 ? all : all[0];
}

/**
 * @param {string} amount It may say itself what it is for.
 * @param {string} per
 */
const priceText = (amount, per) =>
  given(amount) &&
  (["sheet", "unit"].includes(per) || /\/| per /.test(amount) ? amount.trim() : `${amount.trim()}/${per}`);

/**
 * The job file, in which sizes stay as typed, and the row of each of its items, entries of stock and kept pieces.
 * @param {Job} job
 */
export function toFile(job) {
  const { rows, settings } = job;
  /** @type {Record<string, unknown>} */
  const file = { format: "" };
  const own = (/** @type {string} */ key) => (applies(job, key) ? settings[key] : undefined);
  for (const key of [...TEXTS, ...LENGTHS, "least_offcut"]) file[key] = given(own(key));
  for (const key of SWITCHES) file[key] = own(key) ? true : undefined;
  file.stages = whole(own("stages"));
  if (settings.rotation) file[settings.rotation] = true;
  if (defectLines(own("defects")).length) file.defects = defectLines(settings.defects);

  const itemRows = rows.filter((row) => !isBlank(row));
  const stockRows = isOnSheets(job) ? filledStock(job) : [];
  if (stockRows.length) file.stock = stockRows.map(toStock);
  if (!isOnSheets(job)) {
    const rolls = filledRolls(job);
    file.width = oneOrAll(rolls.map((roll) => given(roll.width)));
    file.price = oneOrAll(rolls.map((roll) => priceText(roll.price, roll.per || usualPer(settings))));
    if (materialsOf(itemRows).length > 1) file.roll_per_material = true;
  }
  const items = itemRows.map((row) => ({
    id: row.id || undefined,
    width: row.file ? given(row.width) : row.width,
    height: row.file ? given(row.height) : row.height,
    quantity: whole(row.quantity),
    rotate: row.rotate ? row.rotate === "true" : undefined,
    grain: hasGrain(row) ? row.rotate : undefined,
    material: given(row.material),
    value: given(row.value),
    file: row.file,
    page: whole(row.page),
    extra: row.extra,
  }));
  file.items = items;
  const placements = itemRows.flatMap((row, item) =>
    (row.kept ?? []).map((place) => ({ item, id: row.id || undefined, ...place })),
  );
  if (pinCount(rows)) {
    const entries = job.keptSheets?.sheet_stock?.map((row) => Math.max(0, stockRows.indexOf(job.stock[Number(row)])));
    file.keep = { ...job.keptSheets, sheet_stock: entries, placements };
  }
  const isOfFirstVersion = (/** @type {object} */ record) =>
    Object.entries(record).every(([key, value]) => value === undefined || FIRST_VERSION_KEYS.has(key));
  const isPlain = isOfFirstVersion(file) && items.every(isOfFirstVersion) && !applies(job, "max_width");
  file.format = isPlain ? "stripfit-job/1" : "stripfit-job/2";
  const keptRows = placements.map(({ item }) => itemRows[item]);
  return { file, text: JSON.stringify(file), itemRows, stockRows, keptRows };
}

/** @param {import("./job.js").StockRow} row */
function toStock(row) {
  const { id, width, height, quantity, price, per, material, defects, grain = "", extra } = row;
  return {
    id: id || undefined,
    width,
    height,
    quantity: whole(quantity) ?? (isFree(row) ? 1 : undefined),
    price: priceText(price, per),
    material: given(material),
    defects: defectLines(defects).length ? defectLines(defects) : undefined,
    grain: grain === "assumed" ? "width" : grain || undefined,
    grained: ["height", "width"].includes(grain) || undefined,
    extra,
  };
}

/**
 * Whether the page has a place for everything in a job file. It would drop the rest.
 * @param {JobFile} file
 */
export function fitsThePage(file) {
  const known = [...FIRST_VERSION_KEYS, ...TEXTS, ...LENGTHS, ...SWITCHES, "least_offcut", "stock", "defects", "keep"];
  return Object.keys(file).every((key) => known.includes(key));
}

/**
 * @param {ExactBox} defect
 * @param {(text: string) => string} length
 */
export const defectLine = ({ x, y, width, height }, length = (text) => text) =>
  `${length(x)}, ${length(y)}, ${length(width)} x ${length(height)}`;

/**
 * The rows of a job file, and just the settings, rolls and stock that it has.
 * @param {JobFile} file
 * @returns {Job}
 */
export function fromFile(file) {
  const length = (/** @type {string} */ text) =>
    file.fractions && text.length < 15 && /^\d/.test(text) ? formatLength(Number(text), true) : text;
  const list = (/** @type {string} */ key) => [file[key] ?? []].flat().map(String);
  const lines = (/** @type {ExactBox[]} */ defects = []) => defects.map((box) => defectLine(box, length)).join("\n");
  /** @type {Settings} */
  const settings = {};
  for (const key of [...TEXTS, ...SWITCHES]) if (key in file) settings[key] = String(file[key]);
  for (const key of [...LENGTHS, "least_offcut"]) if (key in file) settings[key] = list(key).map(length).join(" x ");
  for (const rotation of ROTATIONS) if (file[rotation]) settings.rotation = rotation;
  if (file.defects) settings.defects = lines(file.defects);
  if (file.stock || file.width) settings.supply = file.stock ? "sheets" : "roll";
  const sign = PLAIN_CURRENCY.test(settings.currency ?? "") ? settings.currency : "";
  if (sign) settings.currency = "";

  const prices = list("price").map((price) => rateOf(Number(price), settings.unit));
  /** @type {Roll[]} */
  const rolls = list("width").map((width, index) => ({
    ...blankRoll(),
    width: length(width),
    ...(prices[index] && { price: withCurrency(prices[index].amount, sign), per: prices[index].per }),
  }));
  const stock = (file.stock ?? []).map(({ grain, grained, ...entry }) => ({
    ...blankStock(),
    ...(entry.price === "0" && { quantity: "unlimited" }),
    ...entry,
    grain: grained ? (grain ?? "height") : grain === "width" ? "assumed" : grain,
    width: length(entry.width),
    height: length(entry.height),
    price: entry.price === undefined ? "" : withCurrency(formatAmount(Number(entry.price)), sign),
    defects: lines(entry.defects),
  }));
  const rows = file.items.map(({ rotate = "", grain, grain_implied: isImplied, ...item }) => ({
    ...{ id: "", quantity: "1", material: "", value: "" },
    ...item,
    width: length(item.width),
    height: length(item.height),
    rotate: grain && !isImplied ? grain : String(rotate),
  }));
  const job = { rows, settings, rolls, stock };
  if (file.keep) setPins(job, { itemRows: rows, stockRows: stock }, file.keep);
  return job;
}
