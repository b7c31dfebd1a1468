// From a job file to the job as it is typed, and the file of "Save job".

import { currencyPattern, fields } from "../common/fields.js";
import { FINEST_FRACTION, formatAmount, formatLength, rateOf, withCurrency } from "../common/numbers.js";
import { blankJob, blankRoll, blankRow, blankStock, isOnSheets, withSettings } from "./job.js";
import { withPins } from "./pins.js";
import { toFile } from "./request.js";

/**
 * @import {ExactBox, JobFile, Sized, Tape} from "../common/records.js"
 * @import {Job, Settings} from "./job.js"
 */

/** The currencies that are understood beside an amount. Any other travels along unseen. */
const PLAIN_CURRENCY = new RegExp(currencyPattern);
/** The most by which the packer rounds inches. */
const ROUNDING = 1.1e-6;
const MM_PER_INCH = 25.4;
const PRICE_WITH_MEASURE = /^([^/]*)\/(m|m2|yd|ft|in|ft2)$/;

/** @param {unknown} value */
const listOf = (value) => [value ?? []].flat().map(String);

/**
 * @param {ExactBox} defect
 * @param {(text: string) => string} length
 */
export const defectLine = ({ x, y, width, height }, length = (text) => text) =>
  `${length(x)}, ${length(y)}, ${length(width)} x ${length(height)}`;

/**
 * Such as "18 1/12" for 18.083334 inches, or "400 mm" for 15.748032.
 * @param {string} inches
 */
function unrounded(inches) {
  if (!/^\d+\.\d{5,}$/.test(inches) || Number.isInteger(Number(inches) * FINEST_FRACTION)) return undefined;
  const [whole, rest] = [Math.floor(Number(inches)), Number(inches) % 1];
  for (let parts = 3; parts <= FINEST_FRACTION; parts++) {
    const count = Math.round(rest * parts);
    if (Math.abs(rest - count / parts) < ROUNDING) return `${whole || ""} ${count}/${parts}`.trim();
  }
  const millimetres = Number((Number(inches) * MM_PER_INCH).toFixed(2));
  return Math.abs(millimetres / MM_PER_INCH - Number(inches)) < ROUNDING ? `${millimetres} mm` : undefined;
}

/**
 * @param {Tape} tape
 * @param {string} unit
 * @param {boolean} isOfList In a list, a thickness of 0 is one that is not known.
 */
function tapeLine({ id, thickness, price }, unit, isOfList) {
  const hasSigns = /[=@]/.test(id);
  const stated = thickness === "0" && isOfList && !hasSigns ? "" : `=${thickness}${unit}`;
  return `${id}${stated}${price || id.includes("@") ? `@${price ?? 0}` : ""}`;
}

/**
 * A job as the packer writes it, in the way that a person would type it.
 * @param {JobFile} file
 * @param {boolean} isRounded Whether its long decimals come from rounding, as those of a list do.
 * @returns {JobFile}
 */
export function asTyped(file, isRounded) {
  const length = (/** @type {string} */ text) =>
    (isRounded && file.unit === "in" && unrounded(text)) ||
    (file.fractions && text.length < 15 && /^\d/.test(text) ? formatLength(Number(text), true) : text);
  /** @param {Sized} box */
  const sides = ({ width = "", height = "", length: ofBar }) =>
    ofBar ? { length: length(ofBar) } : { width: length(width), height: length(height) };
  const lines = (/** @type {unknown} */ defects) =>
    /** @type {ExactBox[] | undefined} */ (defects)?.map((box) => defectLine(box, length));
  const sign = PLAIN_CURRENCY.test(String(file.currency)) ? String(file.currency) : "";
  const lengths = fields.filter(({ name, kind, has_lengths }) => has_lengths && kind === "text" && name in file);
  const rates = listOf(file.price).map((price) => rateOf(Number(price), listOf(file.unit)[0]));
  return {
    ...file,
    ...Object.fromEntries(lengths.map(({ name }) => [name, listOf(file[name]).map(length).join(" x ")])),
    ...(sign && { currency: "" }),
    width: listOf(file.width).map(length),
    price: rates.map(({ amount, per }) => withCurrency(amount, sign) + (per === "unit" ? "" : `/${per}`)),
    defects: lines(file.defects),
    tapes: /** @type {Tape[] | undefined} */ (file.tapes)?.map((tape) =>
      tapeLine(tape, String(file.unit ?? ""), isRounded),
    ),
    stock: file.stock?.map((entry) => ({
      ...(entry.price === "0" && { quantity: "unlimited" }),
      ...entry,
      ...sides(entry),
      price: entry.price && withCurrency(formatAmount(Number(entry.price)), sign),
      defects: lines(entry.defects),
    })),
    items: file.items.map((item) => ({ ...item, ...sides(item) })),
  };
}

/**
 * @param {string | undefined} text
 * @param {string} usual What a bare amount is for.
 */
function fromPrice(text = "", usual) {
  const [, price = text, per = text && usual] = PRICE_WITH_MEASURE.exec(text) ?? [];
  return { price, per };
}

/**
 * The rows of a typed job file, and just the settings, rolls and stock that it has.
 * @param {JobFile} file
 * @returns {Job}
 */
export function fromFile(file) {
  const text = (/** @type {unknown} */ value) => String(value ?? "");
  /** @type {Settings} */
  const settings = {};
  for (const { name, kind } of fields)
    if (kind !== "own" && file[name] !== undefined) settings[name] = listOf(file[name]).join("\n");
  for (const rotation of ["rotate", "no_rotate"]) if (file[rotation]) settings.rotation = rotation;
  const rolls = listOf(file.width).map((width, index) => ({
    ...blankRoll(),
    width,
    ...fromPrice(listOf(file.price)[index], "unit"),
  }));
  const stock = (file.stock ?? []).map(({ grain, grained, extra, length, ...entry }) => ({
    ...blankStock(),
    height: text(length),
    ...Object.fromEntries(Object.entries(entry).map(([name, value]) => [name, listOf(value).join("\n")])),
    ...(entry.price && fromPrice(entry.price, "sheet")),
    grain: grained ? (grain ?? "height") : grain === "width" ? "assumed" : text(grain),
    extra,
  }));
  const rows = file.items.map(({ grain, grain_implied: isImplied, extra, edges, length, ...item }) => ({
    ...blankRow(),
    height: text(length),
    ...Object.fromEntries(Object.entries(item).map(([name, value]) => [name, text(value)])),
    grain: isImplied ? "" : text(grain),
    extra,
    edges,
  }));
  const isOnStock = stock.length > 0 || file.items.some((item) => item.length);
  if (isOnStock || rolls.length) settings.supply = isOnStock ? "sheets" : "roll";
  const job = { ...blankJob(), rows, settings, rolls, stock };
  return withPins(job, { rows: rows.map(({ key }) => key), stock: stock.map(({ key }) => key) }, file.keep);
}

/**
 * What a job file leaves out is off or zero, where a new job on the page would start otherwise.
 * @param {Job} job
 * @returns {Job}
 */
export function asWholeJob(job) {
  const blank = blankJob();
  const { guillotine = "", spacing } = job.settings;
  const sawing = isOnSheets(job) && { guillotine, spacing: spacing || (guillotine && "0") };
  return {
    ...job,
    rolls: job.rolls.length ? job.rolls : blank.rolls,
    stock: job.stock.length ? job.stock : blank.stock,
    settings: { ...blank.settings, ...job.settings, ...sawing },
  };
}

/** @param {Job} job */
const otherSupply = (job) => (isOnSheets(job) ? "roll" : "sheets");

/**
 * The job file, and under `page` what only the page has a use for.
 * @param {Job} job
 */
export function toSaved(job) {
  const supply = otherSupply(job);
  const other = toFile(withSettings(job, { supply })).file;
  const names = [...fields.filter((field) => field.supply === supply).map(({ name }) => name), "keep"];
  const unused = Object.fromEntries(names.map((name) => [name, other[name]]));
  const page = { time: job.settings.time ?? "", has_usual_cuts: job.settings.guillotine === undefined, unused };
  return `${JSON.stringify({ ...toFile(job).file, page }, null, 2)}\n`;
}

/**
 * The job of a file that the page has saved, exactly as it was typed. Nothing for any other text, or if the file has
 * been edited into a form that the page would not write.
 * @param {string} text
 * @param {Job} [read] The job as the packer reads it, for such a file.
 */
export function fromSaved(text, read) {
  try {
    const { page, ...file } = JSON.parse(text);
    const typed = withSettings(fromFile(file), {
      supply: fromFile(file).settings.supply ?? "roll",
      guillotine: file.guillotine ? "true" : "",
    });
    const isAsSaved = JSON.stringify(toFile(typed).file) === JSON.stringify(file);
    const job = isAsSaved ? typed : read;
    if (!job) return undefined;
    const unused = fromFile({ ...page.unused, keep: undefined, items: [] });
    const { rolls, stock } = isOnSheets(job) ? { ...job, rolls: unused.rolls } : { ...job, stock: unused.stock };
    const keys = { rows: job.rows.map(({ key }) => key), stock: stock.map(({ key }) => key) };
    const { pins } = withPins(withSettings(job, { supply: otherSupply(job) }), keys, page.unused.keep);
    /** @type {Settings} */
    const settings = { ...unused.settings, supply: "roll", guillotine: "", ...job.settings, time: String(page.time) };
    if (isAsSaved && page.has_usual_cuts) delete settings.guillotine;
    return { ...asWholeJob({ ...job, rolls, stock }), pins, settings };
  } catch {
    return undefined;
  }
}
