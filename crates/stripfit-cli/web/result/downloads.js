// The files of a layout, and the job as a file.

import * as api from "../common/api.js";
import { download, element, onClick, typed } from "../common/dom.js";
import { ask, notify, notifyOfFailure } from "../common/notices.js";
import { inPageWords } from "../common/words.js";
import { toFile } from "../job/file.js";
import { sendPictures } from "../job/pictures.js";
import { withJob } from "../form/problems.js";
import { isUpToDate, on, work } from "../work/work.js";
import { pack } from "./search.js";

const [format, labels] = [typed("format", HTMLSelectElement), typed("labels", HTMLSelectElement)];
const button = typed("download", HTMLButtonElement);

const fileName = () => work.job.settings.name?.trim() || "stripfit";

/**
 * The layout to hand out. If the job has changed since, the user says which.
 * @param {string} verb
 */
export async function layoutToHandOut(verb) {
  if (isUpToDate()) return work.packed?.result;
  const answers = [`${verb} the old layout`, "Pack first"];
  const answer = await ask(
    "The job has changed since this layout was made, and the layout does not have those changes.",
    answers,
  );
  return answer === answers[0] || (answer && (await pack())) ? work.packed?.result : undefined;
}

async function downloadLayout() {
  const ending = format.value;
  const result = await layoutToHandOut("Download");
  if (!result) return;
  const { layout, text } = result;
  // A PNG holds one sheet.
  const count = ending === "print.png" ? (layout.sheets?.length ?? 1) : 1;
  const toMake = new Set(layout.placements.filter((piece) => !piece.done).map((piece) => piece.sheet ?? 0));
  button.ariaBusy = "true";
  try {
    await sendPictures(layout.job?.items ?? []);
    for (let sheet = 0; sheet < count; sheet++) {
      if (count > 1 && toMake.size > 0 && !toMake.has(sheet)) continue;
      const choices = { labels: ending === "labels.pdf" ? labels.value : "", sheet: count > 1 ? String(sheet) : "" };
      const { file, warning } = await api.render(text, ending, choices);
      download(file, `${fileName()}-${count > 1 ? sheet + 1 : "layout"}.${ending}`);
      if (warning) notify(inPageWords(warning));
    }
  } catch (error) {
    notifyOfFailure(error);
  } finally {
    button.ariaBusy = null;
  }
}

/** A job with problems does not open again as it is. Without the server they cannot be known, and the work matters more. */
async function saveJob() {
  const isSound = await withJob(({ text }) =>
    api.read(text).catch((error) => error instanceof api.Silence || Promise.reject(error)),
  );
  const { file, itemRows } = toFile(work.job);
  const question = "The job has the problems that are marked. A file with them has to be mended when it is opened.";
  if (isSound || (itemRows.length > 0 && (await ask(question, ["Save anyway"]))))
    download(new Blob([`${JSON.stringify(file, null, 2)}\n`]), `${fileName()}-job.json`);
}

function showFormats() {
  const layout = work.packed?.result.layout;
  const hasPictures = Boolean(layout?.job?.items.some((item) => item.file));
  const isOnStock = Boolean(layout?.sheet_stock);
  /** @type {Record<string, boolean>} */
  const isOffered = {
    "print.pdf": hasPictures,
    "print.png": hasPictures,
    "offcuts.csv": isOnStock,
    "stock.csv": isOnStock,
  };
  const [print] = format.options;
  const hasGainedPictures = hasPictures && print.hidden;
  for (const option of format.options) option.hidden = option.disabled = isOffered[option.value] === false;
  if (hasGainedPictures || format.selectedOptions[0]?.hidden) format.value = hasPictures ? "print.pdf" : "pdf";
  labels.hidden = format.value !== "labels.pdf";
  element("outputs").hidden = !layout;
}

format.addEventListener("change", showFormats);
onClick("download", downloadLayout);
onClick("save", saveJob);
on(["job", "layout"], showFormats);
