// Printing the page prints the report. The browser's own menu cannot wait for it, so it is fetched beforehand.

import * as api from "../common/api.js";
import { create, element, onClick } from "../common/dom.js";
import { notifyOfFailure } from "../common/notices.js";
import { isUpToDate, on, work } from "../work/work.js";
import { layoutToHandOut } from "./downloads.js";
import { isSearching } from "./search.js";

/** @import {Result} from "../common/records.js" */

/** The report of a larger layout is fetched only when it is asked for. */
const MOST_PIECES_BEFOREHAND = 3000;

/** @type {{result: Result, pages: string[]} | undefined} */
let report;

/** @param {Result} result */
async function fetchReport(result) {
  if (report?.result === result) return;
  const pages = await api.reportPages(result.text);
  if (work.packed?.result === result) report = { result, pages };
}

/** @param {string} svg The server has escaped all text in it. */
function toPage(svg) {
  const picture = document.importNode(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement, true);
  const [width, height] = ["width", "height"].map((side) => Number(picture.getAttribute(side)));
  return create("div", { className: width > height ? "landscape" : "portrait" }, picture);
}

function fillPaper() {
  const pages = report && report.result === work.packed?.result ? report.pages.map(toPage) : [];
  const lack = work.packed
    ? "The report is not ready. Use the page's own button “Print”."
    : "There is no layout to print yet.";
  const note =
    pages.length === 0 ? lack : isUpToDate() ? "" : "Outdated: the job has changed since this layout was made.";
  element("paper").replaceChildren(create("p", { className: "note" }, note), ...pages);
}

async function printReport() {
  const result = work.packed && (await layoutToHandOut("Print"));
  if (!result) return;
  try {
    await fetchReport(result);
    print();
  } catch (error) {
    notifyOfFailure(error);
  }
}

onClick("print", printReport);
addEventListener("beforeprint", fillPaper);
addEventListener("afterprint", () => element("paper").replaceChildren());
document.addEventListener("keydown", (event) => {
  if (event.key !== "p" || !(event.ctrlKey || event.metaKey) || !work.packed) return;
  event.preventDefault();
  printReport();
});
on(["job", "layout"], () => {
  const result = work.packed?.result;
  if (result && !isSearching() && result.layout.placements.length <= MOST_PIECES_BEFOREHAND)
    fetchReport(result).catch(() => undefined);
});
