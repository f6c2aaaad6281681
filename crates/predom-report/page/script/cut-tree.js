// The communities of the cut tree, and the maximal clustering around any community.

import { Clustering } from "report/clustering";
import { tree, vertexCount } from "report/data";
import { paint } from "report/painter";

/** @typedef {import("report/clustering").Community} Community */

const vertexAt = Int32Array.from(tree.vertex);

export const positionOf = new Int32Array(vertexCount);
vertexAt.forEach((vertex, position) => (positionOf[vertex] = position));

/**
 * The number of vertices in each subtree. Other components hang off the root by edges of weight 0,
 * after its own children, and are not counted there: the root's community is its component.
 */
export const subtreeSize = new Int32Array(vertexCount).fill(1);
for (let position = vertexAt.length - 1; position > 0; position--) {
  if (tree.weight[position] !== "0") subtreeSize[tree.parent[position]] += subtreeSize[position];
}

/**
 * SC(child, parent) for the edge above a position.
 * @param {number} position
 * @returns {Community}
 */
export function subtree(position) {
  const members = vertexAt.subarray(position, position + subtreeSize[position]);
  return { members, source: vertexAt[position], cut: tree.weight[position], edge: position };
}

/**
 * SC(parent, child) for the edge above a position.
 * @param {number} position
 * @returns {Community}
 */
export function opposite(position) {
  const members = oppositeRuns(position).flatMap(([start, end]) => tree.vertex.slice(start, end));
  return {
    members: Int32Array.from(members),
    source: vertexAt[tree.parent[position]],
    cut: tree.weight[position],
    edge: position,
  };
}

/**
 * The intervals of positions in an edge's opposite community. The first starts at its top.
 * @param {number} edge
 * @returns {number[][]}
 */
function oppositeRuns(edge) {
  if (tree.row[edge] < 0) {
    let top = edge;
    while (tree.weight[top] !== "0") top = tree.parent[top];
    return [
      [top, edge],
      [edge + subtreeSize[edge], top + subtreeSize[top]],
    ];
  }
  const lengths = tree.rows[tree.row[edge]];
  const runs = [];
  for (let at = 0, end = 0; at < lengths.length; at += 2) {
    const start = end + lengths[at];
    end = start + lengths[at + 1];
    runs.push([start, end]);
  }
  return runs;
}

/**
 * Ω(S), labelled by each cluster's top position, in O(n). It mirrors `Index::maximal_clustering`,
 * and `cargo xtask browser` holds the two against each other.
 * @param {Community} community
 * @param {Clustering} [before] Its colours are kept where they can be.
 */
export function maximalClustering({ members, source, cut, edge: own }, before) {
  const tops = new Int32Array(vertexCount).fill(-1);
  const [sources, cuts] = [vertexAt.slice(), tree.weight.slice()];
  let top = members.reduce((least, vertex) => Math.min(least, positionOf[vertex]), vertexCount);
  for (const vertex of members) tops[positionOf[vertex]] = top;
  [sources[top], cuts[top]] = [source, cut];
  const edges = new Map([[top, own]]);

  // Towards the root, each cluster is the opposite community of the edge above the last.
  while (top > 0) {
    const edge = top;
    const runs = oppositeRuns(edge);
    top = runs[0][0];
    for (const [start, end] of runs) tops.fill(top, start, end);
    [sources[top], cuts[top]] = [vertexAt[tree.parent[edge]], tree.weight[edge]];
    edges.set(top, edge);
  }
  // Each subtree that hangs off those is a cluster.
  for (let position = 0; position < vertexCount; position++) {
    if (tops[position] < 0) tops.fill(position, position, position + subtreeSize[position]);
  }

  const labels = positionOf.map((position) => tops[position]);
  const clustering = new Clustering(labels, sources, cuts, undefined, (label) => edges.get(label) ?? label);
  // S has a colour even as a single vertex.
  paint(clustering, [...new Set([labels[source], ...clustering.proper])], before);
  return clustering;
}
