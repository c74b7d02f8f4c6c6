// Draws a scene. Each cluster is two paths, so thousands of branches stay quick.

import { placeLabels } from "../labels.js";

/** @import { Cluster, Landmark, Marker, Scene } from "./scene.js" */
/** @typedef {import("d3").Selection<SVGGElement, undefined, null, undefined>} Layer */
/** @typedef {(place: {x: number, y: number}) => [number, number]} Position */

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

/** Beyond so many branches, those that would hide each other are drawn once. */
const mostBranchesInFull = 2000;

/**
 * @param {Cluster} cluster
 * @param {Position} at
 * @param {{width: number, height: number}} size
 * @returns {Cluster} With one branch in each small square of the view, and fewer links still.
 */
function thinned(cluster, at, { width, height }) {
  /**
   * @param {number} side
   * @returns {(place: {x: number, y: number}) => boolean}
   */
  const firstIn = (side) => {
    const taken = new Set();
    return (place) => {
      const [x, y] = at(place);
      const square = Math.floor(x / side) * height + Math.floor(y / side);
      return x >= 0 && x <= width && y >= 0 && y <= height && taken.size < taken.add(square).size;
    };
  };
  const startsLink = firstIn(16);
  const links = cluster.links.filter(([branch]) => startsLink(branch));
  return { ...cluster, branches: cluster.branches.filter(firstIn(4)), links };
}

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
  const lines = landmarks.flatMap(({ place, supplies }) =>
    supplies.map((to) => `M${at(place)}L${at(to)}`),
  );
  layer.append("path").attr("class", "inbound").attr("d", lines.join(""));
  layer
    .append("g")
    .attr("class", "landmarks")
    .selectAll("path")
    .data(landmarks)
    .join("path")
    .attr("data-kind", (landmark) => landmark.kind)
    .attr("d", ({ place, kind }) => `M${at(place)}${shapes[kind]}`);
}

/**
 * @param {Layer} layer
 * @param {Scene} scene
 * @param {import("d3").ZoomTransform} zoom
 * @param {{width: number, height: number}} size
 */
export function drawScene(layer, { clusters, markers, landmarks }, zoom, { width, height }) {
  /** @type {Position} */
  const at = ({ x, y }) => [
    Math.round(10 * zoom.applyX(x)) / 10,
    Math.round(10 * zoom.applyY(y)) / 10,
  ];
  const count = clusters.reduce((total, cluster) => total + cluster.branches.length, 0);
  const radius = Math.max(1.3, Math.min(3.5, (zoom.k * width) / (18 * Math.sqrt(count))));
  const drawn =
    count > mostBranchesInFull
      ? clusters.map((one) => thinned(one, at, { width, height }))
      : clusters;
  layer.selectChildren().remove();
  const paths = (/** @type {string} */ name) =>
    layer.append("g").attr("class", name).selectAll("path").data(drawn).join("path");
  paths("links")
    .attr("stroke", (cluster) => cluster.colour)
    .attr("stroke-opacity", count > 1000 ? 0.18 : 0.45)
    .attr("d", ({ links }) => links.map(([from, to]) => `M${at(from)}L${at(to)}`).join(""));
  paths("branches")
    .attr("data-state", (cluster) => cluster.state)
    .attr("fill", (cluster) => cluster.colour)
    .attr("stroke-width", radius / 5)
    .attr("d", (cluster) => branchPath(cluster, at, radius));
  drawLandmarks(layer, landmarks, at);
  layer
    .append("g")
    .attr("class", "warehouses")
    .selectAll("path")
    .data([...markers].sort((a, b) => Number(a.down) - Number(b.down) || b.radius - a.radius))
    .join("path")
    .attr("data-name", (marker) => marker.warehouse.site)
    .attr("transform", (marker) => `translate(${at(marker.warehouse)})`)
    .attr("fill", (marker) => marker.fill)
    .attr("stroke", (marker) => marker.colour)
    .attr("d", markerPath);

  const anchors = [
    ...markers.map(({ warehouse, radius: r, label }) => ({ place: warehouse, r, label })),
    ...landmarks.map(({ place, label }) => ({ place, r: landmarkRadius, label })),
  ]
    .map(({ place, r, label }) => {
      const [x, y] = at(place);
      return { x, y, radius: r + 1, text: label };
    })
    .filter(({ x, y }) => x >= 0 && x <= width && y >= 0 && y <= height);
  const frame = { left: 2, top: 2, right: width - 2, bottom: height - 2 };
  const buttons = { left: width - 46, top: 0, right: width, bottom: 78 };
  layer
    .append("g")
    .attr("class", "labels")
    .selectAll("text")
    .data(placeLabels(anchors, frame, [buttons]))
    .join("text")
    .attr("x", (label) => label.x)
    .attr("y", (label) => label.y + 4)
    .text((label) => label.text);
}
