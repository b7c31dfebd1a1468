// The form with the settings. It shows those that apply, and folds away those that few jobs need.

import { element, typed } from "../common/dom.js";
import { applies } from "../job/file.js";
import { defectLines, isOnSheets } from "../job/job.js";
import { releasePins } from "../job/pins.js";
import { change, edit, on, work } from "../work/work.js";

export const form = typed("settings", HTMLFormElement);
const fields = [...form.elements]
  .filter(
    (field) =>
      field instanceof HTMLInputElement || field instanceof HTMLSelectElement || field instanceof HTMLTextAreaElement,
  )
  .filter((field) => field.name !== "supply");
const supplies = /** @type {RadioNodeList} */ (form.elements.namedItem("supply"));

/** @param {typeof fields[number]} field */
const isSwitch = (field) => field.type === "checkbox";

/** @param {typeof fields[number]} field */
const valueOf = (field) => (isSwitch(field) ? (field.matches(":checked") ? "true" : "") : field.value);

/** @param {import("../job/job.js").Job} job On sheets, a gap that is yet to be typed is that of a saw. */
const isKerf = (job) => Boolean(job.settings.guillotine) || (isOnSheets(job) && !job.settings.spacing?.trim());

function showWhatApplies() {
  const { job } = work;
  for (const field of fields) {
    const label = field.closest("label");
    if (label) label.hidden = !applies(job, field.name);
  }
  const isSet = (/** @type {typeof fields[number]} */ field) => applies(job, field.name) && valueOf(field).trim();
  const within = (/** @type {string} */ id) => fields.filter((field) => element(id).contains(field));
  element("printing").hidden = !job.rows.some((row) => row.file) && !within("printing").some(isSet);
  element("flaws").hidden = isOnSheets(job);
  element("spacing-label").textContent = isKerf(job) ? "Kerf" : "Spacing";
  // So that nothing is forgotten while it is folded away.
  const counts = {
    "defect-count": defectLines(job.settings.defects).length,
    "option-count": within("options").filter((field) => !["time", "grain"].includes(field.name) && isSet(field)).length,
    "printing-count": within("printing").filter(isSet).length,
  };
  for (const [id, count] of Object.entries(counts)) element(id).textContent = count ? `(${count})` : "";
}

function show() {
  const { settings } = work.job;
  supplies.value = settings.supply;
  for (const field of fields) {
    if (field instanceof HTMLInputElement && isSwitch(field)) field.checked = Boolean(settings[field.name]);
    else field.value = settings[field.name] ?? "";
  }
}

for (const field of fields) {
  const isTyped = !isSwitch(field) && !(field instanceof HTMLSelectElement);
  field.addEventListener("input", () =>
    edit(isTyped ? field : undefined, () => {
      const { job } = work;
      if (field.name === "spacing" && isKerf(job)) {
        job.settings.guillotine = "true";
        /** @type {HTMLInputElement} */ (form.elements.namedItem("guillotine")).checked = true;
      }
      job.settings[field.name] = valueOf(field);
    }),
  );
}
for (const radio of supplies)
  radio.addEventListener("change", () =>
    change((job) => {
      job.settings.supply = supplies.value;
      releasePins(job);
    }),
  );
on(["job"], show);
on(["job", "edit"], showWhatApplies);
