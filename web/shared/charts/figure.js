// What all charts have in common: the caption, the axes and the style of labels.

import { plot } from "@observablehq/plot";

import { captionOf, element, fill, legend } from "../dom.js";
import { tick } from "../format.js";

/** @import { PlotOptions, ScaleOptions } from "@observablehq/plot" */
/** @import { LegendKey } from "../dom.js" */
/** @typedef {{title: string, note?: string, legend?: (LegendKey | false)[]}} Caption */

/** The margin in pixels that `bottomAxis` needs. */
export const marginBottom = 44;

/** @type {ScaleOptions} A vertical axis of amounts, with grid lines. */
export const leftAxis = { label: null, ticks: 4, tickFormat: tick, tickSize: 0, grid: true };

/** A white outline, which keeps a label legible over lines and bars. */
export const halo = { stroke: "white", strokeWidth: 4 };

/**
 * @param {string} label
 * @param {number} width Of the chart.
 * @returns {ScaleOptions} A horizontal axis of amounts.
 */
export function bottomAxis(label, width) {
  const ticks = Math.max(3, width / 110);
  return { label, labelAnchor: "center", labelArrow: "none", ticks, tickFormat: tick };
}

/**
 * @param {number[]} values
 * @param {number} padding On each side, as a share of their range.
 * @param {number} minPadding As a share of the largest value.
 * @returns {[number, number]} The domain of an axis that holds the values.
 */
export function paddedExtent(values, padding, minPadding) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = Math.max(padding * (high - low), minPadding * high) || 1;
  return [low - room, high + room];
}

/**
 * Draws a chart at the figure's width, below its caption.
 * @param {HTMLElement} figure
 * @param {Caption & PlotOptions} options
 */
export function showChart(figure, { title, note, legend: keys, ...options }) {
  fill(figure, element("figcaption", {}, ...captionOf(title, note)), keys && legend(keys));
  const style = { fontFamily: "inherit", fontSize: "12px", overflow: "visible" };
  const chart = plot({ width: figure.clientWidth, style, ariaLabel: title, ...options });
  chart.setAttribute("role", "img");
  figure.append(chart);
}
