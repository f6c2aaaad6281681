// The clustering that the report was given, if any, and the tests of its audit.

import { Clustering } from "report/clustering";
import { FAILED, painter } from "report/colors";
import { given, vertexCount } from "report/data";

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
  (test) => test !== "wellConnected" || given?.audits.every((audit) => audit.wellConnected !== null),
);

const labels = Int32Array.from(given?.cluster ?? new Int32Array(vertexCount));
const [sources, cuts] = [given?.source ?? [], given?.cut ?? []];
const originOf = (/** @type {number} */ label) => `given-${label}`;
const colors = new Uint8Array(sources.length);
if (given) {
  const { members } = new Clustering(labels, sources, cuts, colors, originOf);
  const paint = painter();
  given.audits.forEach((_, label) => (colors[label] = paint(members(label))));
}

/**
 * The given clustering, in which the clusters that fail `test` are dark grey.
 * @param {Test | null} test
 */
export function givenClustering(test) {
  const shown = colors.map((color, label) => (color && test && !passes(label, test) ? FAILED : color));
  const clustering = new Clustering(labels, sources, cuts, shown, originOf);
  clustering.proper.sort((one, other) => one - other);
  return clustering;
}

/**
 * What the user calls a cluster.
 * @param {number} label
 */
export function clusterName(label) {
  return given?.label[label] ?? String(label);
}

/** The clusters that have a name: those of two or more, and single vertices with a label. */
export const namedClusters = [...sources.keys()].filter(isNamed);

/** @param {number} label */
export function isNamed(label) {
  return auditOf(label) !== undefined || typeof given?.label[label] === "string";
}

/**
 * The test that a cluster was promised to pass, if it does.
 * @param {number} label
 */
export function promiseOf(label) {
  return given?.guarantee && passes(label, given.guarantee) ? given.guarantee : null;
}

/**
 * The audit of a cluster of two or more.
 * @param {number} label
 */
export function auditOf(label) {
  return given?.audits[label];
}

/**
 * @param {number} label
 * @param {Test} test
 */
export function passes(label, test) {
  const audit = auditOf(label);
  if (test === "wellConnected") return audit?.wellConnected === true;
  return audit?.minCut !== "0" && (test === "connected" || !audit?.[test]);
}

/**
 * The vertices that a test points to: those that would rather leave, or the side of the min cut.
 * @param {number} label
 * @param {Test} test
 */
export function marked(label, test) {
  const audit = auditOf(label);
  return (test === "connected" || test === "wellConnected" ? audit?.side : audit?.[test]?.members) ?? [];
}
