// The server's routes.

/**
 * @typedef {string | {setting: string, value: string | null}} Part
 * @typedef {object} Problem
 * @property {string} kind
 * @property {number | null} row
 * @property {number | null} line
 * @property {string | null} setting
 * @property {string | null} value
 * @property {Part[]} parts The whole message.
 * @property {Part[]} reason The same without the row.
 * @typedef {{id?: string, width: string, height: string, quantity?: string, rotate?: boolean}} Item
 * @typedef {{x: string, y: string, width: string, height: string}} ExactBox
 * @typedef {ExactBox & {rotated?: boolean, sheet?: string}} ExactPlace
 * @typedef {{sheets?: string[], sheet_starts?: string[]}} KeptSheets
 * @typedef {KeptSheets & {placements: (ExactPlace & {item: string})[]}} Keep
 * @typedef {{items: Item[], defects?: ExactBox[], keep?: Keep, [setting: string]: unknown}} JobFile
 * @typedef {{job: JobFile, description: string, warning_parts: Part[][], is_whole_job: boolean}} Reading
 * @typedef {{x: number, y: number, width: number, height: number}} Box
 * @typedef {Box & {item: number, id: string | null, rotated: boolean, sheet?: number, kept?: boolean}} Placement
 * @typedef {{sheet: number, direction: "across" | "along", position: number, from: number, to: number}} Cut
 * @typedef {object} Layout
 * @property {string} [name]
 * @property {string} [unit]
 * @property {boolean} [fractions]
 * @property {number} width
 * @property {number} [spacing]
 * @property {number} [side_margin]
 * @property {number} [end_margin]
 * @property {number} height
 * @property {number[]} [sheets]
 * @property {number[]} [sheet_starts]
 * @property {{defects?: Box[]}} [job]
 * @property {number} lower_bound
 * @property {boolean} optimal
 * @property {number} utilization
 * @property {number} [price]
 * @property {number} [cost]
 * @property {Placement[]} placements
 * @property {Cut[]} [cuts]
 * @typedef {{event: "progress", seconds: number, width: number, height: number, lower_bound: number}} Progress
 * @typedef {{event: "started", id: string, warning_parts: Part[][]} | Progress
 *   | {event: "done", widths: string | null, warnings: string[]}
 *   | {event: "failed", error: string} | (Layout & {event?: undefined})} News
 * @typedef {Box & {number: number, item: number, id: string | null, set: string, bottom_supporters: number[]}} Step
 * @typedef {{number: number, span: [number, number], occupation: {value: number}}} Region
 * @typedef {{width: number, height: number, lower_bound: number, pieces: Step[], regions: Region[]}} Analysis
 */

const LOST = "stripfit does not answer. Start it again with “stripfit serve”; your work stays on this page.";

export class Refusal extends Error {
  /** @param {Problem[]} problems */
  constructor(problems) {
    super("the job was refused");
    this.problems = problems;
  }
}

/**
 * A problem that the page has found itself.
 * @param {string} text
 * @param {string | null} setting
 * @returns {Problem}
 */
export const ownProblem = (text, setting = null) => ({
  kind: "missing",
  row: null,
  line: null,
  setting,
  value: null,
  parts: [text],
  reason: [text],
});

/**
 * @param {unknown} error
 * @returns {Problem[]}
 */
export const problemsOf = (error) =>
  error instanceof Refusal ? error.problems : [ownProblem(error instanceof Error ? error.message : String(error))];

/**
 * @param {string} route
 * @param {BodyInit} [body]
 * @param {Record<string, string>} query Empty values are left out.
 */
async function post(route, body, query = {}) {
  const given = new URLSearchParams(Object.entries(query).filter(([, value]) => value.trim()));
  const response = await fetch(`api/${route}?${given}`, { method: "POST", body }).catch(lost);
  if (!response.ok) throw new Refusal((await response.json()).problems);
  return response;
}

/** @returns {never} */
function lost() {
  throw new Error(LOST);
}

/**
 * The server's JSON with its numbers as text, so that they keep every digit.
 * @param {string} text
 */
export const parseExactly = (text) =>
  JSON.parse(text.replace(/"(?:[^"\\]|\\.)*"|(-?[\d.]+)/g, (token, number) => (number ? `"${number}"` : token)));

/**
 * The job in any file, with its numbers as text.
 * @param {BodyInit} file
 * @param {Record<string, string>} [settings]
 * @returns {Promise<Reading>}
 */
export async function read(file, settings) {
  return parseExactly(await (await post("read", file, settings)).text());
}

/**
 * Each piece of news from a search, and its text.
 * @param {string} job
 * @param {string} seconds
 * @returns {AsyncGenerator<[News, string]>}
 */
export async function* pack(job, seconds) {
  const { body } = await post("pack", job, { time_limit: seconds });
  const reader = (body ?? lost()).pipeThrough(new TextDecoderStream()).getReader();
  for (let unfinished = ""; ;) {
    const chunk = await reader.read().catch(lost);
    const lines = (chunk.value ?? lost()).split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    for (const line of lines) {
      /** @type {News} */
      const news = JSON.parse(line);
      if (news.event === "failed") throw new Error(news.error);
      yield [news, line];
      if (news.event === "done") return;
    }
  }
}

/**
 * A search that has just ended by itself is no error.
 * @param {string} id
 */
export const stop = (id) => post(`stop/${id}`).catch(() => undefined);

/**
 * @param {string} layout
 * @param {string} ending
 */
export async function render(layout, ending) {
  const response = await post(`render/${ending}`, layout);
  /** @type {Part[] | null} */
  const warning = JSON.parse(response.headers.get("stripfit-warning") ?? "null");
  return { file: await response.blob(), warning };
}

/**
 * @param {string} job
 * @returns {Promise<Analysis>}
 */
export const explain = async (job) => (await post("explain", job)).json();
