// Draws the network's vertices.

import { COLORS, INK } from "report/colors";
import { INKS, isPale } from "report/marks";
import { state } from "report/state";
import { circle } from "report/surface";

/** The width of the dark edge round the dots of the chosen cluster. */
export const OUTLINE = 1.2;
/** The dot of a vertex with no edge is hollow, and that of a source has a rim. */
export const [HOLLOW, SOURCE] = [
  { strokeStyle: COLORS[0], lineWidth: 1 },
  { strokeStyle: INK, lineWidth: 1.5 },
];

/**
 * @param {CanvasRenderingContext2D} context
 * @param {import("report/scene").Scene} scene
 * @param {number[]} members
 * @param {string} color
 */
function fillDots(context, scene, members, color, extra = 0) {
  const { x, y } = scene;
  // Setting a colour costs more than drawing a dot.
  context.fillStyle = color;
  for (const vertex of members) {
    const radius = scene.radius(vertex) + extra;
    if (radius < scene.roundFrom) {
      context.fillRect(x[vertex] - radius, y[vertex] - radius, 2 * radius, 2 * radius);
      continue;
    }
    context.beginPath();
    circle(context, x[vertex], y[vertex], radius);
    context.fill();
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {import("report/scene").Scene} scene
 * @param {number[]} members
 * @param {typeof SOURCE} pen
 */
function strokeDots(context, scene, members, pen) {
  Object.assign(context, pen);
  for (const vertex of members) {
    context.beginPath();
    circle(context, scene.x[vertex], scene.y[vertex], scene.radius(vertex));
    context.stroke();
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {import("report/marks").Marks} marks
 * @param {() => void} drawTies They lie on the pale dots, and under the others.
 */
export function drawDots(context, { scene, dots, isolated, sources, chosen, isOutlined }, drawTies) {
  /** @type {(layer: number[][], takes?: (ink: number) => boolean) => void} */
  const fillLayer = (layer, takes = () => true) =>
    layer.forEach((members, ink) => takes(ink) && fillDots(context, scene, members, INKS[ink]));
  strokeDots(context, scene, isolated, HOLLOW);
  fillLayer(dots, isPale);
  drawTies();
  fillLayer(dots, (ink) => !isPale(ink));
  strokeDots(context, scene, sources, SOURCE);
  if (!isOutlined) return;
  const own = dots.map((members) => members.filter((vertex) => state.clustering.labels[vertex] === chosen));
  fillDots(context, scene, own.flat(), INK, OUTLINE);
  fillLayer(own);
}
