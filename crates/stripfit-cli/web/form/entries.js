// What the tables of pieces, rolls and sheets share: a field for a cell, and the marks on an entry.

import { showText } from "../common/lines.js";
import { BLANKS, cellOf, withCell, withEntry } from "../job/job.js";
import { changeJob } from "../work/work.js";
import { marksOf } from "./problems.js";

/**
 * @import {Entry, TableName} from "../job/job.js"
 * @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Field A field, named as its cell.
 */

/**
 * @param {Field} field
 * @param {TableName} table
 * @param {string} key An entry that is not in the job yet is added.
 */
export function bind(field, table, key) {
  field.addEventListener("input", () =>
    changeJob(
      (job) => {
        /** @type {Entry} */
        const entry = job[table].find((each) => each.key === key) ?? { ...BLANKS[table](), key };
        return withEntry(job, table, withCell(entry, field.name, field.value));
      },
      field instanceof HTMLSelectElement ? undefined : field,
    ),
  );
}

/**
 * Returns the words of its problems.
 * @param {Entry} entry
 * @param {Field[]} fields
 */
export function showEntry(entry, fields) {
  const marks = marksOf(entry);
  for (const field of fields) {
    showText(field, cellOf(entry, field.name));
    field.ariaInvalid = marks.some(({ cell }) => cell === field.name) ? "true" : null;
    if (marks.length) field.setAttribute("aria-describedby", problemId(entry));
    else field.removeAttribute("aria-describedby");
  }
  return marks.map(({ text }) => text).join("\n");
}

/** @param {Entry} entry */
export const problemId = (entry) => `problem-${entry.key}`;
