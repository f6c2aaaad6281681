// Which vertices lie side by side: the short sides of their Delaunay triangulation.

import { vertexCount, vertices } from "report/data";
import { groupBy } from "report/forest";
import { Delaunator } from "vendor";

const { x, y, spacing } = vertices;

/** The longest side, in spacings. */
export const REACH = 12;

// Far corners keep the triangulation proper when the vertices are few or in one line.
const FAR = 1e8;
const coordinates = new Float64Array(2 * vertexCount + 8);
for (let vertex = 0; vertex < vertexCount; vertex++) {
  coordinates[2 * vertex] = x[vertex];
  coordinates[2 * vertex + 1] = y[vertex];
}
coordinates.set([-FAR, -FAR, FAR, -FAR, FAR, FAR, -FAR, FAR], 2 * vertexCount);

/** Side `s` runs from `corners[s]` to `corners[next(s)]`, and is `twins[s]` in the triangle across it. */
export const { triangles: corners, halfedges: twins } = new Delaunator(coordinates);

/** @param {number} side */
export function next(side) {
  return side % 3 === 2 ? side - 2 : side + 1;
}

/** For each side, the vertex at which it starts, or -1 if it is too long. */
export const tails = Int32Array.from(corners, (from, side) => {
  const to = corners[next(side)];
  return from < vertexCount &&
    to < vertexCount &&
    Math.hypot(x[from] - x[to], y[from] - y[to]) <= REACH * spacing
    ? from
    : -1;
});

export const sidesFrom = groupBy(tails, vertexCount);

/** The vertices beside each vertex in turn, and where those of each begin. Walks over whole clusters need them flat. */
const [beside, firsts] = [new Int32Array(tails.length), new Int32Array(vertexCount + 1)];
for (let vertex = 0, at = 0; vertex < vertexCount; vertex++) {
  for (const side of sidesFrom(vertex)) beside[at++] = corners[next(side)];
  firsts[vertex + 1] = at;
}

/**
 * @param {number} vertex
 * @param {(other: number) => void} visit Is called with each vertex that lies beside it.
 */
export function neighboursOf(vertex, visit) {
  for (let at = firsts[vertex]; at < firsts[vertex + 1]; at++) visit(beside[at]);
}
