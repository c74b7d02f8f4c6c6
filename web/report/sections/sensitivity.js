// How the leading design fares when one input at a time is changed.

import { extent, group, max, sort } from "d3";

import { showBars } from "../../shared/charts/bars.js";
import { rowsOf } from "../../shared/data.js";
import { byId, fill } from "../../shared/dom.js";
import { brief, percent } from "../../shared/format.js";
import { blue, ink, sky, vermilion } from "../../shared/palette.js";
import { showTable } from "../../shared/table.js";

/** @import { Bar } from "../../shared/charts/bars.js" */
/** @import { Caption } from "../../shared/charts/figure.js" */
/** @import { Row } from "../../shared/data.js" */
/** @import { Report } from "../read_report.js" */

/** @param {string} text */
const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * @param {readonly Row[]} cases Of one input, ascending.
 * @returns {string} "Demand × 0.8 to 1.2".
 */
function rangeLabel(cases) {
  const ends = new Set([cases[0].multiple, cases[cases.length - 1].multiple]);
  return `${capitalized(cases[0].factor)} × ${[...ends].join(" to ")}`;
}

/**
 * @param {readonly Row[]} cases Of one input, ascending.
 * @param {number} base The design's cost on the given inputs.
 * @returns {Bar} The change in that cost, from the lowest multiple to the highest.
 */
function swingBar(cases, base) {
  const [low = base, high = base] = extent([base, ...cases.map((row) => row.design_cost)]);
  const parts = [cases[0], cases[cases.length - 1]].map((row) => ({
    from: 0,
    to: row.design_cost - base,
    colour: row.multiple < 1 ? sky : blue,
  }));
  return {
    label: rangeLabel(cases),
    value: `${brief(low)} to ${brief(high)}`,
    parts: sort(parts, (part) => -Math.abs(part.to)),
  };
}

/** @param {Report} report */
export function drawSensitivity({ tables, materialSaving }) {
  const [base, ...cases] = rowsOf(tables.sensitivity);
  if (cases.length === 0) return;
  const swing = (/** @type {Row[]} */ own) => {
    const [low = 0, high = 0] = extent([base, ...own], (row) => Number(row.design_cost));
    return high - low;
  };
  const inputs = sort(group(cases, (row) => row.factor).values(), (own) => -swing(own));
  /** @type {Caption} */
  const tornado = {
    title: "What moves the design’s cost",
    note: "Per period, with one input changed at a time.",
    legend: [
      ["box", sky, "Input lower"],
      ["box", blue, "Input higher"],
      ["upright", ink, `As given: ${brief(base.design_cost)}`],
    ],
  };
  const swings = inputs.map((own) => swingBar(own, base.design_cost));
  showBars(byId("tornado"), tornado, swings, 0);
  const regrets = inputs.map((own) => {
    const regret = max(own, (row) => Number(row.regret)) ?? 0;
    const turns = own.some((row) => row.changes_advice === "yes");
    const parts = [{ from: 0, to: regret, colour: turns ? vermilion : sky }];
    return { label: rangeLabel(own), value: percent(regret < 1e-6 ? 0 : regret), parts };
  });
  /** @type {Caption} */
  const caption = {
    title: "What it would cost to have been wrong",
    note: "The most by which the design costs more than the best found.",
    legend: [
      ["box", sky, "Its warehouses hold"],
      ["box", vermilion, `Others save over ${percent(materialSaving)}`],
    ],
  };
  showBars(byId("regret"), caption, regrets);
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
