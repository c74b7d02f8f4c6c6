// The cost axis that the distribution and the exceedance curve share, with its marks.

import { ruleX, text } from "@observablehq/plot";

import { rowsOf } from "../data.js";
import { labelWidth } from "../dom.js";
import { brief, tick } from "../format.js";
import { ink } from "../palette.js";
import { bottomAxis } from "./figure.js";

/** @import { Design, Row } from "../data.js" */

/**
 * @typedef {object} CostAxis
 * @property {[number, number]} domain
 * @property {number} floor The least chance to show: a power of ten.
 * @property {{label: string, cost: number}[]} marks Ascending.
 */

const laneHeight = 16;

/**
 * @param {Design} design
 * @param {Row} figures Its row among the designs.
 * @returns {CostAxis}
 */
export function costAxis(design, figures) {
  const sampled = rowsOf(design.tables.distribution);
  const exact = figures.exact === "yes" ? rowsOf(design.tables.exact_distribution) : null;
  const curve = exact ?? sampled;
  // Reach 1 in 10,000, or further where any failure at all is rare, as far as the trials allow.
  const wanted = Math.min(1e-4, (curve[1]?.exceedance ?? 1) / 100);
  const known = exact ? 1e-8 : Math.min(0.01, 1 / design.trials);
  const floor = 10 ** Math.floor(Math.log10(Math.max(wanted, known)) + 1e-9);
  const marks = [
    { label: "Formula cost", cost: figures.formula_cost },
    { label: "Realized mean", cost: figures.mean },
    { label: "VaR 0.95", cost: figures.var_95 },
    { label: "CVaR 0.95", cost: figures.cvar_95 },
    { label: "VaR 0.99", cost: figures.var_99 },
  ].sort((a, b) => a.cost - b.cost);
  const shown = curve.filter((row) => row.exceedance >= floor);
  const costs = [...shown, sampled[0], ...marks].map((row) => row.cost);
  const [low, high] = [Math.min(...costs), Math.max(...costs)];
  const room = high - low > 1e-6 * high ? 0.03 * (high - low) : 0.05 * high || 1;
  return { domain: [low - room, high + room], floor, marks };
}

/**
 * Labels stand in lanes above the chart, in steps, so that they never meet.
 * @param {Design} design
 * @param {CostAxis} axis
 * @param {number} width
 * @returns {import("@observablehq/plot").PlotOptions & {marks: import("@observablehq/plot").Markish[]}}
 */
export function costFrame(design, { domain, marks }, width) {
  const [marginLeft, marginRight] = width < 500 ? [84, 8] : [56, 88];
  const perCost = (width - marginLeft - marginRight) / (domain[1] - domain[0]);
  const placed = marks.map(({ label, cost }) => {
    const words = `${label}: ${brief(cost)}`;
    const room = width - marginLeft - (cost - domain[0]) * perCost;
    return { cost, words, leftward: labelWidth(words) > room };
  });
  const fromTop = [
    ...placed.filter((mark) => mark.leftward).reverse(),
    ...placed.filter((mark) => !mark.leftward),
  ];
  const riseOf = (/** @type {number} */ lane) => (marks.length - lane) * laneHeight + 6;
  const rules = fromTop.map(({ cost }, lane) =>
    ruleX([cost], {
      insetTop: -riseOf(lane),
      stroke: ink,
      strokeOpacity: 0.6,
      strokeDasharray: "2 3",
    }),
  );
  const labels = fromTop.map(({ cost, words, leftward }, lane) =>
    text([words], {
      x: cost,
      frameAnchor: "top",
      textAnchor: leftward ? "end" : "start",
      dx: leftward ? -4 : 4,
      dy: -riseOf(lane),
      fill: ink,
      stroke: "white",
      strokeWidth: 4,
    }),
  );
  return {
    height: 350,
    marginTop: riseOf(0) + 4,
    marginBottom: 44,
    marginLeft,
    marginRight,
    x: { ...bottomAxis(`Cost per ${design.trial}`, width), domain, tickFormat: tick },
    marks: [...rules, ...labels],
  };
}
