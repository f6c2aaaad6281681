// The dendrogram and its levels.

import { Clustering } from "report/clustering";
import { MOST_DISTINCT } from "report/colors";
import { hasHierarchy, levelCount, nodes, vertexCount } from "report/data";
import { Forest } from "report/forest";
import { painter } from "report/painter";

/** A node's width is its number of vertices. */
export const dendrogram = new Forest(nodes.parent, (childCount) => (childCount === 0 ? 1 : 0));

/** The vertices, in the order that makes each cluster an interval. */
export const leaves = new Int32Array(hasHierarchy ? vertexCount : 0);
for (let vertex = 0; vertex < leaves.length; vertex++) leaves[dendrogram.start[vertex]] = vertex;

/**
 * The first level that no longer holds a cluster.
 * @param {number} node
 */
export function endOf(node) {
  return nodes.parent[node] < 0 ? levelCount : nodes.level[nodes.parent[node]];
}

/**
 * For each level, the next one at or below it that has few enough clusters to give each its own colour, or -1.
 * @param {number[]} clusters
 */
function sparseLevels(clusters) {
  const gains = new Int32Array(levelCount + 1);
  for (const node of clusters) {
    gains[nodes.level[node]]++;
    gains[endOf(node)]--;
  }
  let [count, last] = [0, -1];
  return gains.map((gain, level) => ((count += gain) <= MOST_DISTINCT ? (last = level) : last));
}

/** A cluster hands its colour down to its largest child, so colours hold still as the level changes. */
export const nodeColors = new Uint8Array(nodes.parent.length);
{
  const { order, start, width, children } = dendrogram;
  const clusters = order.filter((node) => node >= vertexCount);
  const [pick, sparse, taken] = [painter(), sparseLevels(clusters), new Uint32Array(levelCount)];
  // From the top down, every chain that a new one meets on a sparse level is there on the highest of them too.
  for (const head of clusters.sort((one, other) => endOf(other) - endOf(one) || width[other] - width[one])) {
    if (nodeColors[head] > 0) continue;
    const chain = [head];
    for (const node of chain) if (children(node)[0] >= vertexCount) chain.push(children(node)[0]);
    const first = nodes.level[chain[chain.length - 1]];
    const own = [];
    for (let level = sparse[endOf(head) - 1]; level >= first; level = sparse[level - 1]) own.push(level);
    const color = pick(leaves.subarray(start[head], start[head] + width[head]), 0, taken[own[0]]);
    for (const node of chain) nodeColors[node] = color;
    for (const level of own) taken[level] |= 1 << color;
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
  return new Clustering(labels.subarray(0, vertexCount), nodes.source, nodes.cut, nodeColors);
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
