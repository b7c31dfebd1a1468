// Printing the page prints the report. The browser's own menu cannot wait for it, so it is laid out beforehand.

import * as api from "../common/api.js";
import { create, element, onClick } from "../common/dom.js";
import { failureWords, notifyAtResult } from "../common/notices.js";
import { albumOf } from "../job/pictures.js";
import { current, isUpToDate, onChange } from "../work/work.js";
import { layoutToHandOut } from "./downloads.js";
import { isSearching } from "./search.js";
import { thumbnailsOf } from "./views.js";

/**
 * @import {Result} from "../common/records.js"
 * @import {Packed} from "../work/work.js"
 */

/** The report of a larger layout is fetched only when it is asked for. */
const MOST_PIECES_BEFOREHAND = 3000;

/** @type {{result: Result, isReady: Promise<void>} | undefined} */
let report;
/** @type {Result | undefined} */
let onPaper;
/** @type {string[]} */
let addresses = [];

/** @param {string} svg The server has escaped all text in it. */
function toPage(svg) {
  const picture = document.importNode(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement, true);
  const [width, height] = ["width", "height"].map((side) => Number(picture.getAttribute(side)));
  return create("div", { className: width > height ? "landscape" : "portrait" }, picture);
}

/** @param {ImageBitmap | undefined} picture */
async function addressOf(picture) {
  if (!picture) return "";
  const canvas = new OffscreenCanvas(picture.width, picture.height);
  canvas.getContext("2d")?.drawImage(picture, 0, 0);
  return URL.createObjectURL(await canvas.convertToBlob());
}

/** @param {Packed} packed */
async function layOut(packed) {
  const pages = (await api.reportPages(packed.result.text, await albumOf(packed.request.pictures))).map(toPage);
  const own = await Promise.all(thumbnailsOf(packed).map((thumbnail) => thumbnail.then(addressOf)));
  const loads = pages
    .flatMap((page) => [...page.querySelectorAll("image")])
    .map((image) => {
      image.setAttribute("href", own[Number(image.dataset.item)]);
      return new Promise((resolve) =>
        Object.assign(image, { onload: resolve, onerror: () => resolve(image.remove()) }),
      );
    });
  await Promise.all(loads);
  const isWanted = report?.result === packed.result;
  for (const address of isWanted ? addresses : own) URL.revokeObjectURL(address);
  if (!isWanted) return;
  [onPaper, addresses] = [packed.result, own];
  element("pages").replaceChildren(...pages);
}

/** @param {Packed} packed */
function prepare(packed) {
  if (report?.result !== packed.result) {
    report = { result: packed.result, isReady: layOut(packed) };
    report.isReady.catch(() => (report = undefined));
  }
  return report.isReady;
}

function finishPaper() {
  const { packed } = current();
  const isReady = packed && onPaper === packed.result;
  const lack = packed
    ? "The report is not ready. Use the page's own button “Print”."
    : "There is no layout to print yet.";
  const age = isUpToDate() ? "" : "Outdated: the job has changed since this layout was made.";
  element("paper-note").textContent = isReady ? age : lack;
  element("pages").hidden = !isReady;
}

async function printReport() {
  const packed = current().packed && (await layoutToHandOut("Print"));
  if (!packed) return;
  try {
    await prepare(packed);
    print();
  } catch (error) {
    notifyAtResult(failureWords(error));
  }
}

onClick("print", printReport);
addEventListener("beforeprint", finishPaper);
document.addEventListener("keydown", (event) => {
  if (event.key !== "p" || !(event.ctrlKey || event.metaKey) || !current().packed) return;
  event.preventDefault();
  printReport();
});
onChange(({ job, packed }, before) => {
  const isSmall = packed && packed.result.layout.placements.length <= MOST_PIECES_BEFOREHAND;
  if (isSmall && !isSearching() && (packed !== before.packed || job === before.job)) prepare(packed);
});
