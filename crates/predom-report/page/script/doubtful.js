// The list of the vertices that their clusters hold least firmly.

import { COLORS } from "report/colors";
import { button, countedVertices, element, figure, nameOf, numeral, swatch } from "report/dom";
import { takeOut } from "report/downloads";
import { cohesionAt, gradeTable, gradesOf, isLetGo } from "report/grades";
import { pagedList } from "report/lists";
import { choose, state } from "report/state";

/** @typedef {import("report/given").Given} Given */

const HINT = "The members of the least cohesion come first. Those of cohesion 1 are not listed.";

/**
 * @param {Given} given
 * @param {number} vertex
 */
function row(given, vertex) {
  const [[share, cohesion, pull], rival] = [gradesOf(given, vertex), given.grades.rival[vertex]];
  const [own, other] = [state.clustering.labels[vertex], rival].map((label) =>
    element("bdi", { className: "count" }, label < 0 ? "–" : given.nameOf(label)),
  );
  const made = button(
    () => choose(vertex, true),
    element("span", { className: "label" }, swatch(COLORS[state.clustering.colorOf(vertex)]), nameOf(vertex)),
    element("span", { className: "cells" }, own, figure(share), figure(cohesion), other, figure(pull)),
  );
  return Object.assign(made, { id: `doubtful-${vertex}`, className: isLetGo(vertex) ? "let-go" : "" });
}

/**
 * @param {Given} given
 * @param {string} subject What is listed.
 * @returns {import("report/details").Listing}
 */
export function listDoubtful(given, subject) {
  const { doubtful } = given.grades;
  const struck = `${numeral(doubtful.filter(isLetGo).length)} struck out are let go at P = ${cohesionAt(state.step)}.`;
  const content =
    doubtful.length === 0
      ? [element("p", {}, "No member of a cluster has a tie to the outside.")]
      : [
          ...(state.step > 0 ? [element("p", { className: "note" }, struck)] : []),
          ...pagedList("doubtful", subject, doubtful, (vertex) => row(given, vertex)),
          element("p", { className: "note" }, HINT),
        ];
  return {
    count: countedVertices(doubtful.length),
    tools: takeOut("doubtful", "doubtful", () => gradeTable(given, doubtful)),
    content,
  };
}
