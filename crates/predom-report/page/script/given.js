// The clusterings that have an audit: the one that the report was given, or each level of the scales.

import { Clustering } from "report/clustering";
import { FAILED } from "report/colors";
import { given, scales } from "report/data";
import { paint } from "report/painter";

/** @typedef {"connected" | "wellConnected" | "web" | "source" | "extreme"} Test */

/** @type {Record<Test, {name: string, adjective: string, meaning: string}>} */
export const TESTS = {
  connected: { name: "Connected", adjective: "connected", meaning: "It is in one piece." },
  wellConnected: {
    name: "Well connected",
    adjective: "well connected",
    meaning: "Its min cut is above log₁₀ of its size.",
  },
  web: {
    name: "Web community",
    adjective: "a web community",
    meaning: "Each member is tied more strongly inside than outside.",
  },
  source: {
    name: "Source community",
    adjective: "a source community",
    meaning: "Each group of members without the source is tied more strongly inside than outside.",
  },
  extreme: {
    name: "Extreme set",
    adjective: "an extreme set",
    meaning: "Each group of members is tied more strongly inside than outside.",
  },
};

/** The tests that apply. That of log₁₀ has no meaning for fractional weights. */
export const tests = /** @type {Test[]} */ (Object.keys(TESTS)).filter(
  (test) =>
    test !== "wellConnected" ||
    given.every(({ audits }) => audits.every((one) => one.wellConnected !== null)),
);

/**
 * Whether the evidence of a test is the cluster's min cut.
 * @param {Test | null} test
 */
export function isOnMinCut(test) {
  return test === "connected" || test === "wellConnected";
}

/** The place in `given` on which the page opens. */
export const bestScale = scales?.best ?? 0;

export class Given {
  #data;
  #plain;

  /**
   * @param {import("report/data").Given} data
   * @param {Given} [before] The level whose colours it keeps.
   */
  constructor(data, before) {
    this.#data = data;
    this.name = data.name;
    this.statement = data.statement;
    this.modularity = data.modularity;
    this.grades = data.grades;
    this.#plain = new Clustering(Int32Array.from(data.cluster), data.source, data.cut);
    this.#plain.proper.sort((one, other) => one - other);
    paint(this.#plain, this.#plain.proper, before?.clustering(null));
    /** The clusters that have a name: those of two or more, and single vertices with a label. */
    this.named = [...data.source.keys()].filter((label) => this.isNamed(label));
  }

  /**
   * The clustering, in which the clusters that fail `test` are dark grey.
   * @param {Test | null} test
   */
  clustering(test) {
    if (!test) return this.#plain;
    const { colors } = this.#plain;
    return this.#plain.recolored(
      colors.map((color, at) => (color && !this.passes(at, test) ? FAILED : color)),
    );
  }

  /**
   * What the user calls a cluster.
   * @param {number} label
   */
  nameOf(label) {
    return this.#data.label[label] ?? String(label);
  }

  /** @param {number} label */
  isNamed(label) {
    return this.auditOf(label) !== undefined || typeof this.#data.label[label] === "string";
  }

  /**
   * The test that a cluster was promised to pass, if it does.
   * @param {number} label
   */
  promiseOf(label) {
    const { guarantee } = this.#data;
    return guarantee && this.passes(label, guarantee) ? guarantee : null;
  }

  /**
   * The audit of a cluster of two or more.
   * @param {number} label
   * @returns {import("report/data").Audit | undefined}
   */
  auditOf(label) {
    return this.#data.audits[label];
  }

  /**
   * @param {number} label
   * @param {Test} test
   */
  passes(label, test) {
    const audit = this.auditOf(label);
    if (test === "wellConnected") return audit?.wellConnected === true;
    return audit?.minCut !== "0" && (test === "connected" || !audit?.[test]);
  }

  /**
   * The vertices that a test points to: those that would rather leave, or the side of the min cut.
   * @param {number} label
   * @param {Test | null} test
   */
  marked(label, test) {
    const audit = this.auditOf(label);
    return (isOnMinCut(test) ? audit?.side : test && audit?.[test]?.members) ?? [];
  }
}

/** @type {Given[]} */
const made = [];

/**
 * The clustering at a place in `given`. Colours are handed on from the best level outwards, so that they do not
 * depend on the way by which a level is reached.
 * @param {number} scale
 * @returns {Given}
 */
export function givenAt(scale) {
  const before = scale === bestScale ? undefined : givenAt(scale + Math.sign(bestScale - scale));
  return (made[scale] ??= new Given(given[scale], before));
}
