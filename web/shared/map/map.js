// A map of one design, which can be zoomed and can show a failure or the changes from today.

import { create, least, pointer, zoom, zoomTransform } from "d3";

import { rowsOf } from "../data.js";
import { element, fill, legend } from "../dom.js";
import { counted } from "../format.js";
import { blue, grey, ink, pale, sky, vermilion } from "../palette.js";
import { drawScene } from "./draw.js";
import { outlinePaths, viewOf } from "./outlines.js";
import { changeScene, describePlace, failureScene, landmarksOf, normalScene } from "./scene.js";

/** @import { Design, Row } from "../data.js" */
/** @import { Changes, Place, Scene } from "./scene.js" */

/** @param {Row} row */
const located = (row) => row.latitude !== null && row.longitude !== null;

/** @type {(row: Row) => [number, number]} */
const coordinatesOf = (row) => [row.longitude, row.latitude];

/**
 * @param {Design} design
 * @returns {boolean} Whether enough places have coordinates for a map to be of use.
 */
export function canMap({ tables }) {
  return rowsOf(tables.warehouses).some(located) && rowsOf(tables.branch_risk).some(located);
}

/**
 * @param {Scene} scene
 * @param {number} unplaced How many places have no coordinates.
 * @returns {import("../dom.js").Child[]}
 */
function mapLegend({ view, landmarks, clusters }, unplaced) {
  const has = (/** @type {string} */ kind) => landmarks.some((landmark) => landmark.kind === kind);
  const shows = (/** @type {string} */ state) =>
    clusters.some((cluster) => cluster.state === state && cluster.branches.length > 0);
  /** @type {Record<Scene["view"], Parameters<typeof legend>[0]>} */
  const keys = {
    normal: [
      ["square", grey, "Warehouse: larger holds more, darker fails more often (% of periods)"],
      ["dot", blue, "Branch, in the colour of its primary"],
      has("source") && ["diamond", ink, "Source, with dashes to the warehouses that it supplies"],
    ],
    failure: [
      ["triangle", vermilion, "Goes short"],
      ["dot", blue, "Served in full from elsewhere"],
      ["hairline", blue, "New supply line"],
      ["dot", pale, "Not affected"],
    ],
    changes: [
      ["square", blue, "Warehouse that opens or changes"],
      ["square", grey, "Warehouse that stays"],
      shows("moved") && ["dot", blue, "Branch with a new primary"],
      shows("backed") && ["dot", sky, "Branch with a new backup only"],
    ],
  };
  const missing = `Not shown, for lack of coordinates: ${counted(unplaced, "place")}.`;
  return [
    legend([...keys[view], has("closed") && ["cross", vermilion, "Existing site that closes"]]),
    unplaced > 0 && element("p", { class: "note" }, missing),
  ];
}

/**
 * @param {HTMLElement} figure
 * @param {Design} design
 * @param {Changes | null} changes
 * @param {(warehouse: string) => void} choose Called when a warehouse is clicked.
 * @returns {(failed: string | null, changed: boolean) => void} Shows a failure, the changes, or neither.
 */
export function createMap(figure, design, changes, choose) {
  const [caption, canvas] = [element("figcaption", {}), element("div", { class: "canvas" })];
  fill(figure, canvas, caption);
  const { tables } = design;
  const sites = changes?.sites ?? rowsOf(tables.existing_sites);
  const closing = sites.filter((row) => row.change === "closes");
  const kinds = [...[tables.warehouses, tables.branch_risk, tables.sources].map(rowsOf), closing];
  const rows = kinds.flat();
  const known = rows.filter(located);
  const width = canvas.clientWidth;
  const { projection, height } = viewOf(known.map(coordinatesOf), width);
  /** @type {Place[][]} */
  const placed = kinds.map((own) =>
    own.filter(located).map((row) => {
      const [x, y] = projection(coordinatesOf(row)) ?? [0, 0];
      return { ...row, x, y };
    }),
  );
  const [warehouses, branches, sources, closed] = placed;
  const places = placed.flat();
  const landmarks = landmarksOf(design, warehouses, sources, closed);
  const normal = normalScene(warehouses, branches, landmarks, width);
  let scene = normal;

  const svg = create("svg").attr("viewBox", `0 0 ${width} ${height}`);
  svg.attr("role", "img").attr("aria-label", "Map of the warehouses and branches");
  const node = /** @type {SVGSVGElement} */ (svg.node());
  const hint = svg.append("title");
  const ground = svg.append("g").attr("class", "ground");
  for (const [name, path] of outlinePaths(projection, width, height)) {
    ground.append("path").attr("class", name).attr("d", path);
  }
  const layer = svg.append("g");
  const draw = () => {
    ground.attr("transform", zoomTransform(node).toString());
    drawScene(layer, scene, zoomTransform(node), { width, height });
  };

  /** @type {import("d3").ZoomBehavior<SVGSVGElement, undefined>} */
  const zooming = zoom();
  zooming
    .scaleExtent([1, 64])
    .translateExtent([
      [0, 0],
      [width, height],
    ])
    .on("zoom", draw);
  // The wheel and one finger scroll the page, unless the reader has asked for the map to move.
  zooming.filter((event) => {
    if (event.type === "wheel") return event.ctrlKey;
    return !event.button && (event.touches?.length !== 1 || zoomTransform(node).k > 1);
  });
  // The nearest of these places, if it is within 16 pixels of the pointer.
  const near = (/** @type {Event} */ event, /** @type {Place[]} */ among) => {
    const [x, y] = zoomTransform(node).invert(pointer(event, node));
    const distance = (/** @type {Place} */ place) => Math.hypot(place.x - x, place.y - y);
    const nearest = least(among, distance);
    return nearest && distance(nearest) * zoomTransform(node).k < 16 ? nearest : undefined;
  };
  svg.call(zooming).on("dblclick.zoom", null);
  svg.on("pointermove", (event) => {
    const place = near(event, warehouses) ?? near(event, places);
    hint.text(place ? describePlace(place) : "");
  });
  svg.on("click", (event) => {
    const target = /** @type {SVGElement} */ (event.target);
    const name = target.dataset.name ?? near(event, warehouses)?.site;
    if (name !== undefined) choose(name);
  });
  const zoomButton = (/** @type {number} */ factor) => {
    const [sign, name] = factor > 1 ? ["+", "Zoom in"] : ["−", "Zoom out"];
    const button = element("button", { type: "button", "aria-label": name }, sign);
    button.addEventListener("click", () => zooming.scaleBy(svg, factor));
    return button;
  };
  fill(canvas, node, element("div", { class: "zoom" }, zoomButton(2), zoomButton(0.5)));

  return (failed, changed) => {
    scene = changes && changed ? changeScene(normal, changes) : normal;
    if (failed !== null) scene = failureScene(normal, design, failed);
    fill(caption, ...mapLegend(scene, rows.length - known.length));
    draw();
  };
}
