// The designs side by side.

import { showFrontier } from "../../shared/charts/frontier.js";
import { rowsOf } from "../../shared/data.js";
import { byId } from "../../shared/dom.js";
import { showTable } from "../../shared/table.js";

/** @import { Row } from "../../shared/data.js" */
/** @import { Report } from "../read_report.js" */

/**
 * @param {Report} report
 * @returns {Row[]} The designs with numbers, which label them in a chart where names do not fit.
 */
function numbered({ tables }) {
  const rows = rowsOf(tables.designs);
  const numberedAlready = rows.every((row, k) => row.design.endsWith(`-${k + 1}`));
  return rows.map((row, k) => ({
    ...row,
    number: k + 1,
    design: numberedAlready ? row.design : `${k + 1}. ${row.design}`,
  }));
}

/** @param {Report} report */
export function listDesigns(report) {
  const rows = numbered(report);
  const unlike = rows.some((row) => row.comparable === "no");
  const costs = ["fixed_cost", "formula_cost", "mean"];
  const tails = ["cvar_95", "var_99"];
  const service = ["period_shortage_probability", "fill_rate"];
  const table = { ...report.tables.designs };
  if (rows.some((row) => row.periods !== rows[0].periods)) {
    for (const key of [...costs, ...tails]) table[key] = { ...table[key], unit: "money per trial" };
  }
  showTable(byId("design-table"), table, {
    title: "Cost and service",
    keys: ["design", "warehouses", ...costs, ...service, unlike && "comparable"],
    rows,
  });
  showTable(byId("design-risk-table"), table, {
    title: "Risk",
    keys: ["design", ...tails, "worst_failure", "worst_failure_cost", unlike && "periods"],
    rows,
  });
}

/** @param {Report} report */
export function drawFrontier(report) {
  const alike = numbered(report).filter((row) => row.comparable === "yes");
  if (alike.length < 2) return;
  const { trial } = report.designs[0];
  showFrontier(byId("frontier-mean"), alike, {
    key: "mean",
    trial,
    title: "What each costs",
    note: `Realized mean per ${trial}.`,
  });
  showFrontier(byId("frontier-risk"), alike, {
    key: "cvar_95",
    trial,
    title: "What each risks",
    note: `CVaR 0.95: the average cost of the worst 5% of ${trial}s.`,
  });
}
