// What the page has to say: its status, a notice, and a question.

import { problemsOf } from "./api.js";
import { create, element, onClick, typed } from "./dom.js";
import { inJobWords } from "./words.js";

/** @param {string} text */
export function setStatus(text) {
  element("status").textContent = text;
}

/** @type {(id: string) => (text: string) => void} */
const noticeAt = (id) => (text) => {
  element(id).hidden = !text;
  element(`${id}-text`).textContent = text;
};

/** Above the pieces, and above the drawing. Each goes when the job changes. */
export const [notify, notifyAtResult] = ["notice", "result-notice"].map(noticeAt);

/** @param {unknown} error */
export const failureWords = (error) =>
  problemsOf(error)
    .map((problem) => inJobWords(problem.parts))
    .join("\n");

/** @param {unknown} error */
export const notifyOfFailure = (error) => notify(failureWords(error));

/**
 * Returns the answer that was chosen, or nothing for Cancel. The last one is the advised one.
 * @param {string} question
 * @param {string[]} answers
 * @returns {Promise<string>}
 */
export function ask(question, answers) {
  const dialog = typed("question", HTMLDialogElement);
  const buttons = ["", ...answers].map((answer) => {
    const isAdvised = answer === answers.at(-1);
    const onclick = () => dialog.close(answer);
    return create(
      "button",
      { onclick, className: isAdvised ? "primary" : "", autofocus: isAdvised },
      answer || "Cancel",
    );
  });
  element("question-text").textContent = question;
  element("answers").replaceChildren(...buttons);
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

onClick("dismiss", () => notify(""));
onClick("dismiss-result", () => notifyAtResult(""));
