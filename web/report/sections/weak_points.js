// Which failures cost most, how full the warehouses get, and which branches suffer most.

import { sort } from "d3";

import { plainBar, showBars } from "../../shared/charts/bars.js";
import { rowsOf } from "../../shared/data.js";
import { byId, captionOf, fill } from "../../shared/dom.js";
import { amount, percent } from "../../shared/format.js";
import { blue, ink, sky, vermilion } from "../../shared/palette.js";
import { showTable } from "../../shared/table.js";

/** @import { Bar } from "../../shared/charts/bars.js" */
/** @import { Caption } from "../../shared/charts/figure.js" */
/** @import { Design, Row } from "../../shared/data.js" */

/**
 * @typedef {object} Ranking
 * @property {string} key The column to rank by. Rows in which it is blank are left out.
 * @property {(row: Row) => Bar} barOf
 * @property {string} [none] What to say if no row is left.
 * @property {number} [reference] A value to mark on each bar.
 */

const mostBars = 10;

/**
 * Charts the highest rows of a table.
 * @param {string} id Of the figure.
 * @param {readonly Row[]} rows
 * @param {Caption & Ranking} options
 */
function showRanking(id, rows, { key, barOf, none, ...caption }) {
  const ranked = rows.filter((row) => row[key] !== null).sort((a, b) => b[key] - a[key]);
  if (ranked.length === 0) return void fill(byId(id), ...captionOf(caption.title, none));
  if (ranked.length > mostBars) caption.note += ` The highest ${mostBars} of ${ranked.length}.`;
  showBars(byId(id), ranked.slice(0, mostBars).map(barOf), caption);
}

/** @param {Row} row A warehouse. */
function utilizationBar(row) {
  const { normal_utilization: normal, worst_utilization: worst, asked_utilization: asked } = row;
  return {
    label: row.site,
    value: `${percent(normal)} → ${percent(Math.max(worst, asked))}`,
    parts: [
      { from: 0, to: normal, colour: blue },
      { from: normal, to: worst, colour: sky },
      { from: worst, to: Math.max(worst, asked), colour: vermilion },
    ],
  };
}

/** @param {Design} design */
export function drawWeakPoints({ tables, trial }) {
  const warehouses = rowsOf(tables.warehouses);
  showRanking("stress", rowsOf(tables.stress), {
    key: "extra_cost",
    barOf: (row) => plainBar(row.failed, amount(row.extra_cost), row.extra_cost, vermilion),
    title: "If one warehouse fails",
    note: "Extra cost of one period without it.",
  });
  showRanking("tail", warehouses, {
    key: "tail_share",
    barOf: (row) => plainBar(row.site, percent(row.tail_share), row.tail_share, blue),
    title: `Who drives the worst 5% of ${trial}s`,
    note: "Share of their extra cost, by primary.",
    none: `No simulated ${trial} cost more than a normal one.`,
  });
  showRanking("utilization", warehouses, {
    key: "asked_utilization",
    barOf: utilizationBar,
    title: "How full the warehouses get",
    note: "Share of capacity asked for: normally → in the worst failure of one other warehouse.",
    none: "No warehouse has a limit to its capacity.",
    reference: 1,
    legend: [
      ["box", blue, "Normal load"],
      ["box", sky, "Taken over"],
      ["box", vermilion, "Turned away"],
      ["upright", ink, "Capacity"],
    ],
  });
}

/** @param {Design} design */
export function listWeakPoints({ tables }) {
  const effects = ["unserved", "branches_hit", "branches_short", "overloaded"];
  showTable(byId("stress-table"), tables.stress, {
    title: "Every single failure",
    keys: ["failed", "cost", "extra_cost", ...effects],
  });
  const service = ["mean_unserved", "shortage_probability", "fill_rate"];
  const shared = rowsOf(tables.branch_risk).some((row) => row.primaries > 1);
  showTable(byId("branch-table"), tables.branch_risk, {
    title: "The most exposed branches",
    note: `Ranked by the demand that goes unserved.${shared ? " Where a branch has several primaries, the main one is shown." : ""}`,
    keys: ["branch", "primary", "backup", "demand", ...service],
    rows: sort(rowsOf(tables.branch_risk), (row) => -row.mean_unserved),
    search: true,
  });
}
