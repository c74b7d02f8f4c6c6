// How far the units travel, normally and in each failure.

import { group, interpolateBlues } from "d3";

import { barChart } from "../../shared/charts/bars.js";
import { showChart } from "../../shared/charts/figure.js";
import { rowsOf } from "../../shared/data.js";
import { byId, fill, legend } from "../../shared/dom.js";
import { percent, rounded } from "../../shared/format.js";
import { grey, vermilion } from "../../shared/palette.js";
import { showTable } from "../../shared/table.js";

/** @import { Design, Row } from "../../shared/data.js" */

const mostFailures = 10;

/**
 * @param {Design} design
 * @returns {boolean} Whether any distance is known.
 */
export const isMeasured = ({ tables }) => rowsOf(tables.delivery).length > 0;

/** @param {Row} row */
const caseName = (row) => (row.failed ? `${row.failed} down` : "Nothing down");

/** @param {Design} design */
export function drawDistances(design) {
  if (!isMeasured(design)) return void fill(byId("bands"));
  const { delivery, distance_bands: bands } = design.tables;
  const cases = rowsOf(delivery).slice(0, 1 + mostFailures);
  const byCase = group(rowsOf(bands), (row) => row.failed);
  const normal = byCase.get("") ?? [];
  const colour = (/** @type {number} */ k) =>
    interpolateBlues(0.25 + (0.75 * k) / (normal.length - 1 || 1));
  const bars = cases.map((row) => {
    let reached = 0;
    const shares = [
      ...(byCase.get(row.failed) ?? []).map((band, k) => ({
        share: band.share,
        colour: colour(k),
      })),
      { share: row.unknown_share, colour: grey },
      { share: row.unserved_share, colour: vermilion },
    ];
    return {
      label: caseName(row),
      value:
        row.mean_distance === null
          ? ""
          : `${rounded(row.mean_distance)} ${delivery.mean_distance.unit}`,
      parts: shares.map(({ share, colour: own }) => ({
        from: reached,
        to: (reached += share),
        colour: own,
      })),
      strong: !row.failed,
    };
  });
  const any = (/** @type {string} */ column) => cases.some((row) => row[column] > 0);
  const shown =
    rowsOf(delivery).length > cases.length
      ? `the ${mostFailures} most expensive failures`
      : "each failure";
  const key = legend([
    ...normal.map(
      (band, k) => /** @type {[string, string, string]} */ (["", colour(k), band.band]),
    ),
    any("unknown_share") && ["", grey, "Distance not known"],
    any("unserved_share") && ["", vermilion, "Unserved"],
  ]);
  const note = `Normally and in ${shown}, with the average distance.`;
  showChart(byId("bands"), { title: "Share of demand by distance", note, legend: key }, (width) =>
    barChart(bars, width),
  );
}

/** @param {Design} design */
export function listDistances({ tables }) {
  const [normal] = rowsOf(tables.delivery);
  const length = (/** @type {number} */ distance) =>
    `${rounded(distance)} ${tables.delivery.mean_distance.unit}`;
  fill(
    byId("distance-summary"),
    normal &&
      `With nothing down, a unit travels ${length(normal.mean_distance)} on average, and none further than ${length(normal.longest_distance)}.`,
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
