import { axisY, dot, gridY, line, pointer, rectY, ruleY, text } from "@observablehq/plot";
import { greatest, max, range, sum } from "d3";

import { rowsOf } from "../data.js";
import { legend } from "../dom.js";
import { amount, brief, percent, rounded } from "../format.js";
import { blue, ink, sky } from "../palette.js";
import { costFrame } from "./cost_axis.js";
import { showChart } from "./figure.js";

/** @import { Design, Row } from "../data.js" */
/** @import { CostAxis } from "./cost_axis.js" */

/**
 * @param {readonly Row[]} costs
 * @param {[number, number]} domain
 * @param {number} count
 * @returns {{from: number, to: number, share: number}[]} Those that are not empty.
 */
function binsOf(costs, [low, high], count) {
  const step = (high - low) / count;
  const bins = range(count).map((k) => ({
    from: low + k * step,
    to: low + (k + 1) * step,
    share: 0,
  }));
  for (const { cost, probability } of costs) {
    const bin = bins[Math.floor((cost - low) / step)];
    if (bin) bin.share += probability;
  }
  return bins.filter((bin) => bin.share > 0);
}

/**
 * A bar that would dwarf the others is cut, and labelled with its height.
 * @param {HTMLElement} figure
 * @param {Design} design
 * @param {CostAxis} axis
 */
export function showDistribution(figure, design, axis) {
  const costs = rowsOf(design.tables.distribution);
  const bins = binsOf(costs, axis.domain, figure.clientWidth < 500 ? 30 : 60);
  const tallest = greatest(bins, (bin) => bin.share) ?? bins[0];
  const next = max(bins, (bin) => (bin === tallest ? undefined : bin.share)) ?? 1;
  const cut = tallest.share > 3 * next ? [tallest] : [];
  const top = cut.length > 0 ? 1.35 * next : tallest.share;
  const beyond = sum(costs, (row) => (row.cost >= axis.domain[1] ? row.probability : 0));
  const note = [
    `Share of simulated ${design.trial}s in each range of cost.`,
    cut.length > 0 && "The tallest bar is cut so that the others can be read.",
    beyond > 0 && `A further ${percent(beyond)} lie beyond the right edge.`,
  ];
  const caption = { title: "How often each cost occurs", note: note.filter(Boolean).join(" ") };
  showChart(figure, caption, (width) => {
    const frame = costFrame(design, axis, width);
    const span = { x1: "from", x2: "to" };
    const leftward = tallest.from > (axis.domain[0] + axis.domain[1]) / 2;
    return {
      ...frame,
      y: { domain: [0, top], label: null, ticks: 4, tickFormat: percent, tickSize: 0, grid: true },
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
        text(cut, {
          x: leftward ? "from" : "to",
          y: 0.94 * top,
          text: (bin) => `${percent(bin.share)} of ${design.trial}s`,
          textAnchor: leftward ? "end" : "start",
          dx: leftward ? -5 : 5,
          fontWeight: 700,
          fill: blue,
          stroke: "white",
          strokeWidth: 6,
        }),
      ],
    };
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
 * @param {Design} design
 * @returns {string}
 */
function exceedanceNote({ trial, periods, periodDays, leftOut }) {
  const years = periodDays && (100 * periods * periodDays) / 365;
  return [
    `Chance that a ${trial} costs this much or more, on a logarithmic scale.`,
    years && periods === 1 && `1 period in 100 is once in about ${rounded(years)} years.`,
    leftOut > 1e-9 &&
      leftOut < 1 &&
      `The enumerated curve leaves out the least likely ${percent(leftOut)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * @param {HTMLElement} figure
 * @param {Design} design
 * @param {CostAxis} axis
 */
export function showExceedance(figure, design, axis) {
  const sampled = rowsOf(design.tables.distribution);
  const exact = rowsOf(design.tables.exact_distribution);
  const ticks = range(0, Math.log10(axis.floor) - 0.5, -1).map((power) => 10 ** power);
  const oneIn = (/** @type {number} */ chance) =>
    chance < 1 ? `1 in ${(chance < 5e-5 ? brief : amount)(Math.round(1 / chance))}` : "always";
  const caption = {
    title: "How rare a high cost is",
    note: exceedanceNote(design),
    legend: legend([
      ["stroke", sky, "Simulated"],
      exact.length > 0 && ["hairline", ink, design.leftOut > 1e-9 ? "Enumerated" : "Exact"],
    ]),
  };
  showChart(figure, caption, (width) => {
    const frame = costFrame(design, axis, width);
    const curve = /** @type {const} */ ({ curve: "step-before", clip: true });
    const labels = { label: null, tickSize: 0 };
    const narrow = width < 500;
    return {
      ...frame,
      y: { type: "log", domain: [axis.floor, 1], insetTop: 3 },
      marks: [
        gridY(ticks),
        axisY(ticks, { ...labels, tickFormat: percent }),
        line(stepsOf(sampled, axis), { ...curve, stroke: sky, strokeWidth: 5 }),
        line(stepsOf(exact, axis), { ...curve, stroke: ink, strokeWidth: 1.25 }),
        ruleY([axis.floor]),
        ...frame.marks,
        axisY(narrow ? ticks.slice(1) : ticks, {
          ...labels,
          anchor: "right",
          tickFormat: oneIn,
          ...(narrow && { textAnchor: "end", dx: -4, dy: -8, textStroke: "white" }),
        }),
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
    };
  });
}
