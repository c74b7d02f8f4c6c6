import { plot } from "@observablehq/plot";

import { captionOf, element, fill } from "../dom.js";

/** @import { PlotOptions } from "@observablehq/plot" */

/**
 * Draws a chart at the figure's width, below its caption.
 * @param {HTMLElement} figure
 * @param {{title: string, note?: string, legend?: HTMLElement}} caption
 * @param {(width: number) => PlotOptions} describe
 */
export function showChart(figure, { title, note, legend }, describe) {
  fill(figure, element("figcaption", {}, ...captionOf(title, note)), legend);
  const width = figure.clientWidth;
  const style = { fontFamily: "inherit", fontSize: "12px", overflow: "visible" };
  const chart = plot({ width, style, ariaLabel: title, ...describe(width) });
  chart.setAttribute("role", "img");
  figure.append(chart);
}

/**
 * @param {string} label
 * @param {number} width Of the chart.
 * @returns {import("@observablehq/plot").ScaleOptions} A bottom axis, for a margin of 44 pixels.
 */
export function bottomAxis(label, width) {
  return { label, labelAnchor: "center", labelArrow: "none", ticks: Math.max(3, width / 110) };
}
