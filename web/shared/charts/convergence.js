import { areaY, dot, line, ruleY } from "@observablehq/plot";
import { range } from "d3";

import { rowsOf } from "../data.js";
import { labelWidth } from "../dom.js";
import { amount, counted } from "../format.js";
import { blue, ink, sky } from "../palette.js";
import { bottomAxis, leftAxis, marginBottom, paddedExtent, showChart } from "./figure.js";

/**
 * Charts the realized mean and its confidence band against the number of trials.
 * @param {HTMLElement} figure
 * @param {import("../data.js").Design} design
 */
export function showConvergence(figure, design) {
  const all = rowsOf(design.tables.convergence);
  // The first few trials have so wide a band that it would flatten the rest.
  const points = all.filter((point) => point.trials >= design.trials / 10_000);
  const [mean] = rowsOf(design.tables.summary);
  const exact = mean.exact === null ? [] : [mean.exact];
  const values = [mean.simulated, ...exact, ...points.flatMap((p) => [p.low, p.high])];
  const first = Math.min(points[0]?.trials ?? 1, design.trials / 10);
  const ticks = range(Math.ceil(Math.log10(first)), Math.log10(design.trials) + 1e-9);
  showChart(figure, {
    title: "Were there enough trials?",
    note:
      `Realized mean per ${design.trial} as trials add up. After ${counted(design.trials, "trial")} ` +
      `it is ${amount(mean.simulated)}, give or take ${amount(mean.high - mean.simulated)}.`,
    legend: [
      ["stroke", blue, "Realized mean so far"],
      ["box faint", sky, "95% confidence band"],
      exact.length > 0 && ["hairline", ink, "Exact"],
    ],
    height: 230,
    marginTop: 10,
    marginBottom,
    marginLeft: labelWidth("0.0000M") + 4,
    x: {
      ...bottomAxis("Trials (logarithmic scale)", figure.clientWidth),
      type: "log",
      domain: [first, design.trials],
      ticks: ticks.map((power) => 10 ** power),
    },
    y: { ...leftAxis, domain: paddedExtent(values, 0.05, 1e-4) },
    marks: [
      areaY(points, { x: "trials", y1: "low", y2: "high", fill: sky, fillOpacity: 0.35 }),
      ruleY(exact, { stroke: ink }),
      line(points, { x: "trials", y: "mean", stroke: blue, strokeWidth: 2 }),
      dot(points.slice(-1), { x: "trials", y: "mean", fill: blue }),
    ],
  });
}
