// The edge banding, the rare cells and the extra columns of a row, which the table has no room for.

import { choice, create, element, typed } from "../common/dom.js";
import { bandedEdges, cellOf, EDGE, EDGES, EXTRA, isOnSheets } from "../job/job.js";
import { current } from "../work/work.js";
import { bind } from "./entries.js";

/** @import {Job, PieceRow} from "../job/job.js" */

/** @type {[string, string][]} */
export const OPTIONAL = [
  ["", "–"],
  ["true", "yes"],
];

/** @param {PieceRow} row */
export const extraSummary = (row) =>
  [...bandedEdges(row).map((edge) => [`Tape, ${edge}`, row.edges?.[edge]]), ...Object.entries(row.extra ?? {})]
    .flatMap(([title, text]) => (text ? `${title}: ${text}` : []))
    .join("\n");

/** @param {Job} job */
export const offersEdges = (job) => isOnSheets(job) || job.rows.some((row) => row.edges);

/** @param {PieceRow} row */
export function editExtra(row) {
  const { job } = current();
  const labelled = (/** @type {string} */ title, /** @type {string} */ name, placeholder = "") => {
    const field = create("input", { name, value: cellOf(row, name), placeholder });
    bind(field, "rows", row.key);
    return create("label", {}, title, field);
  };
  const edges = offersEdges(job) ? EDGES.map((edge) => labelled(`Tape, ${edge}`, EDGE + edge, "none")) : [];
  const optional = choice(OPTIONAL, cellOf(row, "optional"), { name: "optional" });
  bind(optional, "rows", row.key);
  const order = [
    labelled("Grain run", "run", "none"),
    labelled("Stack", "stack", "none"),
    labelled("Priority, 1 first", "priority", "none"),
    create("label", {}, "Optional", optional),
  ];
  const titles = new Set(job.rows.flatMap((each) => Object.keys(each.extra ?? {})));
  element("extra-title").textContent =
    `${edges.length ? "Edges and labels" : "On the labels"} of ${row.id || "this row"}`;
  element("edges-hint").hidden = edges.length === 0;
  element("extra-fields").replaceChildren(
    ...edges,
    ...order,
    ...[...titles].map((title) => labelled(title, EXTRA + title)),
  );
  typed("extra", HTMLDialogElement).showModal();
}
