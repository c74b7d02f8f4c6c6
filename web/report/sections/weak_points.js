import { descending, sort } from "d3";

import { barChart } from "../../shared/charts/bars.js";
import { showChart } from "../../shared/charts/figure.js";
import { rowsOf } from "../../shared/data.js";
import { byId, captionOf, fill, legend } from "../../shared/dom.js";
import { amount, percent } from "../../shared/format.js";
import { blue, ink, sky, vermilion } from "../../shared/palette.js";
import { showTable } from "../../shared/table.js";

/** @import { Design, Row } from "../../shared/data.js" */
/** @import { Bar } from "../../shared/charts/bars.js" */

const mostBars = 10;

/**
 * Charts the rows that are greatest by `key`, leaving out those without it.
 * @param {string} id
 * @param {{title: string, note: string, legend?: HTMLElement, none?: string, limit?: number}} about
 * @param {readonly Row[]} rows
 * @param {string} key
 * @param {(row: Row) => Bar} barOf
 */
function showRanking(id, about, rows, key, barOf) {
  const known = rows.filter((row) => row[key] !== null);
  const ranked = sort(known, (a, b) => descending(a[key], b[key]));
  if (ranked.length === 0) return void fill(byId(id), ...captionOf(about.title, about.none));
  const part = ranked.length > mostBars ? ` The highest ${mostBars} of ${ranked.length}.` : "";
  showChart(byId(id), { ...about, note: about.note + part }, (width) =>
    barChart(ranked.slice(0, mostBars).map(barOf), width, about.limit),
  );
}

/**
 * @param {Row} row A warehouse.
 * @returns {Bar}
 */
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
  const stress = { title: "If one warehouse fails", note: "Extra cost of one period without it." };
  showRanking("stress", stress, rowsOf(tables.stress), "extra_cost", (row) => ({
    label: row.failed,
    value: amount(row.extra_cost),
    parts: [{ from: 0, to: row.extra_cost, colour: vermilion }],
  }));
  const tail = {
    title: `Who drives the worst 5% of ${trial}s`,
    note: "Share of their extra cost, by primary.",
    none: `No simulated ${trial} cost more than a normal one.`,
  };
  showRanking("tail", tail, warehouses, "tail_share", (row) => ({
    label: row.site,
    value: percent(row.tail_share),
    parts: [{ from: 0, to: row.tail_share, colour: blue }],
  }));
  const utilization = {
    title: "How full the warehouses get",
    note: "Share of capacity asked for: normally → in the worst failure of one other warehouse.",
    none: "No warehouse has a limit to its capacity.",
    limit: 1,
    legend: legend([
      ["box", blue, "Normal load"],
      ["box", sky, "Taken over"],
      ["box", vermilion, "Turned away"],
      ["upright", ink, "Capacity"],
    ]),
  };
  showRanking("utilization", utilization, warehouses, "asked_utilization", utilizationBar);
}

/** @param {Design} design */
export function listWeakPoints({ tables }) {
  showTable(byId("stress-table"), tables.stress, {
    title: "Every single failure",
    keys: [
      "failed",
      "cost",
      "extra_cost",
      "unserved",
      "branches_hit",
      "branches_short",
      "overloaded",
    ],
  });
  const shared = rowsOf(tables.branch_risk).some((row) => row.primaries > 1);
  showTable(byId("branch-table"), tables.branch_risk, {
    title: "The most exposed branches",
    note: `Ranked by the demand that goes unserved.${shared ? " Where a branch has several primaries, the main one is shown." : ""}`,
    keys: [
      "branch",
      "primary",
      "backup",
      "demand",
      "mean_unserved",
      "shortage_probability",
      "fill_rate",
    ],
    rows: sort(rowsOf(tables.branch_risk), (row) => -row.mean_unserved),
    search: true,
  });
}
