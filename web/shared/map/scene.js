// What the map shows, normally, in a failure and against today, before any zoom.

import { greatest, group, interpolateGreys, max, min } from "d3";

import { rowsOf } from "../data.js";
import { shortened } from "../dom.js";
import { amount, percent } from "../format.js";
import { blue, categories, grey, pale, sky, vermilion } from "../palette.js";

/** @import { Design, Row } from "../data.js" */
/** @typedef {Row & {x: number, y: number}} Place A warehouse's or a branch's row, on the map. */

/**
 * @typedef {object} Cluster Branches that are drawn alike.
 * @property {"served" | "unaffected" | "moved" | "backed" | "short"} state A branch is "backed" if
 *   only its backup changes.
 * @property {string} colour
 * @property {Place[]} branches
 * @property {[Place, Place][]} links From a branch to a warehouse that ships to it.
 */

/**
 * A warehouse as it is drawn. Its `radius` is half its side.
 * @typedef {Place & {radius: number, fill: string, colour: string, label: string, down: boolean}} Marker
 */

/**
 * A source with the warehouses that it `supplies`, or an existing site that closes.
 * @typedef {Place & {kind: "source" | "closed", label: string, supplies: Place[]}} Landmark
 */

/**
 * @typedef {object} Scene
 * @property {"normal" | "failure" | "changes"} view
 * @property {Cluster[]} clusters
 * @property {Marker[]} markers
 * @property {Landmark[]} landmarks
 */

/**
 * @typedef {object} Changes
 * @property {readonly Row[]} sites The table of changes.
 * @property {Design | null} today
 */

/** @param {string} name */
const shortName = (name) => shortened(name, 150);

/** @type {(state: Cluster["state"], colour: string) => Cluster} */
const emptyCluster = (state, colour) => ({ state, colour, branches: [], links: [] });

/** @param {Marker[]} markers */
const byName = (markers) => new Map(markers.map((marker) => [marker.site, marker]));

/**
 * @param {Place[]} warehouses
 * @returns {Map<string, string>} For each name, the colour whose nearest use is furthest away.
 */
function coloursOf(warehouses) {
  const colours = new Map();
  const uses = categories.map((colour) => ({ colour, places: /** @type {Place[]} */ ([]) }));
  for (const warehouse of warehouses) {
    const distance = (/** @type {Place} */ other) =>
      Math.hypot(other.x - warehouse.x, other.y - warehouse.y);
    const furthest = greatest(uses, ({ places }) => min(places, distance) ?? 1e9) ?? uses[0];
    furthest.places.push(warehouse);
    colours.set(warehouse.site, furthest.colour);
  }
  return colours;
}

/**
 * @param {Design} design
 * @param {Place[]} warehouses
 * @param {Place[]} sources
 * @param {Place[]} closed
 * @returns {Landmark[]}
 */
export function landmarksOf({ tables }, warehouses, sources, closed) {
  const lanes = group(rowsOf(tables.inbound), (row) => row.source);
  /** @type {Landmark[]} */
  const landmarks = sources.map((place) => ({
    ...place,
    kind: "source",
    label: shortName(place.source),
    supplies: warehouses.filter(({ site }) =>
      lanes.get(place.source)?.some((row) => row.site === site),
    ),
  }));
  for (const place of closed) {
    const label = `${shortName(place.site)} closes`;
    landmarks.push({ ...place, kind: "closed", label, supplies: [] });
  }
  return landmarks;
}

/**
 * @param {Place[]} warehouses
 * @param {Place[]} branches
 * @param {Landmark[]} landmarks
 * @param {number} width Of the map.
 * @returns {Scene}
 */
export function normalScene(warehouses, branches, landmarks, width) {
  const colours = coloursOf(warehouses);
  const capacityOf = (/** @type {Row} */ row) =>
    typeof row.capacity === "number" ? row.capacity : undefined;
  const largest = max(warehouses, capacityOf) || 1;
  const likeliest = max(warehouses, (row) => row.failure_probability) || 1;
  const fullRadius = width < 500 || warehouses.length > 20 ? 8 : 12;
  const markers = warehouses.map((warehouse) => ({
    ...warehouse,
    radius: Math.max(4, fullRadius * Math.sqrt((capacityOf(warehouse) ?? largest) / largest)),
    fill: interpolateGreys(0.9 * (warehouse.failure_probability / likeliest)),
    colour: colours.get(warehouse.site) ?? grey,
    label: `${shortName(warehouse.site)} (${percent(warehouse.failure_probability)})`,
    down: false,
  }));
  markers.sort((a, b) => b.radius - a.radius);
  const places = byName(markers);
  /** @type {Cluster[]} */
  const clusters = [...group(branches, (branch) => branch.primary)].map(([name, own]) => {
    const primary = places.get(name);
    return {
      state: "served",
      colour: colours.get(name) ?? grey,
      branches: own,
      links: primary ? own.map((branch) => [branch, primary]) : [],
    };
  });
  return { view: "normal", clusters, markers, landmarks };
}

/**
 * @param {Scene} normal
 * @param {Design} design
 * @param {string} failed
 * @returns {Scene}
 */
export function failureScene(normal, design, failed) {
  const effects = group(
    rowsOf(design.tables.failures).filter((row) => row.failed === failed),
    (row) => row.branch,
  );
  const places = byName(normal.markers);
  const unaffected = emptyCluster("unaffected", pale);
  const moved = emptyCluster("moved", blue);
  const short = emptyCluster("short", vermilion);
  for (const branch of normal.clusters.flatMap((cluster) => cluster.branches)) {
    const rows = effects.get(branch.branch) ?? [];
    if (rows.length === 0) unaffected.branches.push(branch);
    else if (rows.some((row) => row.unserved > 0)) short.branches.push(branch);
    else moved.branches.push(branch);
    for (const target of rows.flatMap((row) => places.get(row.moves_to) ?? []))
      moved.links.push([branch, target]);
  }
  const takingOver = new Set(moved.links.map(([, target]) => target));
  const markers = normal.markers.map((marker) => {
    const down = marker.site === failed;
    const name = shortName(marker.site);
    const colour = takingOver.has(marker) ? blue : grey;
    return down
      ? { ...marker, down, colour: vermilion, fill: "white", label: `${name} is down` }
      : { ...marker, colour, label: name };
  });
  // The first markers get the best places for their labels.
  const rank = (/** @type {Marker} */ m) => (m.down ? 2 : Number(m.colour === blue));
  markers.sort((a, b) => rank(b) - rank(a));
  return { view: "failure", clusters: [unaffected, moved, short], markers, landmarks: [] };
}

/**
 * @param {Scene} normal
 * @param {Changes} changes
 * @returns {Scene}
 */
export function changeScene(normal, { sites, today }) {
  const earlier = new Map(
    today && rowsOf(today.tables.branch_risk).map((row) => [row.branch, row]),
  );
  const places = byName(normal.markers);
  const unaffected = emptyCluster("unaffected", pale);
  const backed = emptyCluster("backed", sky);
  const moved = emptyCluster("moved", blue);
  for (const branch of normal.clusters.flatMap((cluster) => cluster.branches)) {
    const before = earlier.get(branch.branch) ?? branch;
    const primary = places.get(branch.primary);
    if (before.primary !== branch.primary) {
      moved.branches.push(branch);
      if (primary) moved.links.push([branch, primary]);
    } else if (before.backup !== branch.backup) backed.branches.push(branch);
    else unaffected.branches.push(branch);
  }
  const changeAt = new Map(sites.map((row) => [row.site, row.change]));
  const markers = normal.markers.map((marker) => {
    const name = shortName(marker.site);
    const change = changeAt.get(marker.site);
    return change === "stays"
      ? { ...marker, colour: grey, fill: "white", label: name }
      : { ...marker, colour: blue, fill: sky, label: `${name} ${change}` };
  });
  markers.sort((a, b) => Number(b.colour === blue) - Number(a.colour === blue));
  const landmarks = normal.landmarks.filter((landmark) => landmark.kind === "closed");
  return { view: "changes", clusters: [unaffected, backed, moved], markers, landmarks };
}

/**
 * @param {Row} place
 * @returns {string} Its tooltip. Its columns tell which kind of place it is.
 */
export function describePlace(place) {
  if ("source" in place)
    return `${place.source}\nDelivers ${amount(place.quantity)} units per period`;
  if ("change" in place)
    return `${place.site} (${place.existing_size ?? place.size_before}) closes`;
  if ("site" in place) {
    const capacity = typeof place.capacity === "number" ? amount(place.capacity) : "unlimited";
    return `${place.site} (${place.size})\nCapacity: ${capacity} units per period\nFailure probability: ${percent(place.failure_probability)}`;
  }
  return `${place.branch}\nPrimary: ${place.primary || "none"}\nBackup: ${place.backup || "none"}\nShortage probability: ${percent(place.shortage_probability)} per period`;
}
