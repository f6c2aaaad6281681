// How firmly a given clustering holds each vertex.

import { vertices } from "report/data";
import { roundedDown } from "report/numbers";
import { givenShown, state } from "report/state";

/** @typedef {import("report/given").Given} Given */

/** The slider goes from a cohesion of 0 to 1 in so many steps. */
export const STEPS = 100;
/** A vertex's grades are whole numbers, with this many to 1. */
const WHOLE = 1e6;

/** @param {number} step */
export function cohesionAt(step) {
  return (step / STEPS).toFixed(2);
}

/**
 * The last step at which a repair keeps a vertex. A step is a whole number of millionths, so this is exact.
 * @param {Given} given
 * @param {number} vertex
 */
export function lastStepOf({ grades }, vertex) {
  return Math.floor(grades.cohesion[vertex] / (WHOLE / STEPS));
}

/**
 * Whether the repair at the slider's cohesion lets a vertex go.
 * @param {number} vertex
 */
export function isLetGo(vertex) {
  const given = givenShown();
  return given !== null && state.step > lastStepOf(given, vertex) && !state.clustering.isAlone(vertex);
}

/**
 * A vertex's share, its cohesion and its rival's share, as decimals for the eye.
 * @param {Given} given
 * @param {number} vertex
 */
export function gradesOf({ grades }, vertex) {
  const { share, cohesion, rivalShare } = grades;
  return [share, cohesion, rivalShare].map((values) => roundedDown(`${values[vertex]}/${WHOLE}`));
}

/**
 * A vertex's grades, in two lines.
 * @param {Given} given
 * @param {number} vertex
 */
export function describeGrades(given, vertex) {
  if (state.clustering.isIsolated(vertex)) return [];
  const [[share, cohesion, pull], rival] = [gradesOf(given, vertex), given.grades.rival[vertex]];
  return [
    `Share ${share}, cohesion ${cohesion}${isLetGo(vertex) ? `: let go at P = ${cohesionAt(state.step)}` : ""}`,
    // The marks keep right-to-left text in a label from reordering the words around it.
    rival < 0 ? "No rival" : `Rival: cluster \u2068${given.nameOf(rival)}\u2069, with ${pull} of its ties`,
  ];
}

/**
 * The grades of some vertices. While the slider is on, a last column says who is let go.
 * @param {Given} given
 * @param {Iterable<number>} members
 * @returns {import("report/downloads").Table}
 */
export function gradeTable(given, members) {
  const { share, cohesion, rival, rivalShare } = given.grades;
  const named = (/** @type {number} */ label) => (given.isNamed(label) ? given.nameOf(label) : "");
  const header = ["name", "label", "share", "cohesion", "rival", "rival_share"];
  if (state.step > 0) header.push(`let_go_at_${cohesionAt(state.step)}`);
  const row = (/** @type {number} */ vertex) => [
    vertices.name[vertex],
    named(state.clustering.labels[vertex]),
    share[vertex] / WHOLE,
    cohesion[vertex] / WHOLE,
    named(rival[vertex]),
    rivalShare[vertex] / WHOLE,
    isLetGo(vertex),
  ];
  return [header, ...Array.from(members, (vertex) => row(vertex).slice(0, header.length))];
}
