// How far the units travel, normally and in each failure.

import { cumsum, group, interpolateBlues } from "d3";

import { showBars } from "../../shared/charts/bars.js";
import { rowsOf } from "../../shared/data.js";
import { byId, fill } from "../../shared/dom.js";
import { percent, rounded } from "../../shared/format.js";
import { grey, vermilion } from "../../shared/palette.js";
import { showTable } from "../../shared/table.js";

/** @import { Design } from "../../shared/data.js" */

const mostFailures = 10;

/**
 * @param {Design} design
 * @returns {boolean} Whether any distance is known.
 */
export const isMeasured = ({ tables }) => rowsOf(tables.delivery).length > 0;

/** @type {(design: Design, distance: number) => string} */
const withUnit = ({ tables }, distance) =>
  `${rounded(distance)} ${tables.delivery.mean_distance.unit}`;

/** @param {Design} design */
export function drawDistances(design) {
  if (!isMeasured(design)) return void fill(byId("bands"));
  const allCases = rowsOf(design.tables.delivery);
  const cases = allCases.slice(0, 1 + mostFailures);
  const bandsByCase = group(rowsOf(design.tables.distance_bands), (row) => row.failed);
  const bands = bandsByCase.get("") ?? [];
  const blues = bands.map((_, k) => interpolateBlues(0.25 + (0.75 * k) / (bands.length - 1 || 1)));
  const colours = [...blues, grey, vermilion];
  const bars = cases.map((row) => {
    const shares = (bandsByCase.get(row.failed) ?? []).map((band) => band.share);
    const ends = cumsum([...shares, row.unknown_share, row.unserved_share]);
    return {
      label: row.failed ? `${row.failed} down` : "Nothing down",
      value: row.mean_distance === null ? "" : withUnit(design, row.mean_distance),
      parts: colours.map((colour, k) => ({ from: ends[k - 1] ?? 0, to: ends[k], colour })),
      strong: !row.failed,
    };
  });
  const shown =
    allCases.length > cases.length ? `the ${mostFailures} most expensive failures` : "each failure";
  /** @type {import("../../shared/dom.js").LegendKey[]} */
  const legend = bands.map(({ band }, k) => ["", blues[k], band]);
  if (cases.some((row) => row.unknown_share > 0)) legend.push(["", grey, "Distance not known"]);
  if (cases.some((row) => row.unserved_share > 0)) legend.push(["", vermilion, "Unserved"]);
  const note = `Normally and in ${shown}, with the average distance.`;
  showBars(byId("bands"), bars, { title: "Share of demand by distance", note, legend });
}

/** @param {Design} design */
export function listDistances(design) {
  const { tables } = design;
  const [normal] = rowsOf(tables.delivery);
  fill(
    byId("distance-summary"),
    normal &&
      `With nothing down, a unit travels ${withUnit(design, normal.mean_distance)} on average, and none further than ${withUnit(design, normal.longest_distance)}.`,
    normal?.unknown_share > 0 &&
      ` That leaves out ${percent(normal.unknown_share)} of the units, whose distance is not known.`,
  );
  showTable(byId("service-table"), tables.service, {
    title: "Service levels",
    note: "They are rules of the plan, and do not bind in a failure.",
    keys: ["within", "required", "reached", "met"],
    fixedOrder: true,
  });
  showTable(byId("delivery-table"), tables.delivery, {
    title: "Distances in each failure",
    keys: ["failed", "mean_distance", "longest_distance", "unserved_share"],
    rows: rowsOf(tables.delivery).map((row) => ({ ...row, failed: row.failed || "None" })),
    fixedOrder: true,
  });
}
