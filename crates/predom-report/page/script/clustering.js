// A partition of the vertices, whether a level, a maximal clustering or a given one.

import { edges, nodes, vertexCount, vertices } from "report/data";
import { groupBy } from "report/forest";
import { quotient } from "report/numbers";

/**
 * @typedef {object} Community
 * @property {Int32Array} members
 * @property {number} source
 * @property {string} cut
 * @property {number} edge The position in the cut tree whose edge cuts it out, or -1 if it comes from elsewhere.
 */

/** @type {Float64Array | undefined} Each vertex's share of all weighted degrees. */
let volumes;

export class Clustering {
  /**
   * @param {Int32Array} labels Each vertex's cluster, as an index into the other arrays.
   * @param {ArrayLike<number>} sources A cluster with none has -1.
   * @param {string[]} cuts
   * @param {Uint8Array} colors
   * @param {(label: number) => number} edgeOf
   */
  constructor(labels, sources, cuts, colors = new Uint8Array(sources.length), edgeOf = () => -1) {
    this.edgeOf = edgeOf;
    /** @type {Int32Array} */
    this.labels = labels;
    this.sources = sources;
    this.cuts = cuts;
    this.colors = colors;
    this.members = groupBy(labels, sources.length);
    /** @type {Int32Array} */
    this.sizes = new Int32Array(sources.length);
    /** @type {number[]} The clusters of two or more vertices, largest first. */
    this.proper = [];
    for (const label of labels) if (++this.sizes[label] === 2) this.proper.push(label);
    this.proper.sort((one, other) => this.sizes[other] - this.sizes[one] || sources[one] - sources[other]);

    /** The numbers of the vertices that are alone, with no edge and with one. */
    this.isolated = this.unclustered = 0;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (this.isIsolated(vertex)) this.isolated++;
      else if (this.isAlone(vertex)) this.unclustered++;
    }
  }

  /**
   * The same clusters in other colours.
   * @param {Uint8Array} colors
   * @returns {Clustering}
   */
  recolored(colors) {
    return Object.assign(Object.create(Clustering.prototype), this, { colors });
  }

  /** @param {number} vertex */
  isAlone(vertex) {
    return this.sizes[this.labels[vertex]] === 1;
  }

  /** @param {number} vertex */
  isIsolated(vertex) {
    return vertices.degree[vertex] === 0 && this.isAlone(vertex);
  }

  /** @param {number} vertex */
  isSource(vertex) {
    return !this.isAlone(vertex) && this.sources[this.labels[vertex]] === vertex;
  }

  /**
   * The vertex that stands for a cluster: its source, or else its member with the most neighbours.
   * @param {number} label
   */
  leaderOf(label) {
    const { degree } = vertices;
    if (this.sources[label] >= 0) return this.sources[label];
    return this.members(label).reduce((best, member) => (degree[member] > degree[best] ? member : best));
  }

  /** @param {number} vertex */
  colorOf(vertex) {
    return this.colors[this.labels[vertex]];
  }

  /**
   * @param {number} vertex
   * @returns {Community}
   */
  communityOf(vertex) {
    const label = this.labels[vertex];
    return {
      members: this.members(label),
      source: this.sources[label],
      cut: this.cuts[label],
      edge: this.edgeOf(label),
    };
  }

  /** In floats, from the cuts. That of a single vertex is its weighted degree. */
  modularity() {
    if (edges.totalWeight === "0") return 0;
    const share = (/** @type {string} */ weight) => quotient(weight, edges.totalWeight) / 2;
    volumes ??= Float64Array.from(vertices.degree, (_, vertex) => share(nodes.cut[vertex]));
    const sums = new Float64Array(this.sizes.length);
    volumes.forEach((volume, vertex) => (sums[this.labels[vertex]] += volume));
    const inside = this.proper.reduce((sum, label) => sum + sums[label] - share(this.cuts[label]), 0);
    return sums.reduce((rest, volume) => rest - volume ** 2, inside);
  }
}
