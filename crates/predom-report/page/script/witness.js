// Marks a witness on the network: its vertices, and the edges that hold it in or pull it out.

import { INK } from "report/colors";
import { edges, vertexCount } from "report/data";
import { clamp } from "report/dom";
import { line } from "report/surface";

/** As in `style.css`, where the witness's sentence has them. */
export const [INSIDE, OUTSIDE] = [INK, "#d7191c"];

const MOST_TIES = 10_000;

/** @typedef {import("report/scene").Scene} Scene */
/** @typedef {{inside: number[], outside: number[]}} Ties */

/**
 * The edges with an end in view that lead from some members of one cluster to the rest of it, and to the outside.
 * @param {Set<number>} members
 * @param {Int32Array} labels
 * @param {Scene} scene
 */
export function tiesOf(members, labels, scene) {
  /** @type {Ties} */
  const ties = { inside: [], outside: [] };
  if (members.size === 0) return ties;
  const isMember = new Uint8Array(vertexCount);
  for (const member of members) isMember[member] = 1;
  edges.from.forEach((from, edge) => {
    const to = edges.to[edge];
    if (isMember[from] !== isMember[to] && (scene.shows(from) || scene.shows(to)))
      ties[labels[from] === labels[to] ? "inside" : "outside"].push(edge);
  });
  return ties;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Scene} scene
 * @param {Ties} ties
 */
export function drawTies(context, { x, y }, { inside, outside }) {
  const { from, to } = edges;
  context.save();
  for (const ties of [outside, inside]) {
    context.strokeStyle = ties === inside ? INSIDE : OUTSIDE;
    context.globalAlpha = clamp(5 / Math.sqrt(ties.length), 0.2, 0.9);
    context.lineWidth = ties.length > 50 ? 1 : 1.6;
    for (const edge of ties.slice(0, MOST_TIES)) {
      context.beginPath();
      line(context, x[from[edge]], y[from[edge]], x[to[edge]], y[to[edge]]);
      context.stroke();
    }
  }
  context.restore();
}

/**
 * Draws `members` of a witness of `size` vertices as diamonds, which differ from dots in more than their colour.
 * @param {CanvasRenderingContext2D} context
 * @param {Scene} scene
 * @param {number[]} members
 * @param {number} size
 */
export function drawDiamonds(context, scene, members, size) {
  Object.assign(context, { fillStyle: OUTSIDE, strokeStyle: "white", lineWidth: scene.unit < 8 ? 0.6 : 1.2 });
  for (const vertex of members)
    drawDiamond(context, scene.x[vertex], scene.y[vertex], reachOfMark(scene, vertex, size));
}

/**
 * How far the mark of a vertex reaches, in a witness of `size` vertices.
 * @param {Scene} scene
 * @param {number} vertex
 * @param {number} size
 */
export function reachOfMark(scene, vertex, size) {
  return Math.max(1.5 * scene.radius(vertex) + 1, size <= 10 ? 6 : 0);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {number} x
 * @param {number} y
 * @param {number} reach
 */
export function drawDiamond(context, x, y, reach) {
  context.beginPath();
  line(context, x - reach, y, x, y - reach);
  context.lineTo(x + reach, y);
  context.lineTo(x, y + reach);
  context.closePath();
  context.fill();
  context.stroke();
}
