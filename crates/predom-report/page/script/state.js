// What the reader has chosen. The views draw it, and change it only through these functions.

import { maximalClustering, subtree } from "report/cut-tree";
import { given, levelCount, levels, vertices } from "report/data";
import { clamp } from "report/dom";
import { bestScale, givenAt, tests } from "report/given";
import { levelClustering } from "report/hierarchy";

/** @typedef {import("report/clustering").Community} Community */
/** @typedef {import("report/given").Test} Test */

export const state = {
  /** The level of the hierarchy. */
  level: levels.best,
  /** The place in `given`, which is the level of the scales. */
  scale: bestScale,
  /** Whether the given clustering is shown in place of the hierarchy's level. */
  isGiven: given.length > 0,
  /** @type {Test | null} The given clusters that fail this test are dark grey. */
  test: null,
  /** @type {Test | null} The test whose witness in the chosen cluster is marked. */
  witness: null,
  /** @type {Community | null} S, while Ω(S) is shown in place of either. */
  around: null,
  clustering: given.length > 0 ? givenAt(bestScale).clustering(null) : levelClustering(levels.best),
  /** A vertex or -1. Its cluster is the chosen cluster, in whatever clustering is shown. */
  vertex: -1,
  /** Whether that vertex only stands for its cluster, and was not chosen itself. */
  isProxy: false,
  /** Whether the given clustering's vertices are shaded by their cohesion. */
  isShaded: false,
  /** The step of the slider. The vertices that a repair for its cohesion lets go are faded. */
  step: 0,
  /** Whether doubtful vertices are listed in place of the given clusters; and by which column, which way and which of those. */
  list: { isDoubtful: false, column: "size", isRising: false, filter: "", leastSize: 1 },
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

/** The given clustering, if the network shows one. */
export function givenShown() {
  return state.isGiven && !state.around ? givenAt(state.scale) : null;
}

/**
 * What a cluster goes by: its label if it is a given one, and else the name of its source.
 * @param {number} label
 */
export function clusterName(label) {
  return givenShown()?.nameOf(label) ?? vertices.name[state.clustering.sources[label]];
}

/** The chosen cluster, or -1. */
export function chosenLabel() {
  return state.clustering.labels[state.vertex] ?? -1;
}

/** The vertex that is chosen itself, or -1. */
export function chosenVertex() {
  return state.vertex >= 0 && state.isProxy && !state.clustering.isAlone(state.vertex) ? -1 : state.vertex;
}

/** The test on whose witness the chosen cluster opens: its first failure, but none that it never promised to pass. */
function firstWitness() {
  const [shown, label] = [givenShown(), chosenLabel()];
  if (!shown?.auditOf(label)) return null;
  const asked = [state.test ?? [], shown.promiseOf(label) ? [] : tests].flat();
  return asked.find((test) => !shown.passes(label, test)) ?? null;
}

/** @param {Partial<typeof state>} changes */
function change(changes, reveal = false) {
  const audited = () => [givenShown(), chosenLabel(), state.test];
  const before = audited();
  Object.assign(state, changes);
  if (audited().some((part, at) => part !== before[at])) state.witness = firstWitness();
  for (const listener of listeners) listener(reveal);
}

/**
 * @param {number} wanted
 * @param {number} vertex Another than the chosen one stands for its cluster.
 */
export function showLevel(wanted, vertex = state.vertex) {
  const [level, isOther] = [clamp(wanted, 0, levelCount - 1), vertex !== state.vertex];
  const clustering = level === state.level && showsLevel() ? state.clustering : levelClustering(level);
  change(
    { level, isGiven: false, around: null, clustering, vertex, isProxy: isOther || state.isProxy },
    isOther,
  );
}

/** @param {Partial<Pick<typeof state, "scale" | "test">>} changes */
export function showGiven({ scale = state.scale, test = state.test } = {}) {
  change({ isGiven: true, scale, test, around: null, clustering: givenAt(scale).clustering(test) });
}

/** Goes back from Ω(S) to what was shown before. */
export function leaveAround() {
  if (state.isGiven) showGiven();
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
export function showAround(around) {
  const clustering = maximalClustering(around, state.clustering);
  change({ around, clustering, vertex: around.source, isProxy: false }, true);
}

/** @param {number} position */
export function showSubtree(position) {
  showAround(subtree(position));
}

/** @param {number} vertex */
export function choose(vertex, reveal = false) {
  change({ vertex, isProxy: false }, reveal);
}

/**
 * Chooses the cluster of a vertex, and not the vertex itself.
 * @param {number} vertex
 */
export function chooseClusterOf(vertex, reveal = false) {
  change({ vertex, isProxy: true }, reveal);
}

/** Lets go of the chosen vertex, or else of Ω(S), or else of the test. */
export function stepBack() {
  if (state.vertex >= 0) choose(-1);
  else if (givenShown()) showGiven({ test: null });
  else leaveAround();
}
