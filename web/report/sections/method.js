// The settings, data and assumptions that the figures rest on.

import { rowsOf } from "../../shared/data.js";
import { byId, captionOf, element, fill } from "../../shared/dom.js";
import { showTable } from "../../shared/table.js";

/** @import { Design } from "../../shared/data.js" */

/** Each kind of note, its title, and what to say if there is none. */
const noteKinds = [
  [
    "assumption",
    "What was left out, guessed, defaulted or drawn",
    "The scenario gives the cost of a shortage and every chance of failing.",
  ],
  ["violation", "Planning rules that the design breaks"],
  ["warning", "Warnings about the design and its figures"],
];

/** @param {Design} design */
export function listMethod({ tables }) {
  const settings = rowsOf(tables.method).map(({ item, value }) =>
    element("div", {}, element("dt", {}, item), element("dd", {}, value)),
  );
  fill(byId("settings"), ...settings);

  showTable(byId("reconciliation-table"), tables.reconciliation, {
    title: "From your file to the demand",
    note: "What was read, less what was left out, is what was used. A what-if comes after this.",
    keys: ["step", "lines", "quantity"],
    fixedOrder: true,
  });

  const notes = noteKinds.flatMap(([kind, title, none]) => {
    const rows = rowsOf(tables.notes).filter((row) => row.kind === kind);
    if (rows.length === 0) return none ? captionOf(title, none) : [];
    const list = element("ul", {});
    for (const row of rows) list.append(element("li", {}, row.note));
    return [...captionOf(title), list];
  });
  fill(byId("notes"), ...notes);

  const effects = ["hit_probability", "capacity_loss", "duration_periods"];
  showTable(byId("hazard-table"), tables.hazard_list, {
    title: "Hazards",
    keys: ["hazard", "probability", ...effects, "exposed"],
  });
  showTable(byId("drawn-table"), tables.site_risk, {
    title: "Chances of failing that were drawn at random",
    keys: ["site", "failure_probability"],
    rows: rowsOf(tables.site_risk).filter((row) => row.drawn === "yes"),
    limit: Infinity,
  });
}
