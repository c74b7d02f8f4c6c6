import { dot, line, text } from "@observablehq/plot";
import { groups, scaleLinear } from "d3";

import { legend } from "../dom.js";
import { amount, tick } from "../format.js";
import { placeLabels } from "../labels.js";
import { blue, grey, ink } from "../palette.js";
import { bottomAxis, showChart } from "./figure.js";

/** @import { Row } from "../data.js" */

/**
 * @param {number[]} values
 * @returns {[number, number]}
 */
function paddedExtent(values) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = Math.max(0.12 * (high - low), 0.002 * high) || 1;
  return [low - room, high + room];
}

/**
 * @param {Row[]} designs
 * @returns {Row[]} Those that no other beats in both formula cost and CVaR, cheapest by formula first.
 */
function unbeaten(designs) {
  const beats = (/** @type {Row} */ a, /** @type {Row} */ b) => {
    const gains = [b.formula_cost - a.formula_cost, b.cvar_95 - a.cvar_95];
    return gains.every((gain) => gain >= 0) && gains.some((gain) => gain > 0);
  };
  return designs
    .filter((design) => !designs.some((other) => beats(other, design)))
    .sort((a, b) => a.formula_cost - b.formula_cost);
}

/**
 * @param {HTMLElement} figure
 * @param {Row[]} designs Those that are like for like.
 * @param {{key: string, title: string, note: string, trial: string}} about What to set against the
 *   formula cost.
 */
export function showFrontier(figure, designs, { key, title, note, trial }) {
  const best = unbeaten(designs);
  const caption = {
    title,
    note,
    legend: legend([
      ["dot", blue, "On the frontier"],
      best.length < designs.length && ["ring", grey, "Another is cheaper by formula and safer"],
    ]),
  };
  showChart(figure, caption, (width) => {
    const frame = { left: 58, right: width - 16, top: 10, bottom: 250 };
    const x = scaleLinear(paddedExtent(designs.map((d) => d.formula_cost)), [
      frame.left,
      frame.right,
    ]);
    const y = scaleLinear(paddedExtent(designs.map((d) => d[key])), [frame.bottom, frame.top]);
    const spots = groups(
      designs,
      (d) => `${Math.round(x(d.formula_cost) / 4)} ${Math.round(y(d[key]) / 4)}`,
    );
    /** @param {(design: Row) => string} name */
    const labelled = (name) =>
      placeLabels(
        spots.map(([, same]) => ({
          x: x(same[0].formula_cost),
          y: y(same[0][key]),
          radius: 6,
          text: same.map(name).join(", "),
        })),
        frame,
      );
    let labels = labelled((design) => design.design);
    if (labels.length < spots.length || spots.length > 4) {
      labels = labelled((design) => String(design.number));
    }
    const at = { x: "formula_cost", y: key };
    return {
      height: frame.bottom + 44,
      marginLeft: frame.left,
      marginRight: width - frame.right,
      marginTop: frame.top,
      marginBottom: 44,
      x: {
        ...bottomAxis(`Formula cost, per ${trial}`, width),
        domain: x.domain(),
        tickFormat: tick,
        line: true,
      },
      y: { domain: y.domain(), label: null, ticks: 5, tickFormat: tick, tickSize: 0, grid: true },
      color: { type: "identity" },
      marks: [
        line(best, { ...at, stroke: blue, strokeOpacity: 0.4, strokeWidth: 2 }),
        dot(designs, {
          ...at,
          r: 5,
          strokeWidth: 2,
          fill: (design) => (best.includes(design) ? blue : "white"),
          stroke: (design) => (best.includes(design) ? blue : grey),
          title: (design) => `${design.design}: ${amount(design[key])}`,
        }),
        text(labels, {
          x: (label) => x.invert(label.x),
          y: (label) => y.invert(label.y),
          text: "text",
          fontWeight: 600,
          fill: ink,
          stroke: "white",
          strokeWidth: 4,
        }),
      ],
    };
  });
}
