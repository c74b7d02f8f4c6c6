// How long each warehouse takes to recover, and how long its branches last without it.

import { sort } from "d3";

import { showBars } from "../../shared/charts/bars.js";
import { rowsOf } from "../../shared/data.js";
import { byId, fill } from "../../shared/dom.js";
import { counted, rounded } from "../../shared/format.js";
import { blue, vermilion } from "../../shared/palette.js";
import { showTable } from "../../shared/table.js";

/** @import { Design, Row } from "../../shared/data.js" */

const mostBars = 12;

/** @param {Row} row */
const daysSurvived = (row) =>
  typeof row.time_to_survive_days === "number" ? row.time_to_survive_days : Infinity;

/**
 * @param {Design} design
 * @returns {Row[]} The failures whose length is known. Those with most days out of stock come first.
 */
function timedFailures({ tables }) {
  return sort(
    rowsOf(tables.stress).filter((row) => row.time_to_recover_days !== null),
    (row) => Math.min(0, daysSurvived(row) - row.time_to_recover_days),
    (row) => -row.stock_days_needed,
  );
}

/** @param {Design} design */
export const isTimed = (design) => timedFailures(design).length > 0;

/** @param {Design} design */
export function drawEndurance(design) {
  const failures = timedFailures(design);
  if (failures.length === 0) return void fill(byId("recovery"));
  const bars = failures.slice(0, mostBars).map((row) => {
    const recovery = row.time_to_recover_days;
    const lasts = row.outlasts_stock === "yes" ? daysSurvived(row) : recovery;
    return {
      label: row.failed,
      value: `${lasts < recovery ? rounded(lasts) : "all"} of ${rounded(recovery)} days`,
      strong: lasts < recovery,
      parts: [
        { from: 0, to: lasts, colour: blue },
        { from: lasts, to: recovery, colour: vermilion },
      ],
    };
  });
  const part = failures.length > mostBars ? ` The worst ${mostBars} of ${failures.length}.` : "";
  showBars(byId("recovery"), bars, {
    title: "Recovery against survival",
    note: `How much of each warehouse’s recovery its branches last.${part}`,
    legend: [
      ["box", blue, "Every branch is supplied, or has stock"],
      ["box", vermilion, "Some branch has run out"],
    ],
  });
}

/** @param {Design} design */
export function listEndurance(design) {
  const { tables, switchDays } = design;
  fill(byId("switch"), switchDays > 0 ? `after ${counted(switchDays, "day")}` : "at once");
  const stock = ["time_to_survive_days", "stock_days_needed"];
  showTable(byId("recovery-table"), tables.stress, {
    title: "By warehouse",
    keys: ["failed", "time_to_recover_days", ...stock, "outlasts_stock"],
    rows: timedFailures(design),
  });
  showTable(byId("stock-table"), tables.branch_risk, {
    title: "By branch",
    note: "Each in its worst single failure. Those that need no stock are left out.",
    keys: ["branch", "stock_days", ...stock, "worst_failure"],
    rows: sort(
      rowsOf(tables.branch_risk).filter((row) => row.stock_days_needed > 0),
      (row) => row.stock_days - row.stock_days_needed,
      (row) => -row.demand,
    ),
    search: true,
  });
}
