// Whatever is pasted, dropped or opened.

import { element, onClick, typed } from "../common/dom.js";

/** @typedef {{name: string, file: Blob, isInFolder?: boolean, text?: string}} Arrival A text has no name. */

/**
 * The files in a folder and below it, named from there.
 * @param {FileSystemEntry} entry
 * @param {string} [folder] Nothing for an entry that was dropped itself.
 * @param {boolean} [isNamed] Whether a folder is part of the names, since others came with it.
 * @returns {Promise<Arrival[]>}
 */
async function filesOf(entry, folder, isNamed = true) {
  if (entry.name.startsWith(".")) return [];
  const name = `${folder ?? ""}${entry.name}`;
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) =>
      /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject),
    );
    return [{ name, file, isInFolder: folder !== undefined }];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @type {FileSystemEntry[]} */
  const children = [];
  // A folder is read in batches, until one is empty.
  for (let count = -1; count < children.length;) {
    count = children.length;
    children.push(...(await new Promise((resolve, reject) => reader.readEntries(resolve, reject))));
  }
  children.sort((first, second) => first.name.localeCompare(second.name, undefined, { numeric: true }));
  return (await Promise.all(children.map((child) => filesOf(child, isNamed ? `${name}/` : "")))).flat();
}

/** @param {Iterable<File>} files */
const named = (files) => [...files].map((file) => ({ name: file.name, file }));

/** @param {DataTransfer} data */
async function dropped(data) {
  const [entries, files] = [[...data.items].flatMap((item) => item.webkitGetAsEntry() ?? []), named(data.files)];
  const folders = entries.filter((entry) => entry.isDirectory).length;
  return folders ? (await Promise.all(entries.map((entry) => filesOf(entry, undefined, folders > 1)))).flat() : files;
}

/** @param {(arrivals: Arrival[], target: EventTarget | null) => unknown} take The target is where they came down. */
export function onArrival(take) {
  const picker = typed("file", HTMLInputElement);
  onClick("open", () => picker.click());
  picker.addEventListener("change", () => {
    if (picker.files?.length) take(named(picker.files), null);
    picker.value = "";
  });
  document.addEventListener("paste", (event) => {
    const { target, clipboardData } = event;
    const text = clipboardData?.getData("text/plain") ?? "";
    const isField = target instanceof HTMLInputElement && target.type === "text";
    const isOneCell = !/[\t\n]/.test(text.trim());
    const isForField = isField && text.trim() !== "" && (isOneCell || !target.closest("td, .supply"));
    const arrivals = text.trim() ? [{ name: "", file: new Blob([text]), text }] : named(clipboardData?.files ?? []);
    if (document.querySelector("dialog[open]") || target instanceof HTMLTextAreaElement || isForField) return;
    event.preventDefault();
    take(arrivals, target);
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, async (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      element("main").classList.toggle("dropping", type === "dragover");
      if (type === "drop") take(await dropped(event.dataTransfer), event.target);
    });
  }
}
