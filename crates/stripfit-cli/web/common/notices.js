// What the page has to say: its status, a notice, and a question.

import { problemsOf } from "./api.js";
import { create, element, onClick, typed } from "./dom.js";
import { inPageWords } from "./words.js";

/** @param {string} text */
export function setStatus(text) {
  element("status").textContent = text;
}

/** @param {string} text */
export function notify(text) {
  element("notice").hidden = !text;
  element("notice-text").textContent = text;
}

/** @param {unknown} error */
export function notifyOfFailure(error) {
  const lines = problemsOf(error).map((problem) => inPageWords(problem.parts));
  notify(lines.join("\n"));
}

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
