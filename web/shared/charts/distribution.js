// The distribution of a trial's cost, as a histogram and as an exceedance curve.

import { axisY, dot, gridY, line, pointer, rectY, ruleY, text } from "@observablehq/plot";
import { range, sort, sum } from "d3";

import { rowsOf } from "../data.js";
import { amount, brief, percent, rounded, sentences } from "../format.js";
import { blue, ink, sky } from "../palette.js";
import { costFrame } from "./cost_axis.js";
import { leftAxis, showChart } from "./figure.js";

/** @import { Design, Row } from "../data.js" */
/** @import { CostAxis } from "./cost_axis.js" */
/** @typedef {{from: number, to: number, share: number}} Bin */

/**
 * @param {readonly Row[]} costs
 * @param {[number, number]} domain
 * @param {number} count
 * @returns {Bin[]} Those that are not empty.
 */
function binsOf(costs, [low, high], count) {
  const step = (high - low) / count;
  const edge = (/** @type {number} */ k) => low + k * step;
  const bins = range(count).map((k) => ({ from: edge(k), to: edge(k + 1), share: 0 }));
  for (const { cost, probability } of costs) {
    const bin = bins[Math.floor((cost - low) / step)];
    if (bin) bin.share += probability;
  }
  return bins.filter((bin) => bin.share > 0);
}

/**
 * Up to four adjacent bars are cut short if they are over three times as tall as all others.
 * @param {Bin[]} bins
 * @returns {{cut: Bin[], top: number}} The bins to cut, and the top of the vertical axis.
 */
function binsToCut(bins) {
  const ranked = sort(bins, (bin) => -bin.share);
  for (let count = Math.min(4, bins.length - 1); count > 0; --count) {
    const cut = bins.filter((bin) => bin.share > 3 * ranked[count].share);
    const adjacent = cut.every((bin, k) => k === 0 || bin.from === cut[k - 1].to);
    if (cut.length === count && adjacent) return { cut, top: 1.35 * ranked[count].share };
  }
  return { cut: [], top: ranked[0].share };
}

/**
 * Draws the histogram. Bars that are cut short are labelled with their share.
 * @param {HTMLElement} figure
 * @param {Design} design
 * @param {CostAxis} axis
 */
export function showDistribution(figure, design, axis) {
  const costs = rowsOf(design.tables.distribution);
  const bins = binsOf(costs, axis.domain, figure.clientWidth < 500 ? 30 : 60);
  const { cut, top } = binsToCut(bins);
  const beyond = sum(costs, (row) => (row.cost >= axis.domain[1] ? row.probability : 0));
  const frame = costFrame(design, axis, figure.clientWidth);
  const span = { x1: "from", x2: "to" };
  const leftward = cut[0]?.from > (axis.domain[0] + axis.domain[1]) / 2;
  showChart(figure, {
    title: "How often each cost occurs",
    note: sentences(
      `Share of simulated ${design.trial}s in each range of cost.`,
      cut.length > 0 && `The tallest ${cut.length > 1 ? "bars are" : "bar is"} cut short.`,
      beyond > 0 && `A further ${percent(beyond)} lie beyond the right edge.`,
    ),
    ...frame,
    y: { ...leftAxis, domain: [0, top], tickFormat: percent },
    marks: [
      rectY(bins, {
        ...span,
        y: (bin) => Math.min(bin.share, top),
        fill: blue,
        insetLeft: 1,
        title: (bin) => `${rounded(bin.from)} to ${rounded(bin.to)}: ${percent(bin.share)}`,
      }),
      ruleY(cut, { ...span, y: 0.88 * top, stroke: "white", strokeWidth: 5 }),
      ruleY([0]),
      ...frame.marks,
      text(leftward ? cut.slice(0, 1) : cut.slice(-1), {
        x: leftward ? "from" : "to",
        y: 0.94 * top,
        text: () => `${percent(sum(cut, (bin) => bin.share))} of ${design.trial}s`,
        textAnchor: leftward ? "end" : "start",
        dx: leftward ? -5 : 5,
        fontWeight: 700,
        fill: blue,
        stroke: "white",
        strokeWidth: 6,
      }),
    ],
  });
}

/**
 * @param {readonly Row[]} curve
 * @param {CostAxis} axis
 * @returns {[number, number][]} The curve from the left edge to where it ends.
 */
function stepsOf(curve, { domain, floor }) {
  if (curve.length === 0) return [];
  /** @type {[number, number][]} */
  const steps = curve.map((row) => [row.cost, row.exceedance]);
  return [[domain[0], 1], ...steps, [curve[curve.length - 1].cost, floor / 10]];
}

/**
 * Draws the probability that each cost is reached or exceeded.
 * @param {HTMLElement} figure
 * @param {Design} design
 * @param {CostAxis} axis
 */
export function showExceedance(figure, design, axis) {
  const sampled = rowsOf(design.tables.distribution);
  // An enumeration leaves out the most expensive states, so its curve is drawn only if their
  // probability is too small to be seen.
  const exact = design.leftOut <= axis.floor / 10 ? rowsOf(design.tables.exact_distribution) : [];
  const ticks = range(0, Math.log10(axis.floor) - 0.5, -1).map((power) => 10 ** power);
  const oneIn = (/** @type {number} */ chance) =>
    chance < 1 ? `1 in ${brief(1 / chance)}` : "always";
  const years = design.periods === 1 && design.periodDays ? (100 * design.periodDays) / 365 : 0;
  const frame = costFrame(design, axis, figure.clientWidth);
  const curve = /** @type {const} */ ({ curve: "step-before", clip: true });
  const labels = { label: null, tickSize: 0 };
  const narrow = figure.clientWidth < 500;
  showChart(figure, {
    title: "How rare a high cost is",
    note: sentences(
      `Chance that a ${design.trial} costs this much or more, on a logarithmic scale.`,
      years > 0 && `1 period in 100 is once in about ${rounded(years)} years.`,
    ),
    legend: [["stroke", sky, "Simulated"], exact.length > 0 && ["hairline", ink, "Exact"]],
    ...frame,
    y: { type: "log", domain: [axis.floor, 1], insetTop: 3 },
    marks: [
      gridY(ticks),
      axisY(ticks, { ...labels, tickFormat: narrow ? oneIn : percent }),
      line(stepsOf(sampled, axis), { ...curve, stroke: sky, strokeWidth: 5 }),
      line(stepsOf(exact, axis), { ...curve, stroke: ink, strokeWidth: 1.25 }),
      ruleY([axis.floor]),
      ...frame.marks,
      narrow ? null : axisY(ticks, { ...labels, anchor: "right", tickFormat: oneIn }),
      dot(
        sampled.filter((row) => row.exceedance >= axis.floor && row.cost <= axis.domain[1]),
        pointer({
          x: "cost",
          y: "exceedance",
          fill: ink,
          tip: true,
          title: (row) => `${amount(row.cost)} or more: ${percent(row.exceedance)}`,
        }),
      ),
    ],
  });
}
