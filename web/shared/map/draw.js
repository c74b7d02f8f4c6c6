// Draws a scene. Each cluster is two paths, so thousands of branches stay quick.

import { sort, sum } from "d3";

import { placeLabels } from "../labels.js";

/** @import { Cluster, Landmark, Marker, Place, Scene } from "./scene.js" */
/** @typedef {import("d3").Selection<SVGGElement, undefined, null, undefined>} Layer */
/** @typedef {(place: {x: number, y: number}) => [number, number]} Position */
/** @typedef {{width: number, height: number}} Size */

/**
 * @param {Cluster} cluster
 * @param {Position} at
 * @param {number} r
 * @returns {string} Triangles for branches that go short, and discs for the others.
 */
function branchPath({ state, branches }, at, r) {
  const shape =
    state === "short"
      ? `m0,${-1.7 * r}l${1.6 * r},${2.8 * r}h${-3.2 * r}z`
      : `m${-r},0a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
  return branches.map((branch) => `M${at(branch)}${shape}`).join("");
}

/**
 * @param {Marker} marker
 * @returns {string} A square, crossed out if the warehouse is down.
 */
function markerPath({ radius: r, down }) {
  const square = `M${-r},${-r}H${r}V${r}H${-r}z`;
  return down ? `${square}M${-r},${-r}L${r},${r}M${r},${-r}L${-r},${r}` : square;
}

/** With more branches than this, only one is drawn of those that would hide each other. */
const mostBranchesInFull = 2000;

/**
 * @param {[number, number]} point
 * @param {Size} size
 */
const inView = ([x, y], { width, height }) => x >= 0 && x <= width && y >= 0 && y <= height;

/**
 * @param {Cluster} cluster
 * @param {Position} at
 * @param {Size} size
 * @returns {Cluster} With one branch for each 4 by 4 pixels in view, and one link for each 16 by 16.
 */
function thinned(cluster, at, size) {
  /** @param {number} side Of the squares. The filter lets the first place in each one pass. */
  const gridFilter = (side) => {
    const taken = new Set();
    return (/** @type {Place} */ place) => {
      const [x, y] = at(place);
      const square = Math.floor(x / side) * size.height + Math.floor(y / side);
      if (!inView([x, y], size) || taken.has(square)) return false;
      taken.add(square);
      return true;
    };
  };
  const startsLink = gridFilter(16);
  const links = cluster.links.filter(([branch]) => startsLink(branch));
  return { ...cluster, branches: cluster.branches.filter(gridFilter(4)), links };
}

/**
 * @template T
 * @param {Layer} layer
 * @param {string} name The class of a new group, which gets one element for each datum.
 * @param {T[]} data
 */
const addGroup = (layer, name, data, tag = "path") =>
  layer.append("g").attr("class", name).selectAll(tag).data(data).join(tag);

const landmarkRadius = 7;

/**
 * A diamond for a source, with lines to those that it supplies, and a cross for a closed site.
 * @param {Layer} layer
 * @param {Landmark[]} landmarks
 * @param {Position} at
 */
function drawLandmarks(layer, landmarks, at) {
  const r = landmarkRadius;
  const shapes = {
    source: `m0,${-r}l${r},${r}l${-r},${r}l${-r},${-r}z`,
    closed: `m-5,-5l10,10m0,-10l-10,10`,
  };
  const lines = landmarks.flatMap((from) => from.supplies.map((to) => `M${at(from)}L${at(to)}`));
  layer.append("path").attr("class", "inbound").attr("d", lines.join(""));
  addGroup(layer, "landmarks", landmarks)
    .attr("data-kind", (landmark) => landmark.kind)
    .attr("d", (landmark) => `M${at(landmark)}${shapes[landmark.kind]}`);
}

/**
 * @param {Layer} layer
 * @param {Scene} scene
 * @param {import("d3").ZoomTransform} zoom
 * @param {Size} size
 */
export function drawScene(layer, { clusters, markers, landmarks }, zoom, size) {
  const { width, height } = size;
  const toTenth = (/** @type {number} */ pixels) => Math.round(10 * pixels) / 10;
  /** @type {Position} */
  const at = ({ x, y }) => [toTenth(zoom.applyX(x)), toTenth(zoom.applyY(y))];
  const count = sum(clusters, (cluster) => cluster.branches.length);
  const radius = Math.max(1.3, Math.min(3.5, (zoom.k * width) / (18 * Math.sqrt(count))));
  const drawn =
    count > mostBranchesInFull ? clusters.map((one) => thinned(one, at, size)) : clusters;
  layer.selectChildren().remove();
  addGroup(layer, "links", drawn)
    .attr("stroke", (cluster) => cluster.colour)
    .attr("stroke-opacity", count > 1000 ? 0.18 : 0.45)
    .attr("d", ({ links }) => links.map(([from, to]) => `M${at(from)}L${at(to)}`).join(""));
  addGroup(layer, "branches", drawn)
    .attr("data-state", (cluster) => cluster.state)
    .attr("fill", (cluster) => cluster.colour)
    .attr("stroke-width", radius / 5)
    .attr("d", (cluster) => branchPath(cluster, at, radius));
  drawLandmarks(layer, landmarks, at);
  // Small warehouses are drawn over large ones, and one that is down is drawn over all.
  const stacked = sort(markers, (a, b) => Number(a.down) - Number(b.down) || b.radius - a.radius);
  addGroup(layer, "warehouses", stacked)
    .attr("data-name", (marker) => marker.site)
    .attr("transform", (marker) => `translate(${at(marker)})`)
    .attr("fill", (marker) => marker.fill)
    .attr("stroke", (marker) => marker.colour)
    .attr("d", markerPath);

  const anchors = [...markers, ...landmarks].flatMap((place) => {
    const [x, y] = at(place);
    const clearance = (place.radius ?? landmarkRadius) + 1;
    return inView([x, y], size) ? { x, y, radius: clearance, text: place.label } : [];
  });
  const frame = { left: 2, top: 2, right: width - 2, bottom: height - 2 };
  const buttons = { left: width - 46, top: 0, right: width, bottom: 78 };
  addGroup(layer, "labels", placeLabels(anchors, frame, [buttons]), "text")
    .attr("x", (label) => label.x)
    .attr("y", (label) => label.y + 4)
    .text((label) => label.text);
}
