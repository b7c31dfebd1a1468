// Keeps the work in the browser. Each tab has a work of its own, which no other tab writes to.

import { resultOf } from "../common/api.js";
import { files } from "../common/files.js";
import { notify } from "../common/notices.js";
import { blankJob, filledRows, hasLengths, newKey } from "../job/job.js";
import { Database } from "./database.js";
import { earlierWork, forgetEarlierWork } from "./migration.js";
import { current, onChange } from "./work.js";

/**
 * @import {Result} from "../common/records.js"
 * @import {Packed, Work} from "./work.js"
 * @typedef {{id: string, name: string, rows: number, time: number}} Summary
 */

/** In the storage of the tab, the id of its work. In that of the browser, this and an id say that a tab has it open. */
const [OWN, OPEN] = ["stripfit-work", "stripfit-open/"];
/** After a write, the next waits so many times as long as that one has held up the page. */
const REST = 10;

/** @type {Database | undefined} */
let database;
let id = newKey();
/** @type {Map<string, unknown>} The parts as they were last written. */
let stored = new Map();
let [isResting, isWanted] = [false, false];

const warn = () => notify("This browser cannot keep the job over a reload. Use “Save job”.");

/**
 * @param {Work} work
 * @returns {Map<string, unknown>}
 */
function partsOf({ job, packed }) {
  const ids = [
    ...[...job.pictures.values()].map((picture) => picture.id),
    ...(packed?.request.pictures ?? []).map(([, id]) => id),
    ...job.lists.map((list) => list.key),
  ];
  const rows = filledRows(job).length;
  const summary = { name: job.settings.name?.trim() || job.rows[0]?.id || "", rows, time: Date.now() };
  const parts = rows || hasLengths(job) || job.settings.name ? { summary, job, packed } : {};
  return new Map(Object.entries({ ...parts, ...Object.fromEntries(ids.map((id) => [id, files.get(id)])) }));
}

/**
 * A layout is stored as its text alone.
 * @param {Packed} packed
 * @param {(result: Result) => any} convert
 */
const withResults = (packed, convert) => ({
  ...packed,
  result: convert(packed.result),
  widths: packed.widths.map((result) => result && convert(result)),
});

/** @param {Work} work */
async function write(work) {
  const parts = partsOf(work);
  const names = [...new Set([...parts.keys(), ...stored.keys()])].filter(
    (name) => parts.get(name) !== stored.get(name),
  );
  const packed = work.packed && withResults(work.packed, ({ text, figures }) => ({ text, figures }));
  stored = parts;
  if (!database) throw new Error("there is no database");
  sessionStorage.setItem(OWN, id);
  await database.write(
    id,
    names.map((name) => [name, name === "packed" && parts.has(name) ? packed : parts.get(name)]),
  );
}

async function store() {
  isWanted = isResting;
  if (isResting) return;
  isResting = true;
  const began = performance.now();
  const writing = write(current()).catch(() => {
    stored = new Map();
    warn();
  });
  const pause = REST * (performance.now() - began);
  await Promise.all([writing, new Promise((resolve) => setTimeout(resolve, pause))]);
  isResting = false;
  if (isWanted) store();
}

/** @returns {Promise<Summary[]>} The works of other tabs and of earlier visits, the latest first. */
export async function otherWorks() {
  const all = (await database?.readEach("summary")) ?? [];
  const others = all.filter((each) => each.id !== id).map(({ id, value }) => ({ id, ...value }));
  return others.sort((first, second) => second.time - first.time);
}

/** @param {string} other */
export function openWork(other) {
  sessionStorage.setItem(OWN, other);
  location.reload();
}

/** @param {string} other */
export const removeWork = (other) => database?.remove(other);

/** @param {string} other */
export const isOpenElsewhere = (other) => localStorage.getItem(OPEN + other) !== null;

/**
 * The tab's own work, or else the latest. If another tab has it open, this one goes on with a copy.
 * @param {Database} database
 * @returns {Promise<Work>}
 */
async function load(database) {
  const earlier = await earlierWork();
  if (earlier) {
    await write(earlier).then(forgetEarlierWork, warn);
    return earlier;
  }
  const wanted = sessionStorage.getItem(OWN) ?? (await otherWorks())[0]?.id ?? id;
  const parts = await database.read(wanted);
  for (const [name, value] of parts) if (value instanceof Blob) files.set(name, value);
  const packed = parts.has("packed") ? withResults(parts.get("packed"), resultOf) : undefined;
  if (!isOpenElsewhere(wanted)) {
    [id, stored] = [wanted, parts.set("packed", packed)];
    sessionStorage.setItem(OWN, id);
  }
  return { job: parts.get("job") ?? blankJob(), packed };
}

/** Returns the work to begin with, and keeps all that follows. */
export async function keepWork() {
  onChange((_, before) => before.job && store());
  try {
    database = await Database.open();
    const work = await load(database);
    localStorage.setItem(OPEN + id, "");
    addEventListener("pagehide", () => {
      if (isWanted) write(current());
      localStorage.removeItem(OPEN + id);
    });
    // A page that comes back from the browser's history may have lost its work to another tab meanwhile.
    addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
    return work;
  } catch {
    return { job: blankJob() };
  }
}
