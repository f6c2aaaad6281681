// A partition of the vertices, whether a level, a maximal clustering or the given one.

import { vertexCount, vertices } from "report/data";
import { groupBy } from "report/forest";

/**
 * @typedef {object} Community
 * @property {Int32Array} members
 * @property {number} source
 * @property {string} cut
 */

export class Clustering {
  /**
   * @param {Int32Array} labels Each vertex's cluster, as an index into the other arrays.
   * @param {ArrayLike<number>} sources A cluster with none has -1.
   * @param {string[]} cuts
   * @param {Uint8Array} colors
   */
  constructor(labels, sources, cuts, colors) {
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

    this.unclustered = 0;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (this.isAlone(vertex) && vertices.degree[vertex] > 0) this.unclustered++;
    }
  }

  /** @param {number} vertex */
  isAlone(vertex) {
    return this.sizes[this.labels[vertex]] === 1;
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
    return { members: this.members(label), source: this.sources[label], cut: this.cuts[label] };
  }
}
