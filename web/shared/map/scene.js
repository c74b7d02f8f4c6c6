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
 * @property {"served" | "unaffected" | "moved" | "backed" | "short"} state
 * @property {string} colour
 * @property {Place[]} branches
 * @property {[Place, Place][]} links From a branch to a warehouse that ships to it.
 */

/**
 * @typedef {object} Marker
 * @property {Place} warehouse
 * @property {number} radius Half its side.
 * @property {string} fill
 * @property {string} colour
 * @property {string} label
 * @property {boolean} down
 */

/**
 * @typedef {object} Landmark A source, or an existing site that closes.
 * @property {Place} place
 * @property {"source" | "closed"} kind
 * @property {string} label
 * @property {Place[]} supplies The warehouses that draw from it.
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

/**
 * @param {number} share Of the greatest chance of failing.
 * @returns {string}
 */
const shadeOf = (share) => interpolateGreys(0.9 * share);

/**
 * @param {Place[]} warehouses
 * @returns {Map<string, string>} A colour for each name; a colour is reused as far away as can be.
 */
function coloursOf(warehouses) {
  /** @type {Map<string, Place[]>} */
  const holders = new Map(categories.map((colour) => [colour, []]));
  return new Map(
    warehouses.map((warehouse) => {
      const distance = (/** @type {Place} */ other) =>
        Math.hypot(other.x - warehouse.x, other.y - warehouse.y);
      const [colour, places] = greatest(holders, ([, own]) => min(own, distance) ?? 1e9) ?? [blue];
      places?.push(warehouse);
      return [warehouse.site, colour];
    }),
  );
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
    place,
    kind: "source",
    label: shortened(place.source, 150),
    supplies: warehouses.filter(({ site }) =>
      lanes.get(place.source)?.some((row) => row.site === site),
    ),
  }));
  for (const place of closed) {
    landmarks.push({
      place,
      kind: "closed",
      label: `${shortened(place.site, 150)} closes`,
      supplies: [],
    });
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
    warehouse,
    radius: Math.max(4, fullRadius * Math.sqrt((capacityOf(warehouse) ?? largest) / largest)),
    fill: shadeOf(warehouse.failure_probability / likeliest),
    colour: colours.get(warehouse.site) ?? grey,
    label: `${shortened(warehouse.site, 150)} (${percent(warehouse.failure_probability)})`,
    down: false,
  }));
  markers.sort((a, b) => b.radius - a.radius);
  const byName = new Map(warehouses.map((warehouse) => [warehouse.site, warehouse]));
  /** @type {Cluster[]} */
  const clusters = [...group(branches, (branch) => branch.primary)].map(([name, own]) => {
    const primary = byName.get(name);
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
  const byName = new Map(normal.markers.map(({ warehouse }) => [warehouse.site, warehouse]));
  /** @type {Cluster[]} */
  const clusters = [
    { state: "unaffected", colour: pale, branches: [], links: [] },
    { state: "moved", colour: blue, branches: [], links: [] },
    { state: "short", colour: vermilion, branches: [], links: [] },
  ];
  const [unaffected, moved, short] = clusters;
  const helpers = new Set();
  for (const branch of normal.clusters.flatMap((cluster) => cluster.branches)) {
    const rows = effects.get(branch.branch) ?? [];
    const hit = rows.some((row) => row.unserved > 0) ? short : moved;
    (rows.length > 0 ? hit : unaffected).branches.push(branch);
    for (const target of rows.flatMap((row) => byName.get(row.moves_to) ?? [])) {
      moved.links.push([branch, target]);
      helpers.add(target);
    }
  }
  const markers = normal.markers.map((marker) => {
    const down = marker.warehouse.site === failed;
    const name = shortened(marker.warehouse.site, 150);
    const colour = helpers.has(marker.warehouse) ? blue : grey;
    return down
      ? { ...marker, down, colour: vermilion, fill: "white", label: `${name} is down` }
      : { ...marker, colour, label: name };
  });
  const rank = (/** @type {Marker} */ m) => (m.down ? 2 : Number(m.colour === blue));
  markers.sort((a, b) => rank(b) - rank(a));
  return { view: "failure", clusters, markers, landmarks: [] };
}

/**
 * @param {Scene} normal
 * @param {Changes} changes
 * @returns {Scene}
 */
export function changeScene(normal, { sites, today }) {
  const earlier = new Map(
    (today ? rowsOf(today.tables.branch_risk) : []).map((row) => [row.branch, row]),
  );
  const byName = new Map(normal.markers.map(({ warehouse }) => [warehouse.site, warehouse]));
  /** @type {Cluster[]} */
  const clusters = [
    { state: "unaffected", colour: pale, branches: [], links: [] },
    { state: "backed", colour: sky, branches: [], links: [] },
    { state: "moved", colour: blue, branches: [], links: [] },
  ];
  const [unaffected, backed, moved] = clusters;
  for (const branch of normal.clusters.flatMap((cluster) => cluster.branches)) {
    const before = earlier.get(branch.branch) ?? branch;
    const primary = byName.get(branch.primary);
    if (before.primary === branch.primary) {
      (before.backup === branch.backup ? unaffected : backed).branches.push(branch);
    } else {
      moved.branches.push(branch);
      if (primary) moved.links.push([branch, primary]);
    }
  }
  const fates = new Map(sites.map((row) => [row.site, row.change]));
  const markers = normal.markers.map((marker) => {
    const [name, fate] = [shortened(marker.warehouse.site, 150), fates.get(marker.warehouse.site)];
    return fate === "stays"
      ? { ...marker, colour: grey, fill: "white", label: name }
      : { ...marker, colour: blue, fill: sky, label: `${name} ${fate}` };
  });
  markers.sort((a, b) => Number(b.colour === blue) - Number(a.colour === blue));
  const landmarks = normal.landmarks.filter((landmark) => landmark.kind === "closed");
  return { view: "changes", clusters, markers, landmarks };
}

/**
 * @param {Row} place
 * @returns {string} What to say when the pointer is on it.
 */
export function describePlace(place) {
  if ("source" in place)
    return `${place.source}\nDelivers ${amount(place.quantity)} units per period`;
  if ("change" in place)
    return `${place.site} (${place.existing_size ?? place.size_before}) closes`;
  if ("site" in place) {
    const capacity = typeof place.capacity === "number" ? amount(place.capacity) : "unlimited";
    return `${place.site} (${place.size})\nCapacity: ${capacity} units per period\nChance of failing: ${percent(place.failure_probability)} per period`;
  }
  return `${place.branch}\nPrimary: ${place.primary || "none"}\nBackup: ${place.backup || "none"}\nShortage probability: ${percent(place.shortage_probability)} per period`;
}
