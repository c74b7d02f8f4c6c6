// Places labels beside points so that they cover neither each other nor a point.

import { labelWidth } from "./dom.js";

/** @typedef {{x: number, y: number, radius: number, text: string}} Anchor */
/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */

const halfHeight = 8;
/** The directions in which to try a label, the best first, as steps to the right and down. */
const sides = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
];

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/**
 * @param {number} x
 * @param {number} y
 * @param {number} across
 * @param {number} down
 * @returns {Box} The box around that centre, with this half width and half height.
 */
function boxAround(x, y, across, down) {
  return { left: x - across, right: x + across, top: y - down, bottom: y + down };
}

/**
 * @param {Anchor[]} anchors The most important first.
 * @param {Box} frame
 * @param {Box[]} [reserved] Areas to keep free.
 * @returns {{x: number, y: number, text: string}[]} The centres of the labels that fit.
 */
export function placeLabels(anchors, frame, reserved = []) {
  const taken = [...reserved, ...anchors.map((a) => boxAround(a.x, a.y, a.radius, a.radius))];
  return anchors.flatMap(({ x, y, radius, text }) => {
    const halfWidth = labelWidth(text) / 2;
    for (const [across, down] of sides) {
      const centre = {
        x: x + across * (radius + halfWidth + 4),
        y: y + down * (radius + halfHeight + 1),
      };
      if (across === 0) {
        centre.x = Math.max(frame.left + halfWidth + 1, Math.min(frame.right - halfWidth - 1, x));
      }
      const box = boxAround(centre.x, centre.y, halfWidth, halfHeight);
      if (box.left < frame.left || box.right > frame.right) continue;
      if (box.top < frame.top || box.bottom > frame.bottom) continue;
      if (taken.some((other) => overlap(box, other))) continue;
      taken.push(box);
      return [{ ...centre, text }];
    }
    return [];
  });
}
