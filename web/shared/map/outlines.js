// The projection, and the coastlines and borders below the network.

import { geoAzimuthalEqualArea, geoCentroid, geoDistance, geoEqualEarth, geoPath } from "d3";
import { feature, mesh } from "topojson-client";

import { embedded } from "../data.js";

/** @type {Record<string, import("d3").GeoPermissibleObjects> | undefined} */
let layers;

const margin = 36;
const maxScale = 300_000; // pixels per radian, at which a map spans a town

/**
 * @param {[number, number][]} places Longitudes and latitudes.
 * @param {number} width
 * @returns {{projection: import("d3").GeoProjection, height: number}} A view that holds them all.
 */
export function viewOf(places, width) {
  /** @type {import("d3").GeoPermissibleObjects} */
  const points = { type: "MultiPoint", coordinates: places };
  const centroid = geoCentroid(points);
  const centre = Number.isFinite(centroid[0]) ? centroid : places[0];
  const regional = places.every((place) => geoDistance(place, centre) < 1);
  const projection = regional
    ? geoAzimuthalEqualArea().rotate([-centre[0], -centre[1]]).clipAngle(110)
    : geoEqualEarth().rotate([-centre[0], 0]);
  const [[left, top], [right, bottom]] = geoPath(projection.translate([0, 0])).bounds(points);
  const inner = width - 2 * Math.min(margin, width / 20);
  // The height that fits the places at this width. It is NaN, and so 0, for a single place.
  const natural = (inner * (bottom - top)) / (right - left) + 2 * margin || 0;
  const height = Math.round(Math.max(300, Math.min(natural, 560)));
  const zoom = Math.min(
    inner / (right - left),
    (height - 2 * margin) / (bottom - top),
    maxScale / projection.scale(),
  );
  projection
    .scale(projection.scale() * zoom)
    .translate([(width - zoom * (left + right)) / 2, (height - zoom * (top + bottom)) / 2]);
  return { projection, height };
}

/**
 * The page must embed the outlines as TopoJSON, in an element with the id "outlines".
 * @param {import("d3").GeoProjection} projection
 * @param {number} width
 * @param {number} height
 * @returns {[layer: string, path: string][]} From the bottom up.
 */
export function outlinePaths(projection, width, height) {
  if (!layers) {
    const world = embedded("outlines");
    const { countries, provinces, lakes } = world.objects;
    layers = {
      land: feature(world, countries),
      provinces: mesh(world, provinces, (a, b) => a !== b),
      lakes: feature(world, lakes),
      borders: mesh(world, countries, (a, b) => a !== b),
    };
  }
  const path = geoPath(
    projection.clipExtent([
      [-5, -5],
      [width + 5, height + 5],
    ]),
  );
  return Object.entries(layers).map(([name, layer]) => [name, path(layer) ?? ""]);
}
