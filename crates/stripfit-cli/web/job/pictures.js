// The pictures of a job. Each is known by its contents, so that no two are ever taken for each other.

import * as api from "../common/api.js";
import { pictureEndings } from "../common/fields.js";
import { files } from "../common/files.js";

/** @import {Picture} from "./job.js" */

/** @type {Map<string, Promise<ImageBitmap | undefined>>} */
const thumbnails = new Map();
/** The server works on few requests at once, so thumbnails are asked for one by one. */
let latestThumbnail = Promise.resolve(/** @type {unknown} */ (undefined));

/** @param {string} name */
export const isPictureName = (name) => pictureEndings.some((ending) => name.toLowerCase().endsWith(`.${ending}`));

/**
 * @param {string} name
 * @param {Blob} file
 * @returns {Promise<Picture>}
 */
export async function addPicture(name, file) {
  const picture = await api.sendPicture(name, file);
  files.set(picture.id, file);
  return picture;
}

/**
 * The id under which the server knows these pictures by their names. It is sent any that it lacks, as after its restart.
 * @param {[name: string, id: string][]} pictures
 */
export async function albumOf(pictures) {
  if (pictures.length === 0) return "empty";
  const { id: album, missing } = await api.sendAlbum(pictures);
  for (const [name, id] of pictures) {
    const file = missing.includes(id) && files.get(id);
    if (file) await api.sendPicture(name, file);
  }
  return album;
}

/**
 * Nothing for a picture that is missing, since its piece is of use without it.
 * @param {string} name
 * @param {string | undefined} id
 * @param {number | string | undefined} page
 * @param {boolean | undefined} trim
 */
export async function thumbnailOf(name, id, page, trim) {
  if (!id) return undefined;
  const view = { name, page: String(page ?? ""), trim: trim ? "true" : "" };
  const key = JSON.stringify([id, view.page, view.trim]);
  const fetchOne = async () => api.thumbnail({ ...view, album: await albumOf([[name, id]]) });
  const thumbnail = thumbnails.get(key) ?? latestThumbnail.then(fetchOne).catch(() => void thumbnails.delete(key));
  if (!thumbnails.has(key)) latestThumbnail = thumbnail;
  thumbnails.set(key, thumbnail);
  return thumbnail;
}
