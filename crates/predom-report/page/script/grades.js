// How firmly the given clustering holds each vertex.

import { given } from "report/data";
import { clusterName } from "report/given";
import { threePlaces } from "report/numbers";

/** @type {import("report/data").Grades} */
export const grades = given?.grades ?? {
  share: [],
  cohesion: [],
  lastStep: [],
  rival: [],
  rivalShare: [],
  keptVertices: [],
  keptModularity: [],
};

/** The slider goes from a cohesion of 0 to 1 in so many steps. */
export const STEPS = 100;

/** @param {number} step */
export function cohesionAt(step) {
  return (step / STEPS).toFixed(2);
}

/**
 * A vertex's grades, in two lines.
 * @param {number} vertex
 */
export function describeGrades(vertex) {
  const [share, cohesion, pull] = [grades.share, grades.cohesion, grades.rivalShare].map((values) =>
    threePlaces(values[vertex]),
  );
  const rival = grades.rival[vertex];
  return [
    `Share ${share}, cohesion ${cohesion}`,
    // The marks keep right-to-left text in a label from reordering the words around it.
    rival < 0 ? "No rival" : `Rival: cluster \u2068${clusterName(rival)}\u2069, with ${pull} of its ties`,
  ];
}
