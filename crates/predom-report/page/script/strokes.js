// Draws the network's edges, and the ring of a vertex.

import { INK } from "report/colors";
import { edges } from "report/data";
import { clamp } from "report/dom";
import { circle, line } from "report/surface";

/** @typedef {import("report/scene").Scene} Scene */

/** Beyond this, edges hide the clusters and hold up the page. */
const MOST_EDGES = 30_000;
/** The length of all the edges that are drawn, as a share of the view's pixels. */
const MOST_INK = 1.2;

/**
 * Draws the edges that have an end in view, shortest first, until there is enough ink.
 * @param {CanvasRenderingContext2D} context
 * @param {Scene} scene
 * @returns {{drawn: number, inView: number}}
 */
export function drawEdges(context, scene) {
  const { x, y, width, height } = scene;
  const { from, to, thickness } = edges;
  const shown = [];
  let [inView, ink] = [0, 0];
  for (let edge = 0; edge < from.length; edge++) {
    if (!scene.shows(from[edge]) && !scene.shows(to[edge])) continue;
    inView++;
    if (shown.length === MOST_EDGES || ink > MOST_INK * width * height) continue;
    ink += Math.min(Math.hypot(x[from[edge]] - x[to[edge]], y[from[edge]] - y[to[edge]]), width / 2);
    shown.push(edge);
  }

  context.save();
  context.lineCap = "butt";
  context.strokeStyle = "#48556a";
  context.globalAlpha *= clamp(0.1 / Math.sqrt(ink / (width * height)), 0.1, scene.unit < 12 ? 0.7 : 0.36);
  const thinnest = clamp(scene.unit / 20, 0.6, 0.9);
  for (const edge of shown) {
    context.lineWidth = thinnest * (1 + thickness[edge] * Math.min(scene.unit / 30, 0.8));
    context.beginPath();
    line(context, x[from[edge]], y[from[edge]], x[to[edge]], y[to[edge]]);
    context.stroke();
  }
  context.restore();
  return { drawn: shown.length, inView };
}

/**
 * Rings a vertex, and may draw all its edges dark.
 * @param {CanvasRenderingContext2D} context
 * @param {Scene} scene
 * @param {number} vertex
 * @param {boolean} withEdges
 * @param {number} reach How far the vertex's dot or mark reaches.
 */
export function drawEmphasis(context, scene, vertex, withEdges, reach = scene.radius(vertex)) {
  const { x, y } = scene;
  Object.assign(context, { strokeStyle: `${INK}90`, lineWidth: 1 });
  for (let edge = 0; withEdges && edge < edges.from.length; edge++) {
    if (edges.from[edge] !== vertex && edges.to[edge] !== vertex) continue;
    const other = edges.from[edge] + edges.to[edge] - vertex;
    context.beginPath();
    line(context, x[vertex], y[vertex], x[other], y[other]);
    context.stroke();
  }
  drawRing(context, x[vertex], y[vertex], reach + 3.5);
}

/**
 * A ring that shows on any ground.
 * @param {CanvasRenderingContext2D} context
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 */
export function drawRing(context, x, y, radius) {
  context.beginPath();
  circle(context, x, y, radius);
  for (const [strokeStyle, lineWidth] of [
    ["white", 4],
    [INK, 1.5],
  ]) {
    Object.assign(context, { strokeStyle, lineWidth }).stroke();
  }
}
