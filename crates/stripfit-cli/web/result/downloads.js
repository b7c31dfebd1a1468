// The files of a layout, and the job as a file.

import * as api from "../common/api.js";
import { download, element, onClick, typed } from "../common/dom.js";
import { ask, failureWords, notifyAtResult } from "../common/notices.js";
import { inJobWords } from "../common/words.js";
import { withJob } from "../form/problems.js";
import { toSaved } from "../job/file.js";
import { filledRows } from "../job/job.js";
import { albumOf } from "../job/pictures.js";
import { current, isUpToDate, onChange } from "../work/work.js";
import { pack } from "./search.js";

const [format, labels] = [typed("format", HTMLSelectElement), typed("labels", HTMLSelectElement)];
const button = typed("download", HTMLButtonElement);

const fileName = () => current().job.settings.name?.trim() || "stripfit";

/**
 * The layout to hand out. If the job has changed since, the user says which.
 * @param {string} verb
 */
export async function layoutToHandOut(verb) {
  if (isUpToDate()) return current().packed;
  const answers = [`${verb} the old layout`, "Pack first"];
  const answer = await ask(
    "The job has changed since this layout was made, and the layout does not have those changes.",
    answers,
  );
  return answer === answers[0] || (answer && (await pack())) ? current().packed : undefined;
}

async function downloadLayout() {
  const ending = format.value;
  const packed = await layoutToHandOut("Download");
  if (!packed) return;
  const { layout, text } = packed.result;
  button.ariaBusy = "true";
  try {
    const [album, name] = [await albumOf(packed.request.pictures), fileName()];
    // A PNG holds one sheet, and a browser drops some of many downloads.
    if (ending === "print.png" && (layout.sheets?.length ?? 1) > 1)
      return download(await api.printSheets(text, { album, name }), `${name}-sheets.zip`);
    const { file, warning } = await api.render(text, ending, {
      album,
      labels: ending === "labels.pdf" ? labels.value : "",
    });
    download(file, `${name}-layout.${ending}`);
    notifyAtResult(inJobWords(warning ?? []));
  } catch (error) {
    notifyAtResult(failureWords(error));
  } finally {
    button.ariaBusy = null;
  }
}

/** Without the server the job's problems cannot be known, and the work matters more. */
async function saveJob() {
  const { job } = current();
  const isSound = await withJob(({ text }, album) =>
    api.check(text, album).catch((error) => error instanceof api.Silence || Promise.reject(error)),
  );
  const question =
    "The job has the problems that are marked. The page opens it as it is, and the command line does not.";
  if (isSound || (filledRows(job).length > 0 && (await ask(question, ["Save anyway"]))))
    download(new Blob([toSaved(job)]), `${fileName()}-job.json`);
}

function showFormats() {
  const layout = current().packed?.result.layout;
  const hasPictures = Boolean(layout?.job?.items.some((item) => item.file));
  const isOnStock = Boolean(layout?.sheet_stock);
  const hasSheets = !layout?.placements.every((piece) => piece.length);
  /** @type {Record<string, boolean>} */
  const isOffered = {
    "print.pdf": hasPictures,
    "print.png": hasPictures,
    "offcuts.csv": isOnStock,
    "stock.csv": isOnStock,
    ...{ "cut.svg": hasSheets, "plot.pdf": hasSheets, dxf: hasSheets },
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
onChange(({ packed }, before) => packed === before.packed || showFormats());
