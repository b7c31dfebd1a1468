// The files of the job's pictures. The browser keeps them, and the server holds copies while it runs.

import * as api from "../common/api.js";

/** @import {Row} from "./job.js" */

const [DATABASE, STORE] = ["stripfit", "pictures"];
const PICTURE_NAME = /\.(png|jpe?g|jpe|jfif|webp|tiff?|svg|pdf|ai)$/i;

/** @type {Map<string, Blob>} */
const files = new Map();
/** @type {Map<string, Promise<ImageBitmap | undefined>>} */
const thumbnails = new Map();
/** The server works on few requests at once, so thumbnails are asked for one by one. */
let latestThumbnail = Promise.resolve(/** @type {unknown} */ (undefined));
let restored = Promise.resolve();

/** @param {string} name */
export const isPictureName = (name) => PICTURE_NAME.test(name);

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
const outcome = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function openStore() {
  const opening = indexedDB.open(DATABASE);
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE, { keyPath: "name" });
  return (await outcome(opening)).transaction(STORE, "readwrite").objectStore(STORE);
}

/**
 * Brings back the pictures that these rows name, and lets the others go.
 * @param {Row[]} rows
 */
export function restorePictures(rows) {
  const wanted = new Set(rows.map((row) => row.file));
  const restore = async () => {
    const store = await openStore();
    for (const { name, file } of await outcome(store.getAll())) {
      if (wanted.has(name)) files.set(name, file);
      else store.delete(name);
    }
  };
  // Without a store, the server names each picture that has to be dropped again.
  restored = restore().catch(() => undefined);
}

/**
 * Returns its number of pages.
 * @param {string} name It takes the place of an earlier picture of this name.
 * @param {Blob} original
 */
export async function addPicture(name, original) {
  // The browser cannot read a file again once it has changed on the disk.
  const file = new Blob([await original.arrayBuffer()]);
  const pages = await api.sendPicture(name, file);
  if (files.has(name)) thumbnails.clear();
  files.set(name, file);
  await openStore()
    .then((store) => outcome(store.put({ name, file })))
    .catch(() => undefined);
  return pages;
}

/**
 * Sends what the server lacks, as after its restart.
 * @param {{file?: string}[]} rows
 */
export async function sendPictures(rows) {
  const names = new Set(rows.flatMap((row) => row.file ?? []));
  if (names.size === 0) return;
  await restored;
  const held = new Set(await api.heldPictures());
  for (const [name, file] of files) if (names.has(name) && !held.has(name)) await api.sendPicture(name, file);
}

/**
 * Nothing for a picture that is missing, since its piece is of use without it.
 * @param {string} name
 * @param {number | string | undefined} page
 * @param {boolean | undefined} trim
 */
export function thumbnailOf(name, page, trim) {
  const picture = { name, page: String(page ?? ""), trim: trim ? "true" : "" };
  const key = JSON.stringify(picture);
  const fetchOne = () => api.thumbnail(picture);
  const forget = () => void thumbnails.delete(key);
  const thumbnail =
    thumbnails.get(key) ??
    latestThumbnail.then(() => fetchOne().catch(() => sendPictures([{ file: name }]).then(fetchOne))).catch(forget);
  if (!thumbnails.has(key)) latestThumbnail = thumbnail;
  thumbnails.set(key, thumbnail);
  return thumbnail;
}
