// The map, the effects of a chosen failure, and the tables of the warehouses.

import { rowsOf } from "../../shared/data.js";
import { byId, element, fill } from "../../shared/dom.js";
import { amount, counted, rounded } from "../../shared/format.js";
import { canMap, createMap } from "../../shared/map/map.js";
import { showTable } from "../../shared/table.js";

/** @import { Design, Row } from "../../shared/data.js" */
/** @import { Changes } from "../../shared/map/scene.js" */
/** @import { Report } from "../read_report.js" */

const chooser = /** @type {HTMLSelectElement} */ (byId("failure"));
const changesBox = /** @type {HTMLInputElement} */ (byId("changes"));

/**
 * @param {Report} report
 * @param {Design} design
 * @returns {Changes | null} What it changes, if it leads the report and anything stands today.
 */
function changesOf({ designs, tables, recommended, today }, design) {
  const sites = rowsOf(tables.changes);
  if (design !== designs[recommended ?? 0]) return null;
  if (today === null && sites.every((row) => row.change === "opens")) return null;
  return { sites, today: today === null ? null : designs[today] };
}

/**
 * @param {readonly Row[]} rows Of sites that change.
 * @param {string} outlay The key of their one-off amount.
 * @returns {string[]} That key and "closing_cost", less those that are 0 in every row.
 */
const amountsIn = (rows, outlay) =>
  [outlay, "closing_cost"].filter((key) => rows.some((row) => row[key] !== 0));

/** @returns {string | null} The warehouse whose failure the reader has chosen. */
const chosen = () => (chooser.selectedIndex > 0 ? chooser.value : null);

/** @param {Row} event A row of the stress table. */
function describeFailure(event) {
  const branches = (/** @type {number} */ count) => counted(count, "branch", "branches");
  const change = `${rounded(Math.abs(event.extra_cost))} ${event.extra_cost < 0 ? "less" : "more"}`;
  return [
    `With ${event.failed} down, a period of mean demand costs ${rounded(event.cost)}, which is ${change} than normal.`,
    event.branches_short > 0
      ? `It hits ${branches(event.branches_hit)} and leaves ${amount(event.branches_short)} short, by ${rounded(event.unserved)} units in all.`
      : `It hits ${branches(event.branches_hit)}, and none goes short.`,
    event.overloaded && `Asked for more than it can ship: ${event.overloaded}.`,
  ].join(" ");
}

/**
 * @param {Design} design
 * @param {string | null} failed
 */
function showFailure({ tables }, failed) {
  const event = rowsOf(tables.stress).find((row) => row.failed === failed);
  fill(byId("failure-summary"), event && describeFailure(event));
  showTable(byId("failure-table"), tables.failures, {
    title: `Who moves and who goes short when ${failed} is down`,
    keys: ["branch", "moves_to", "moved", "unserved"],
    rows: rowsOf(tables.failures)
      .filter((row) => row.failed === failed)
      .sort((a, b) => b.unserved - a.unserved || b.moved - a.moved),
    limit: 8,
  });
}

/**
 * Draws the map at the page's width, and makes the chooser work on it.
 * @param {Report} report
 * @param {Design} design
 */
export function drawNetwork(report, design) {
  const update = () => {
    if (chosen() !== null) changesBox.checked = false;
    showOnMap?.(chosen(), changesBox.checked);
    showFailure(design, chosen());
  };
  const choose = (/** @type {string} */ name) => {
    if (chosen() === name) chooser.selectedIndex = 0;
    else chooser.value = name;
    update();
  };
  fill(byId("map"));
  const showOnMap = canMap(design)
    ? createMap(byId("map"), design, changesOf(report, design), choose)
    : null;
  chooser.onchange = update;
  changesBox.onchange = () => {
    chooser.selectedIndex = 0;
    update();
  };
  showOnMap?.(chosen(), changesBox.checked);
}

/**
 * @param {Report} report
 * @param {Design} design
 */
export function listNetwork(report, design) {
  const { tables } = design;
  const failed = chosen();
  const options = rowsOf(tables.stress).map((row) =>
    element("option", { value: row.failed }, row.failed),
  );
  fill(chooser, element("option", { value: "" }, "no warehouse"), ...options);
  chooser.selectedIndex = 1 + options.findIndex((option) => option.value === failed);
  showFailure(design, chosen());
  showTable(byId("served-table"), tables.branch_risk, {
    title: "Who serves whom",
    note: "The scenario gives no coordinates, so there is no map.",
    keys: ["branch", "primary", "backup", "demand"],
    rows: canMap(design) ? [] : undefined,
    search: true,
  });
  const loads = ["branches", "capacity", "normal_load"];
  showTable(byId("warehouse-table"), tables.warehouses, {
    title: "Warehouses",
    keys: ["site", "size", "existing", "failure_probability", ...loads, "fixed_cost"],
  });
  const changes = changesOf(report, design);
  byId("changes-control").hidden = !changes || !canMap(design);
  const changed = changes?.sites.filter((row) => row.change !== "stays") ?? [];
  showTable(byId("change-table"), report.tables.changes, {
    title: "What changes",
    keys: ["site", "change", "size_before", "size", ...amountsIn(changed, "outlay")],
    rows: changed,
  });
  const existing = rowsOf(tables.existing_sites);
  showTable(byId("existing-table"), tables.existing_sites, {
    title: "What becomes of the existing sites",
    keys: ["site", "change", "existing_size", "size", ...amountsIn(existing, "closing_outlay")],
    rows: !changes && existing.some((row) => row.change !== "stays") ? existing : [],
  });
  const hasProducts = rowsOf(tables.inbound).some((row) => row.product);
  showTable(byId("inbound-table"), tables.inbound, {
    title: "Where the goods come from",
    note: "In a period with nothing down. Each warehouse draws from its cheapest source.",
    keys: ["site", hasProducts && "product", "source", "quantity", "unit_cost", "cost"],
  });
}
