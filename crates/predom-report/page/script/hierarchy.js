// The dendrogram and its levels.

import { Clustering } from "report/clustering";
import { painter } from "report/colors";
import { nodes, vertexCount } from "report/data";
import { Forest } from "report/forest";

/** A node's width is its number of vertices. */
export const dendrogram = new Forest(nodes.parent, (childCount) => (childCount === 0 ? 1 : 0));

/** The vertices, in the order that makes each cluster an interval. */
export const leaves = new Int32Array(vertexCount);
for (let vertex = 0; vertex < vertexCount; vertex++) leaves[dendrogram.start[vertex]] = vertex;

/** A cluster hands its colour down to its largest child, so colours hold still as the level changes. */
export const nodeColors = new Uint8Array(nodes.parent.length);
{
  const { order, start, width } = dendrogram;
  const paint = painter();
  const clusters = order
    .filter((node) => node >= vertexCount)
    .sort((one, other) => width[other] - width[one]);
  for (const node of clusters) {
    const parent = nodes.parent[node];
    const inherits = parent >= 0 && start[parent] === start[node];
    nodeColors[node] = inherits
      ? nodeColors[parent]
      : paint(leaves.subarray(start[node], start[node] + width[node]));
  }
}

/**
 * The clustering of a level, labelled by nodes, in O(n).
 * @param {number} level
 */
export function levelClustering(level) {
  const labels = new Int32Array(nodes.parent.length);
  for (let node = labels.length - 1; node >= 0; node--) {
    const parent = nodes.parent[node];
    labels[node] = parent >= 0 && nodes.level[parent] <= level ? labels[parent] : node;
  }
  return new Clustering(
    labels.subarray(0, vertexCount),
    nodes.source,
    nodes.cut,
    nodeColors,
    (node) => `node-${node}`,
  );
}

/**
 * The cluster around a vertex at a level.
 * @param {number} vertex
 * @param {number} level
 */
export function nodeAround(vertex, level) {
  let node = vertex;
  while (nodes.parent[node] >= 0 && nodes.level[nodes.parent[node]] <= level) node = nodes.parent[node];
  return node;
}
