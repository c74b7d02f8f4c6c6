import { dot, line, text } from "@observablehq/plot";
import { groups, scaleLinear } from "d3";

import { amount } from "../format.js";
import { placeLabels } from "../labels.js";
import { blue, grey, ink } from "../palette.js";
import { bottomAxis, halo, leftAxis, marginBottom, paddedExtent, showChart } from "./figure.js";

/** @import { Row } from "../data.js" */

/**
 * @param {Row[]} designs
 * @returns {Row[]} Those that no other beats in both formula cost and CVaR, by formula cost.
 */
function paretoOptimal(designs) {
  const dominates = (/** @type {Row} */ a, /** @type {Row} */ b) => {
    const gains = [b.formula_cost - a.formula_cost, b.cvar_95 - a.cvar_95];
    return gains.every((gain) => gain >= 0) && gains.some((gain) => gain > 0);
  };
  return designs
    .filter((design) => !designs.some((other) => dominates(other, design)))
    .sort((a, b) => a.formula_cost - b.formula_cost);
}

/**
 * Plots the designs' column `key` against their formula cost.
 * @param {HTMLElement} figure
 * @param {Row[]} designs Comparable rows of the table "designs", each with a `number`.
 * @param {{key: string, title: string, note: string, trial: string}} options
 */
export function showFrontier(figure, designs, { key, trial, ...caption }) {
  const best = paretoOptimal(designs);
  const extentOf = (/** @type {string} */ column) => {
    const values = designs.map((design) => design[column]);
    return paddedExtent(values, 0.12, 0.002);
  };
  const width = figure.clientWidth;
  const frame = { left: 58, right: width - 16, top: 10, bottom: 250 };
  const x = scaleLinear(extentOf("formula_cost"), [frame.left, frame.right]);
  const y = scaleLinear(extentOf(key), [frame.bottom, frame.top]);
  // Designs that fall on the same few pixels share a label.
  const pixelOf = (/** @type {Row} */ row) => [x(row.formula_cost), y(row[key])];
  const spots = groups(designs, (row) =>
    String(pixelOf(row).map((pixel) => Math.round(pixel / 4))),
  );
  /** @param {"design" | "number"} column Holds the text of the labels. */
  const labelled = (column) => {
    const anchors = spots.map(([, same]) => {
      const [across, down] = pixelOf(same[0]);
      return { x: across, y: down, radius: 6, text: same.map((row) => row[column]).join(", ") };
    });
    return placeLabels(anchors, frame);
  };
  // Numbers take the place of the names where those are many or do not fit.
  const names = labelled("design");
  const labels = names.length < spots.length || spots.length > 4 ? labelled("number") : names;
  const at = { x: "formula_cost", y: key };
  showChart(figure, {
    ...caption,
    legend: [
      ["dot", blue, "On the frontier"],
      best.length < designs.length && ["ring", grey, "Another is cheaper by formula and safer"],
    ],
    height: frame.bottom + marginBottom,
    marginLeft: frame.left,
    marginRight: width - frame.right,
    marginTop: frame.top,
    marginBottom,
    x: { ...bottomAxis(`Formula cost, per ${trial}`, width), domain: x.domain(), line: true },
    y: { ...leftAxis, domain: y.domain(), ticks: 5 },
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
        ...halo,
      }),
    ],
  });
}
