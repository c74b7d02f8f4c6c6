// Horizontal bars with their labels above them, where long names fit even on a phone.

import { barX, text, tickX } from "@observablehq/plot";

import { labelWidth, shortened } from "../dom.js";
import { ink } from "../palette.js";

/**
 * @typedef {object} Bar
 * @property {string} label
 * @property {string} value As it is to be read.
 * @property {{from: number, to: number, colour: string}[]} parts
 * @property {boolean} [strong]
 */

const rowHeight = 38;

/**
 * @param {Bar[]} bars
 * @param {number} width
 * @param {number} [limit] Where to mark each bar.
 * @returns {import("@observablehq/plot").PlotOptions}
 */
export function barChart(bars, width, limit) {
  const rows = bars.map((bar, row) => ({ ...bar, row }));
  const parts = rows.flatMap(({ row, parts: own }) => own.map((part) => ({ ...part, row })));
  const ends = [0, limit ?? 0, ...parts.flatMap(({ from, to }) => [from, to])];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const words = [false, true].flatMap((strong) => {
    const own = rows.filter((bar) => Boolean(bar.strong) === strong);
    const style = { y: "row", dy: -9, fontWeight: strong ? 700 : 400 };
    const label = (/** @type {Bar} */ bar) =>
      shortened(bar.label, width - labelWidth(bar.value) - 8);
    return [
      text(own, { ...style, text: label, frameAnchor: "left", textAnchor: "start" }),
      text(own, { ...style, text: "value", frameAnchor: "right", textAnchor: "end" }),
    ];
  });
  const track = { y: "row", insetTop: 19, insetBottom: 7 };
  return {
    height: rows.length * rowHeight,
    margin: 0,
    x: { axis: null, domain: [low, high > low ? high : low + 1] },
    y: { axis: null, type: "band", padding: 0, domain: rows.map(({ row }) => row) },
    color: { type: "identity" },
    marks: [
      barX(rows, { ...track, x1: low, x2: high, fill: "#f1f4f7" }),
      barX(parts, { ...track, x1: "from", x2: "to", fill: "colour" }),
      limit === undefined
        ? null
        : tickX(rows, {
            x: limit,
            y: "row",
            insetTop: 17,
            insetBottom: 4,
            stroke: ink,
            strokeWidth: 2,
          }),
      ...words,
    ],
  };
}
