// The cost axis that the distribution and the exceedance curve share, with its marks.

import { ruleX, text } from "@observablehq/plot";

import { rowsOf } from "../data.js";
import { labelWidth } from "../dom.js";
import { brief } from "../format.js";
import { ink } from "../palette.js";
import { bottomAxis, halo, marginBottom } from "./figure.js";

/** @import { Markish, PlotOptions } from "@observablehq/plot" */
/** @import { Design, Row } from "../data.js" */

/**
 * @typedef {object} CostAxis
 * @property {[number, number]} domain
 * @property {number} floor The smallest probability to show, which is a power of ten.
 * @property {{label: string, cost: number}[]} marks The figures to label, in ascending order.
 */

const lineHeight = 16;

/**
 * @param {Design} design
 * @param {Row} figures Its row in the table "designs".
 * @returns {CostAxis}
 */
export function costAxis(design, figures) {
  const sampled = rowsOf(design.tables.distribution);
  const exact = figures.exact === "yes" ? rowsOf(design.tables.exact_distribution) : null;
  const curve = exact ?? sampled;
  // Show probabilities down to 1 in 10,000, or lower if every failure is rare, but none that are
  // too small for the trials to measure.
  const wanted = Math.min(1e-4, (curve[1]?.exceedance ?? 1) / 100);
  const measurable = exact ? 1e-8 : Math.min(0.01, 1 / design.trials);
  const floor = 10 ** Math.floor(Math.log10(Math.max(wanted, measurable)) + 1e-9);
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
 * The margins, the cost axis and the marked figures of a chart. Each figure's label has its own
 * line above the chart, in an order in which no label crosses another's rule.
 * @param {Design} design
 * @param {CostAxis} axis
 * @param {number} width
 * @returns {Omit<PlotOptions, "title"> & {marks: Markish[]}}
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
  const riseOf = (/** @type {number} */ line) => (marks.length - line) * lineHeight + 6;
  const dashed = { stroke: ink, strokeOpacity: 0.6, strokeDasharray: "2 3" };
  const rules = fromTop.map(({ cost }, line) =>
    ruleX([cost], { ...dashed, insetTop: -riseOf(line) }),
  );
  const labels = fromTop.map(({ cost, words, leftward }, line) =>
    text([words], {
      x: cost,
      frameAnchor: "top",
      textAnchor: leftward ? "end" : "start",
      dx: leftward ? -4 : 4,
      dy: -riseOf(line),
      fill: ink,
      ...halo,
    }),
  );
  return {
    height: 350,
    marginTop: riseOf(0) + 4,
    marginBottom,
    marginLeft,
    marginRight,
    x: { ...bottomAxis(`Cost per ${design.trial}`, width), domain },
    marks: [...rules, ...labels],
  };
}
