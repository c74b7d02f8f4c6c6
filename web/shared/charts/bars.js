// Horizontal bars with their labels above them, where long names fit even on a phone.

import { barX, text, tickX } from "@observablehq/plot";

import { labelWidth, shortened } from "../dom.js";
import { ink } from "../palette.js";
import { showChart } from "./figure.js";

/**
 * @typedef {object} Bar
 * @property {string} label
 * @property {string} value The text at its right end.
 * @property {{from: number, to: number, colour: string}[]} parts
 * @property {boolean} [strong] Whether its text is bold.
 */

const rowHeight = 38;

/** @type {(label: string, value: string, to: number, colour: string) => Bar} */
export const plainBar = (label, value, to, colour) => ({
  label,
  value,
  parts: [{ from: 0, to, colour }],
});

/**
 * @param {HTMLElement} figure
 * @param {Bar[]} bars
 * @param {import("./figure.js").Caption & {reference?: number}} options A vertical line marks the
 *   value `reference` on each bar.
 */
export function showBars(figure, bars, { reference, ...caption }) {
  const rows = bars.map((bar, row) => ({ ...bar, row }));
  const parts = rows.flatMap((bar) => bar.parts.map((part) => ({ ...part, row: bar.row })));
  const ends = [0, reference ?? 0, ...parts.flatMap(({ from, to }) => [from, to])];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const width = figure.clientWidth;
  const track = { y: "row", insetTop: 19, insetBottom: 7 };
  const marker = { y: "row", insetTop: 17, insetBottom: 4, stroke: ink, strokeWidth: 2 };
  // Plot takes one font weight for a whole mark, so the bold rows need marks of their own.
  const labels = [false, true].flatMap((strong) => {
    const own = rows.filter((bar) => Boolean(bar.strong) === strong);
    const names = own.map((bar) => shortened(bar.label, width - labelWidth(bar.value) - 8));
    const style = { y: "row", dy: -9, fontWeight: strong ? 700 : 400 };
    return [
      text(own, { ...style, text: names, frameAnchor: "left", textAnchor: "start" }),
      text(own, { ...style, text: "value", frameAnchor: "right", textAnchor: "end" }),
    ];
  });
  showChart(figure, {
    ...caption,
    height: rows.length * rowHeight,
    margin: 0,
    x: { axis: null, domain: [low, high > low ? high : low + 1] },
    y: { axis: null, type: "band", padding: 0, domain: rows.map(({ row }) => row) },
    color: { type: "identity" },
    marks: [
      barX(rows, { ...track, x1: low, x2: high, fill: "#f1f4f7" }),
      barX(parts, { ...track, x1: "from", x2: "to", fill: "colour" }),
      reference === undefined ? null : tickX(rows, { ...marker, x: reference }),
      ...labels,
    ],
  });
}
