// Marks a witness on the network: its vertices, and the edges that hold it in or pull it out.

import { INK } from "report/colors";
import { edges, vertexCount } from "report/data";
import { clamp } from "report/dom";
import { line } from "report/surface";

/** As in `style.css`, where the witness's sentence has them. */
export const [INSIDE, OUTSIDE] = [INK, "#d7191c"];

const MOST_TIES = 10_000;

/**
 * The edges from some members of one cluster to the rest of it, and to the outside.
 * @param {number[]} members
 * @param {Int32Array} labels
 */
export function tiesOf(members, labels) {
  const isMember = new Uint8Array(vertexCount);
  for (const member of members) isMember[member] = 1;
  /** @type {{inside: number[], outside: number[]}} */
  const ties = { inside: [], outside: [] };
  edges.from.forEach((from, edge) => {
    const to = edges.to[edge];
    if (isMember[from] !== isMember[to]) ties[labels[from] === labels[to] ? "inside" : "outside"].push(edge);
  });
  return ties;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {import("report/scene").Scene} scene
 * @param {number[]} ties
 * @param {string} color
 */
export function drawTies(context, { x, y }, ties, color) {
  const { from, to } = edges;
  context.save();
  context.strokeStyle = color;
  context.globalAlpha = clamp(5 / Math.sqrt(ties.length), 0.2, 0.9);
  context.lineWidth = ties.length > 50 ? 1 : 1.6;
  for (const edge of ties.slice(0, MOST_TIES)) {
    context.beginPath();
    line(context, x[from[edge]], y[from[edge]], x[to[edge]], y[to[edge]]);
    context.stroke();
  }
  context.restore();
}

/**
 * Draws a witness's vertices as diamonds, which differ from dots in more than their colour.
 * @param {CanvasRenderingContext2D} context
 * @param {import("report/scene").Scene} scene
 * @param {number[]} members
 */
export function drawMarks(context, scene, members) {
  Object.assign(context, { fillStyle: OUTSIDE, strokeStyle: "white", lineWidth: scene.unit < 8 ? 0.6 : 1.2 });
  for (const vertex of members.filter((member) => scene.shows(member, 10))) {
    drawDiamond(context, scene.x[vertex], scene.y[vertex], reachOfMark(scene, vertex, members.length));
  }
}

/**
 * How far the mark of a vertex reaches, in a witness of `size` vertices.
 * @param {import("report/scene").Scene} scene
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
