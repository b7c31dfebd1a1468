// Steps through the FQW packing piece by piece, and says why each goes where it does.

import * as api from "../common/api.js";
import { typed } from "../common/dom.js";
import { analysisScene } from "../drawing/scenes.js";
import { viewer } from "../drawing/viewer.js";
import { lacksOfSupply, withJob } from "../form/problems.js";
import { filledRolls, filledStock, isOnSheets } from "../job/job.js";
import { albumOf } from "../job/pictures.js";
import { requestOf, toFile } from "../job/request.js";
import { current } from "../work/work.js";

/**
 * @import {Analysis, Step} from "../common/records.js"
 * @import {Scene} from "../drawing/scenes.js"
 * @import {Job} from "../job/job.js"
 * @import {Steps} from "./stepper.js"
 */

/** @type {Record<string, string>} */
const TURNS = {
  F: "is the tallest piece left that still fits into the first row, F",
  Q: "is the widest piece left that takes at most half the roll, so it is next in Q",
  W: "is wider than half the roll, and such pieces, W, come last",
};
const MOST_NAMED = 4;
/** The keys of a job that bear on the plain roll of the paper. */
const PLAIN_KEYS = ["unit", "spacing", "side_margin", "rotate", "no_rotate", "grain", "dpi", "print_dpi", "trim"];
export const subject = typed("subject", HTMLSelectElement);

/** @param {number[]} numbers */
function named(numbers) {
  const shown = numbers.slice(0, MOST_NAMED).map(String);
  if (numbers.length > MOST_NAMED) shown.push("others");
  return `piece${numbers.length > 1 ? "s" : ""} ${new Intl.ListFormat("en-GB").format(shown)}`;
}

/**
 * @param {Step} piece
 * @param {Scene} scene
 */
function narrate(piece, { pieces, lengths }) {
  const { number, id, set, x, y, bottom_supporters: below, left_supporters: left } = piece;
  const down = below.length
    ? `No gap lower down holds it, so it rests on ${named(below)}`
    : "The start of the roll has room for it";
  const side = left.length ? `${named(left)} stop${left.length > 1 ? "" : "s"} it` : "it meets the edge";
  const name = `Piece ${number} of ${pieces.length} (${id ? `${id}, ` : ""}${lengths.size(piece)})`;
  return `${name} ${TURNS[set]}. ${down}, and it slides left until ${side}, at (${lengths.bare(x)}, ${lengths.bare(y)}).`;
}

/**
 * @param {Analysis} analysis
 * @param {Scene} scene
 */
function conclude({ height, lower_bound: bound }, { lengths }) {
  return (
    "Where 13/6 comes from: a piece went higher only where every gap below was too narrow, so the roll is at " +
    "least half covered, with the full first row making up for the top. That alone would give twice the optimum. One " +
    "band, just above the first row, may be only a " +
    "third covered, and that costs at most a sixth of the optimum more: 2 + 1/6 = 13/6. " +
    `Here the length ${lengths.bare(height)} is ${(height / bound).toFixed(2)} times the lower bound ${lengths.bare(bound)}.`
  );
}

/**
 * The job's pieces on one plain roll: the first, or one as wide as the first sheet.
 * @param {Job} job
 */
async function explainOwn(job) {
  const { file } = toFile(job);
  const [{ width }] = isOnSheets(job) ? filledStock(job) : filledRolls(job);
  const items = /** @type {object[]} */ (file.items).map((item) => ({
    ...item,
    material: undefined,
    value: undefined,
  }));
  const plain = { ...Object.fromEntries(PLAIN_KEYS.map((key) => [key, file[key]])), width, items };
  return api.explain(JSON.stringify(plain), await albumOf(requestOf(job).pictures));
}

/**
 * The analysis of the job or the example that is chosen. Nothing if there are problems.
 * @param {boolean} showsProblems
 */
export async function analyse(showsProblems) {
  const { job } = current();
  const run = async () => (subject.value ? api.explain(await api.example(subject.value), "") : explainOwn(job));
  if (subject.value || !showsProblems) return run().catch(() => undefined);
  /** @type {Analysis | undefined} */
  let analysis;
  const lacks = lacksOfSupply(job).filter(({ setting }) => setting !== "spacing");
  await withJob(async () => (analysis = await run()), lacks);
  return analysis;
}

/**
 * @param {Analysis} analysis
 * @returns {Steps}
 */
export function pieceSteps(analysis) {
  const scene = analysisScene(analysis);
  const { pieces } = scene;
  viewer.show(scene);
  const show = (/** @type {number} */ step) => {
    const piece = analysis.pieces[step];
    Object.assign(scene, { shown: step + 1, showsRegions: !piece });
    viewer.highlight(piece ? [{ ...pieces[step], tone: "lit" }] : []);
    if (piece) viewer.reveal(pieces[step]);
    return piece ? narrate(piece, scene) : conclude(analysis, scene);
  };
  return { count: pieces.length + 1, show };
}
