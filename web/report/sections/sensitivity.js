// How the leading design fares when one input at a time is changed.

import { extent, groups, max, sort } from "d3";

import { plainBar, showBars } from "../../shared/charts/bars.js";
import { rowsOf } from "../../shared/data.js";
import { byId, fill } from "../../shared/dom.js";
import { brief, percent } from "../../shared/format.js";
import { blue, ink, sky, vermilion } from "../../shared/palette.js";
import { showTable } from "../../shared/table.js";

/** @import { Row } from "../../shared/data.js" */
/** @import { Report } from "../read_report.js" */

/** @param {string} text */
const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * @param {Row[]} cases Of one input, ascending.
 * @param {Row} base The case with the given inputs.
 * @returns The range of that input, such as "Demand × 0.8 to 1.2", and of the design's cost.
 */
function rangeOf(cases, base) {
  const ends = [cases[0], cases[cases.length - 1]];
  const multiples = new Set(ends.map((row) => row.multiple));
  const label = `${capitalized(cases[0].factor)} × ${[...multiples].join(" to ")}`;
  const [low = 0, high = 0] = extent([base, ...cases], (row) => Number(row.design_cost));
  return { cases, ends, label, low, high };
}

/** @param {Report} report */
export function drawSensitivity({ tables, materialSaving }) {
  const [base, ...others] = rowsOf(tables.sensitivity);
  if (others.length === 0) return;
  const ranges = groups(others, (row) => row.factor).map(([, cases]) => rangeOf(cases, base));
  const inputs = sort(ranges, ({ low, high }) => low - high);
  const swings = inputs.map(({ ends, label, low, high }) => {
    const parts = ends.map((row) => ({
      from: 0,
      to: row.design_cost - base.design_cost,
      colour: row.multiple < 1 ? sky : blue,
    }));
    const value = `${brief(low)} to ${brief(high)}`;
    return { label, value, parts: sort(parts, (part) => -Math.abs(part.to)) };
  });
  showBars(byId("tornado"), swings, {
    title: "What moves the design’s cost",
    note: "Per period, with one input changed at a time.",
    reference: 0,
    legend: [
      ["box", sky, "Input lower"],
      ["box", blue, "Input higher"],
      ["upright", ink, `As given: ${brief(base.design_cost)}`],
    ],
  });
  const regrets = inputs.map(({ cases, label }) => {
    const regret = max(cases, (row) => Number(row.regret)) ?? 0;
    const turns = cases.some((row) => row.changes_advice === "yes");
    return plainBar(label, percent(regret < 1e-6 ? 0 : regret), regret, turns ? vermilion : sky);
  });
  showBars(byId("regret"), regrets, {
    title: "What it would cost to have been wrong",
    note: "The most by which the design costs more than the best found.",
    legend: [
      ["box", sky, "Its warehouses hold"],
      ["box", vermilion, `Others save over ${percent(materialSaving)}`],
    ],
  });
}

/** @param {Report} report */
export function listSensitivity({ tables, designs, recommended }) {
  fill(byId("varied-design"), designs.length > 1 && designs[recommended ?? 0].name);
  showTable(byId("case-table"), tables.sensitivity, {
    title: "Every case",
    note: "Regret is how much more the design costs than the best found. It no longer fits where it breaks a rule.",
    keys: ["case", "design_cost", "best_cost", "regret", "fits", "changes"],
    rows: rowsOf(tables.sensitivity).map((row) => ({
      ...row,
      case: capitalized(row.case),
      regret: row.regret !== null && row.regret < 1e-6 ? 0 : row.regret,
      changes: row.changes || "builds the same",
    })),
    limit: innerWidth > 640 ? 20 : 4,
    fixedOrder: true,
  });
  showTable(byId("turning-table"), tables.turning_points, {
    title: "Where the advice changes",
    note: "As a multiple of the given figure.",
    keys: ["factor", "holds_at", "multiple", "changes_at"],
    rows: rowsOf(tables.turning_points).map((row) => ({ ...row, factor: capitalized(row.factor) })),
  });
  showTable(byId("site-share-table"), tables.sensitivity_sites, {
    title: "Which sites are in every answer, and which come and go",
    keys: ["site", "share", "in_design"],
  });
}
