// The server's routes.

/** @import {Analysis, CutStep, Figures, Form, News, Part, Plan, Problem, Reading, Result} from "./records.js" */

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

/**
 * A problem that the page has found itself.
 * @param {string} text
 * @param {Partial<Problem>} [facts]
 * @returns {Problem}
 */
export const ownProblem = (text, facts) => ({
  ...{ kind: "missing", row: null, among: null, line: null, setting: null, value: null },
  ...{ parts: [text], reason: [text] },
  ...facts,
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
  if (response.ok) return response;
  const { problems, plans } = await response.json();
  throw new Refusal(problems, plans);
}

/** @type {(...request: Parameters<typeof post>) => Promise<any>} */
const json = async (...request) => (await post(...request)).json();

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
 * @param {{text: string, figures: Figures}} sent
 * @returns {Result}
 */
export const resultOf = ({ text, figures }) => ({ layout: JSON.parse(text), text, figures });

/** @returns {Promise<Form>} */
export const form = () => json("page/form");

/**
 * The job in any file, with its numbers as text. A cell that cannot be read keeps out no row.
 * @param {BodyInit} file
 * @param {Record<string, string>} query
 * @returns {Promise<Reading>}
 */
export const read = async (file, query) => parseExactly(await (await post("page/list", file, query)).text());

/**
 * What a file seems to be a list of, or why it is none at all.
 * @param {Blob} file
 * @param {string} name
 * @returns {Promise<{looks_like: "pieces" | "stock" | "job", problem: Part[] | null}>}
 */
export const kindOf = (file, name) => json("page/kind", file, { name });

/**
 * @param {string} job
 * @param {string} album
 */
export const check = (job, album) => post("page/check", job, { album });

/**
 * Each piece of news from a search.
 * @param {string} job
 * @param {string} album
 * @param {string} seconds
 * @returns {AsyncGenerator<News>}
 */
export async function* pack(job, album, seconds) {
  const { body } = await post("pack", job, { album, time_limit: seconds });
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
      yield news;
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
 * @param {string} layout With its job. The pieces that it lacks get new places.
 * @param {string} album
 */
export const arrange = async (layout, album) => resultOf(await json("page/arrange", layout, { album }));

/**
 * Refuses pieces that cannot stay where they are.
 * @param {string} layout
 * @param {string} album
 */
export const judge = (layout, album) => post("page/judge", layout, { album });

/** @param {string} text A layout. */
export const withFigures = async (text) => resultOf({ text, figures: await json("page/figures", text) });

/**
 * @param {string} layout
 * @returns {Promise<CutStep[]>}
 */
export const cutSteps = (layout) => json("page/cuts", layout);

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
 * One archive with a PNG for each sheet.
 * @param {string} layout
 * @param {Record<"album" | "name", string>} choices
 */
export const printSheets = async (layout, choices) => (await post("page/sheets", layout, choices)).blob();

/**
 * @param {string} layout
 * @param {string} album
 * @returns {Promise<string[]>} Each page as SVG.
 */
export const reportPages = (layout, album) => json("page/report", layout, { album });

/**
 * @param {string} job
 * @param {string} album
 * @returns {Promise<Analysis>}
 */
export const explain = (job, album) => json("explain", job, { album });

/** @param {string} name One of the paper's jobs. */
export const example = async (name) => (await post(`page/example/${name}`)).text();

/**
 * @param {[name: string, id: string][]} pictures
 * @returns {Promise<{id: string, missing: string[]}>}
 */
export const sendAlbum = (pictures) => json("page/album", JSON.stringify(pictures));

/**
 * @param {string} name
 * @param {Blob} file
 * @returns {Promise<{id: string, pages: number}>}
 */
export const sendPicture = (name, file) => json("page/picture", file, { name });

/** @param {Record<"album" | "name" | "page" | "trim", string>} picture */
export async function thumbnail(picture) {
  const response = await post("page/thumbnail", undefined, picture);
  const pixels = new Uint8ClampedArray(await response.arrayBuffer());
  return createImageBitmap(new ImageData(pixels, Number(response.headers.get("stripfit-width"))));
}
