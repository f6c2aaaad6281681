// Writes as many names as fit without covering each other or a dot.

import { INK } from "report/colors";
import { vertices } from "report/data";
import { font } from "report/surface";

/**
 * @typedef {object} Dot
 * @property {number} vertex
 * @property {number} x
 * @property {number} y
 * @property {number} radius
 * @property {boolean} isMajor Its name is bold, and may cover other dots.
 * @property {boolean} [isPale] Its name is as pale as a veiled dot.
 */

const LONGEST = 26;
const HEIGHT = 12;
const PALE = "#8d96a2";

/**
 * @param {CanvasRenderingContext2D} context
 * @param {{width: number, height: number}} bounds
 * @param {Dot[]} wanted The dots to name, the most important first.
 * @param {Dot[]} obstacles
 * @param {number[][]} reserved Boxes that no name may cover.
 * @returns {number} How many names were written.
 */
export function drawLabels(context, bounds, wanted, obstacles, reserved = []) {
  const dots = obstacles.map(({ x, y, radius }) => [x - radius, y - radius, x + radius, y + radius]);
  const taken = [...reserved];
  Object.assign(context, { textAlign: "left", strokeStyle: "#ffffffd0", lineWidth: 3 });
  for (const { vertex, x, y, radius, isMajor, isPale } of wanted) {
    const text = shorten(vertices.name[vertex]);
    context.font = isMajor ? font(12, 600) : font(11);
    const { width } = context.measureText(text);
    const [gap, slant] = [radius + 2, 0.7 * radius + 1];
    const corners = [
      [x + gap, y - HEIGHT / 2],
      [x - gap - width, y - HEIGHT / 2],
      [x - width / 2, y - gap - HEIGHT],
      [x - width / 2, y + gap],
      [x + slant, y - slant - HEIGHT],
      [x + slant, y + slant],
      [x - slant - width, y - slant - HEIGHT],
      [x - slant - width, y + slant],
    ];
    const free = corners
      .map(([left, top]) => [left, top, left + width, top + HEIGHT])
      .filter((box) => box[0] >= 0 && box[1] >= 0 && box[2] <= bounds.width && box[3] <= bounds.height)
      .filter((box) => !meetsAny(box, taken, 4, 1));
    // A name that ends right at another dot could be taken for that one's.
    const others = dots.filter((_, at) => obstacles[at].vertex !== vertex);
    const clearBy = (/** @type {number} */ margin) => free.find((box) => !meetsAny(box, others, margin, -2));
    const box = clearBy(6) ?? clearBy(0) ?? (isMajor ? free[0] : undefined);
    if (!box) continue;
    taken.push(box);
    context.fillStyle = isPale ? PALE : INK;
    context.strokeText(text, box[0], box[1] + HEIGHT / 2 + 1);
    context.fillText(text, box[0], box[1] + HEIGHT / 2 + 1);
  }
  return taken.length - reserved.length;
}

/** @param {string} name */
export function shorten(name, longest = LONGEST) {
  const letters = [...name.slice(0, 4 * longest)];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : name;
}

/**
 * @param {number[]} box Left, top, right and bottom.
 * @param {number[][]} others
 * @param {number} across The margin to the sides.
 * @param {number} down The margin above and below.
 */
export function meetsAny([left, top, right, bottom], others, across, down) {
  return others.some(
    (box) =>
      left < box[2] + across && box[0] - across < right && top < box[3] + down && box[1] - down < bottom,
  );
}
