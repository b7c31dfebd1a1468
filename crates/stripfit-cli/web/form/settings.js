// The form with the settings. It shows those that apply, and folds away those that few jobs need.

import { choice, create, element, typed } from "../common/dom.js";
import { fields as table } from "../common/fields.js";
import { showText } from "../common/lines.js";
import { applies, filledLines, isOnSheets, settingOf, withSettings } from "../job/job.js";
import { changeJob, current, onChange } from "../work/work.js";
import { allMarks, onMarks } from "./problems.js";

/** @import {Field} from "./entries.js" */

/** In characters. A longer label takes two columns. */
const SHORT_LABEL = 17;
/** In milliseconds. Letters that follow each other so closely are one word. */
const TYPING_PAUSE = 1000;

export const form = typed("settings", HTMLFormElement);

for (const { name, kind, label, placeholder, choices, section, help } of table.filter(({ section }) => section)) {
  const input =
    kind === "lines"
      ? create("textarea", { name, placeholder, rows: 3, wrap: "off", spellcheck: false })
      : create("input", kind === "switch" ? { name, type: "checkbox", role: "switch" } : { name, placeholder });
  const field = choices.length ? choice(choices, "", { name }) : input;
  const className = `${kind === "switch" ? "switch" : ""} ${label.length > SHORT_LABEL ? "double" : ""}`;
  const [group, own] = [
    element(`${section}-fields`),
    create("label", { className, title: help }, create("span", {}, label), field),
  ];
  // The fields of the page itself stand between those that are typed and the switches.
  group.insertBefore(own, kind === "switch" ? null : group.querySelector(".own"));
}

const fields = /** @type {Field[]} */ ([...form.elements].filter((field) => field.matches("[name]:not([type=radio])")));
const supplies = /** @type {RadioNodeList} */ (form.elements.namedItem("supply"));

/** @param {Field} field */
const valueOf = (field) => (field.type === "checkbox" ? (field.matches(":checked") ? "true" : "") : field.value);

function show() {
  const { job } = current();
  supplies.value = job.settings.supply;
  for (const field of fields) {
    const [label, text] = [field.closest("label"), settingOf(job, field.name)];
    if (field instanceof HTMLInputElement && field.type === "checkbox") field.checked = Boolean(text);
    else showText(field, text);
    if (label) label.hidden = !applies(job, field.name);
  }
  const isSet = (/** @type {Field} */ field) => applies(job, field.name) && valueOf(field).trim();
  const within = (/** @type {string} */ id) => fields.filter((field) => element(id).contains(field));
  element("printing").hidden = !job.rows.some((row) => row.file) && !within("printing").some(isSet);
  element("flaws").hidden = isOnSheets(job);
  const [isSawn, spacing] = [settingOf(job, "guillotine"), fields.find(({ name }) => name === "spacing")];
  spacing?.previousElementSibling?.replaceChildren(isSawn ? "Kerf" : "Spacing");
  spacing?.setAttribute(
    "placeholder",
    isSawn && isOnSheets(job) ? `e.g. ${job.settings.unit === "in" ? "1/8" : 3}` : "0",
  );
  // So that nothing is forgotten while it is folded away.
  const counts = {
    "defect-count": filledLines(job.settings.defects).length,
    "option-count": within("options").filter((field) => !["time", "grain"].includes(field.name) && isSet(field)).length,
    "printing-count": within("printing").filter(isSet).length,
  };
  for (const [id, count] of Object.entries(counts)) element(id).textContent = count ? `(${count})` : "";
}

/** @param {import("./problems.js").Mark} [first] Each problem stands below the group of its field, or else above Pack. */
function showMarks(first) {
  const marks = allMarks().filter(({ key }) => !key);
  const fieldOf = (/** @type {{cell?: string}} */ { cell }) =>
    fields.find((field) => field.name === cell && !field.closest("[hidden]"));
  for (const field of fields) field.ariaInvalid = marks.some((mark) => fieldOf(mark) === field) ? "true" : null;
  const boxOf = (/** @type {Field | undefined} */ field) =>
    field?.closest(".group")?.querySelector(".problem") ?? element("problem");
  for (const box of form.querySelectorAll(".group > .problem, #problem")) {
    const own = marks.filter((mark) => boxOf(fieldOf(mark)) === box);
    box.textContent = own.map(({ text }) => text).join("\n");
  }
  const atFault = first && !first.key ? fieldOf(first) : undefined;
  atFault?.closest("details")?.setAttribute("open", "");
  atFault?.focus();
  if (atFault) boxOf(atFault).scrollIntoView({ block: "nearest" });
}

/** @param {Field} select A browser takes the second "m" of "mm" to mean the next choice that starts with "m". */
function chooseByTyping(select) {
  let [word, time] = ["", 0];
  select.addEventListener("keypress", (event) => {
    const { key, timeStamp } = /** @type {KeyboardEvent} */ (event);
    if (!/^[a-z]$/i.test(key)) return;
    event.preventDefault();
    [word, time] = [(timeStamp - time < TYPING_PAUSE ? word : "") + key.toLowerCase(), timeStamp];
    const options = [...select.querySelectorAll("option")];
    const option = options.find(({ text }) => text === word) ?? options.find(({ text }) => text.startsWith(word));
    if (option) changeJob((job) => withSettings(job, { [select.name]: option.value }), select);
  });
}

for (const field of fields) {
  const step = field.type === "checkbox" || field instanceof HTMLSelectElement ? undefined : field;
  field.addEventListener("input", () => changeJob((job) => withSettings(job, { [field.name]: valueOf(field) }), step));
  if (field.name === "unit") chooseByTyping(field);
}
for (const radio of supplies)
  radio.addEventListener("change", () => changeJob((job) => withSettings(job, { supply: supplies.value })));
onChange(({ job }, before) => job === before.job || show());
onMarks(showMarks);
