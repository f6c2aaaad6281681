// Draws each cluster as a patch: the triangles of the mesh that lie within it, and a rim.
//
// No such triangle holds another vertex, so this works for any clustering, unlike convex hulls.

import { INK, tints } from "report/colors";
import { REACH, corners, next, sidesFrom, tails, twins } from "report/mesh";
import { line } from "report/surface";

const [FILLS, RIMS] = [tints(0.16), tints(0.55)];

/**
 * @param {CanvasRenderingContext2D} context
 * @param {import("report/scene").Scene} scene
 * @param {import("report/clustering").Clustering} clustering
 * @param {number} chosen The label of the cluster that gets a dark rim.
 */
export function drawPatches(context, scene, clustering, chosen) {
  const { x, y, unit } = scene;
  const { labels, colors } = clustering;
  /** @param {number} side */
  const isInner = (side) => tails[side] >= 0 && labels[corners[side]] === labels[corners[next(side)]];
  /** @param {number} side */
  const isFilled = (side) => isInner(side) && isInner(next(side)) && isInner(next(next(side)));

  /** @type {Map<number, {border: Path2D, inside: Path2D}>} */
  const patches = new Map();
  for (let vertex = 0; vertex < labels.length; vertex++) {
    const isBare = clustering.colorOf(vertex) === 0 && clustering.isAlone(vertex);
    if (isBare || !scene.shows(vertex, (REACH + 1) * unit)) continue;
    const patch = patches.get(labels[vertex]) ?? { border: new Path2D(), inside: new Path2D() };
    patches.set(labels[vertex], patch);
    const sides = sidesFrom(vertex).filter(isInner);
    if (sides.length === 0) line(patch.border, x[vertex], y[vertex], x[vertex] + 0.01, y[vertex]);
    for (const side of sides) {
      const [to, third] = [corners[next(side)], corners[next(next(side))]];
      if (vertex > to) continue;
      if (!isFilled(side) || !isFilled(twins[side])) line(patch.border, x[vertex], y[vertex], x[to], y[to]);
      if (vertex < third && isFilled(side)) {
        line(patch.inside, x[vertex], y[vertex], x[to], y[to]);
        patch.inside.lineTo(x[third], y[third]);
      }
    }
  }

  const width = 0.9 * unit;
  for (const [label, { border, inside }] of patches) {
    context.strokeStyle = label === chosen ? INK : RIMS[colors[label]];
    context.lineWidth = width + (label === chosen ? 3 : 1.6);
    context.stroke(border);
    context.fillStyle = context.strokeStyle = FILLS[colors[label]];
    context.lineWidth = width;
    context.stroke(border);
    context.fill(inside);
  }
}
