// Draws the network's vertices: by cluster or by cohesion, and faded where a repair would let them go.

import { COLORS, INK, SHADES, tints } from "report/colors";
import { STEPS, grades } from "report/grades";
import { showsGiven, state } from "report/state";
import { circle } from "report/surface";

/** How much of its colour a vertex keeps that is let go. */
export const FADE = 0.32;

// What comes later covers what comes earlier: the faded and the grey go first, and the most doubtful last.
const STRONG = [...COLORS, ...[...SHADES].reverse()];
const INKS = [...tints(FADE, STRONG), ...STRONG];

/**
 * Whether the repair at the slider's cohesion lets a vertex go.
 * @param {number} vertex
 */
export function isLetGo(vertex) {
  return state.step > grades.lastStep[vertex] && showsGiven() && !state.clustering.isAlone(vertex);
}

/** @param {number} vertex */
function inkOf(vertex) {
  const { clustering, isShaded } = state;
  let ink = clustering.colorOf(vertex);
  if (isShaded && showsGiven() && !clustering.isAlone(vertex)) {
    const shade = Math.floor((grades.lastStep[vertex] * SHADES.length) / STEPS);
    ink = STRONG.length - 1 - Math.min(shade, SHADES.length - 1);
  }
  return isLetGo(vertex) ? ink : ink + STRONG.length;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {import("report/scene").Scene} scene
 * @param {Iterable<number>} members
 */
export function drawDots(context, scene, members = scene.visible) {
  const { x, y } = scene;
  // Setting a colour costs more than drawing a dot.
  const byInk = INKS.map(() => /** @type {number[]} */ ([]));
  for (const vertex of members) byInk[inkOf(vertex)].push(vertex);
  byInk.forEach((vertices, ink) => {
    context.fillStyle = INKS[ink];
    for (const vertex of vertices) {
      const radius = scene.radius(vertex);
      if (radius < scene.roundFrom) {
        context.fillRect(x[vertex] - radius, y[vertex] - radius, 2 * radius, 2 * radius);
        continue;
      }
      context.beginPath();
      circle(context, x[vertex], y[vertex], radius);
      context.fill();
      if (scene.showsSources && state.clustering.isSource(vertex)) {
        Object.assign(context, { strokeStyle: INK, lineWidth: 1.5 }).stroke();
      }
    }
  });
}
