// The server's routes.

/** @import {Analysis, News, Part, Plan, Problem, Reading, Result} from "./records.js" */

const ALBUM_KEY = "stripfit-album";
/** The server holds this browser's pictures under it. */
const ALBUM = albumId();

export class Refusal extends Error {
  /**
   * @param {Problem[]} problems
   * @param {Plan[]} [plans] How far a list was understood.
   */
  constructor(problems, plans = []) {
    super("the job was refused");
    this.problems = problems;
    this.plans = plans;
  }
}

/** The server has stopped. */
export class Silence extends Error {
  constructor() {
    super("stripfit does not answer. Start it again with “stripfit serve”; your work stays here, and can be saved.");
  }
}

function albumId() {
  const fresh = crypto.randomUUID();
  try {
    if (!localStorage.getItem(ALBUM_KEY)) localStorage.setItem(ALBUM_KEY, fresh);
    return localStorage.getItem(ALBUM_KEY) ?? fresh;
  } catch {
    return fresh;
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
  const given = new URLSearchParams(Object.entries({ ...query, album: ALBUM }).filter(([, value]) => value.trim()));
  const response = await fetch(`api/${route}?${given}`, { method: "POST", body }).catch(lost);
  if (response.ok) return response;
  const { problems, plans } = await response.json();
  throw new Refusal(problems, plans);
}

/** @returns {never} */
function lost() {
  throw new Silence();
}

/**
 * The server's JSON with its numbers as text, so that they keep every digit.
 * @param {string} text
 */
export const parseExactly = (text) =>
  JSON.parse(text.replace(/"(?:[^"\\]|\\.)*"|(-?[\d.]+)/g, (token, number) => (number ? `"${number}"` : token)));

/**
 * @param {string} text
 * @returns {Result}
 */
export const resultOf = (text) => ({ layout: JSON.parse(text), text });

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
  const { body } = await post("pack", job, { time_limit: seconds, all_widths: "true" });
  const reader = (body ?? lost()).pipeThrough(new TextDecoderStream()).getReader();
  for (let unfinished = ""; ;) {
    const chunk = await reader.read().catch(lost);
    const lines = (chunk.value ?? lost()).split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    for (const line of lines) {
      /** @type {News} */
      const news = JSON.parse(line);
      if (news.event === "failed") throw new Refusal(news.problems);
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

/** @param {string} layout With its job. The pieces that it lacks get new places. */
export const arrange = async (layout) => resultOf(await (await post("page/arrange", layout)).text());

/**
 * @param {string} layout
 * @param {string} ending
 * @param {Record<string, string>} choices
 */
export async function render(layout, ending, choices) {
  const response = await post(`render/${ending}`, layout, choices);
  /** @type {Part[] | null} */
  const warning = JSON.parse(response.headers.get("stripfit-warning") ?? "null");
  return { file: await response.blob(), warning };
}

/**
 * @param {string} layout
 * @returns {Promise<string[]>} Each page as SVG.
 */
export const reportPages = async (layout) => (await post("page/report", layout)).json();

/**
 * @param {string} job
 * @returns {Promise<Analysis>}
 */
export const explain = async (job) => (await post("explain", job)).json();

/** @param {string} name One of the paper's jobs. */
export const example = async (name) => (await post(`page/example/${name}`)).text();

/** @returns {Promise<string[]>} The names of the pictures that the server holds. */
export const heldPictures = async () => (await (await post(`page/album/${ALBUM}`)).json()).names;

/**
 * @param {string} name
 * @param {Blob} file
 * @returns {Promise<number>} Its number of pages.
 */
export const sendPicture = async (name, file) =>
  (await (await post(`page/album/${ALBUM}`, file, { name })).json()).pages;

/** @param {{name: string, page: string, trim: string}} picture */
export async function thumbnail(picture) {
  const response = await post("page/thumbnail", undefined, picture);
  const pixels = new Uint8ClampedArray(await response.arrayBuffer());
  return createImageBitmap(new ImageData(pixels, Number(response.headers.get("stripfit-width"))));
}
