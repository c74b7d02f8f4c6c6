// The figures on the first screen.

import { rowsOf } from "../../shared/data.js";
import { byId, element, fill } from "../../shared/dom.js";
import { percent, rounded } from "../../shared/format.js";
import { showTable } from "../../shared/table.js";

/** @import { Design, Row } from "../../shared/data.js" */
/** @import { Report } from "../read_report.js" */

/**
 * A box with one headline figure.
 * @param {string} label
 * @param {string} value
 * @param {[string, string] | null} aside A smaller line below it, as a label and a value.
 */
function tile(label, value, aside) {
  const below =
    aside && element("dd", { class: "other" }, `${aside[0]}: `, element("b", {}, aside[1]));
  return element("div", {}, element("dt", {}, label), element("dd", {}, value), below);
}

/**
 * @param {Row} lead
 * @param {Row} other
 * @param {Design} design
 */
function savingTile(lead, other, { trial, periods, periodDays }) {
  const saving = other.mean - lead.mean;
  const size = Math.abs(saving) <= 1e-9 * other.mean ? 0 : Math.abs(saving);
  const label = `${saving < 0 && size > 0 ? "Extra cost" : "Saving"}, per ${periodDays ? "year" : trial}`;
  const value = periodDays ? (size * 365) / (periods * periodDays) : size;
  return tile(label, rounded(value), ["Against", other.design]);
}

/** @param {Report} report */
export function showDecision({ tables, designs, recommended, against }) {
  const rows = rowsOf(tables.designs);
  const [design, lead] = [designs[recommended ?? 0], rows[recommended ?? 0]];
  const other = against === null ? null : rows[against];
  /** @type {[string, string, (value: number) => string][]} */
  const figures = [
    ["formula_cost", `Formula cost, per ${design.trial}`, rounded],
    ["mean", `Realized mean, per ${design.trial}`, rounded],
    ["period_shortage_probability", "Shortage probability", percent],
    ["var_99", `VaR 0.99, per ${design.trial}`, rounded],
  ];
  const tiles = figures.map(([key, label, format]) =>
    tile(label, format(lead[key]), other && [other.design, format(other[key])]),
  );
  if (recommended !== null && other) tiles[0] = savingTile(lead, other, design);
  fill(byId("tiles"), ...tiles);
  fill(
    byId("tile-note"),
    "The realized mean is the average cost with failures played out, shortages included. ",
    "The shortage probability is the share of periods in which some demand is not served. ",
    `VaR 0.99 is the cost that only 1 ${design.trial} in 100 exceeds.`,
  );

  const builds = rowsOf(tables.steps).some((row) => row.outlay !== 0);
  const investment = builds ? ["outlay", "payback_years"] : [];
  showTable(byId("step-table"), tables.steps, {
    title: "From today to the recommended network",
    keys: ["step", "mean", "saving", "period_shortage_probability", ...investment],
    fixedOrder: true,
  });
}
