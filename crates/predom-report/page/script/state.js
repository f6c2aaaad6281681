// What the reader has chosen. The views draw it, and change it only through these functions.

import { maximalClustering, subtree } from "report/cut-tree";
import { given, levelCount, levels } from "report/data";
import { clamp } from "report/dom";
import { auditOf, givenClustering, passes, promiseOf, tests } from "report/given";
import { levelClustering } from "report/hierarchy";

/** @typedef {import("report/clustering").Community} Community */
/** @typedef {import("report/given").Test} Test */

export const state = {
  level: levels.best,
  /** Whether the given clustering is shown in place of the level. */
  isGiven: given !== null,
  /** @type {Test | null} The given clusters that fail this test are dark grey. */
  test: null,
  /** @type {Test | null} The test whose witness in the chosen cluster is marked. */
  witness: null,
  /** @type {Community | null} S, while Ω(S) is shown in place of the level. */
  around: null,
  /** The tree position whose edge cuts S out, or -1. */
  edge: -1,
  clustering: given ? givenClustering(null) : levelClustering(levels.best),
  /** The chosen vertex, or -1. Its cluster is the chosen cluster, in whatever clustering is shown. */
  vertex: -1,
  /** Whether the given clustering's vertices are shaded by their cohesion. */
  isShaded: false,
  /** The step of the slider. The vertices that a repair for its cohesion lets go are faded. */
  step: 0,
  /** How the given clusters are listed: by which column and which way, and which of them. */
  list: { column: "size", isRising: false, filter: "", leastSize: 1 },
};

/** @type {((reveal: boolean) => void)[]} */
const listeners = [];

/**
 * Calls `listener` now and after each change. With `reveal`, the chosen vertex should come into view.
 * @param {(reveal: boolean) => void} listener
 */
export function watch(listener) {
  listeners.push(listener);
  listener(false);
}

/** Whether the network shows a level of the hierarchy. */
export function showsLevel() {
  return !state.isGiven && !state.around;
}

/** Whether it shows the given clustering. */
export function showsGiven() {
  return state.isGiven && !state.around;
}

/** The chosen cluster of the given clustering, or -1. */
function audited() {
  const label = showsGiven() && state.vertex >= 0 ? state.clustering.labels[state.vertex] : -1;
  return auditOf(label) ? label : -1;
}

/** @param {Partial<typeof state>} changes */
function change(changes, reveal = false) {
  const before = { label: audited(), test: state.test };
  Object.assign(state, changes);
  const label = audited();
  if (label !== before.label || state.test !== before.test) {
    // A cluster opens on its first failure, but not on that of a test that it never promised to pass.
    const asked = [state.test ?? [], label >= 0 && promiseOf(label) ? [] : tests].flat();
    const failed = asked.find((test) => label >= 0 && !passes(label, test));
    state.witness = failed ?? null;
  }
  for (const listener of listeners) listener(reveal);
}

/** @param {number} wanted */
export function showLevel(wanted, vertex = state.vertex) {
  const level = clamp(wanted, 0, levelCount - 1);
  const clustering = level === state.level && showsLevel() ? state.clustering : levelClustering(level);
  change({ level, isGiven: false, around: null, edge: -1, clustering, vertex }, vertex !== state.vertex);
}

/** @param {Test | null} test */
export function showGiven(test) {
  change({ isGiven: true, test, around: null, edge: -1, clustering: givenClustering(test) });
}

/** Goes back from Ω(S) to what was shown before. */
export function leaveAround() {
  if (state.isGiven) showGiven(state.test);
  else showLevel(state.level);
}

/** @param {Partial<Pick<typeof state, "isShaded" | "step">>} changes */
export function showCohesion(changes) {
  change(changes);
}

/** @param {Partial<typeof state.list>} changes */
export function arrangeList(changes) {
  change({ list: { ...state.list, ...changes } });
}

/** @param {Test | null} witness */
export function markWitness(witness) {
  change({ witness });
}

/** @param {Community} around */
export function showAround(around, edge = -1) {
  change(
    { around, edge, clustering: maximalClustering(around, state.clustering), vertex: around.source },
    true,
  );
}

/** @param {number} position */
export function showSubtree(position) {
  showAround(subtree(position), position);
}

/** @param {number} vertex */
export function choose(vertex, reveal = false) {
  change({ vertex }, reveal);
}

/** Lets go of the chosen vertex, or else of Ω(S), or else of the test. */
export function stepBack() {
  if (state.vertex >= 0) choose(-1);
  else if (showsGiven()) showGiven(null);
  else leaveAround();
}
