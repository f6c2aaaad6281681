// The words that say what the graph is, and what the network shows of it.

import { FAILED } from "report/colors";
import { edges, given, hasHierarchy, notes, scales, verdict, vertexCount, vertices } from "report/data";
import { byId, counted, countedVertices, element, nameOf, numeral } from "report/dom";
import { TESTS } from "report/given";
import { givenShown, leaveAround, showGiven, showLevel, state, watch } from "report/state";

function describeGraph() {
  const figures = [
    countedVertices(vertexCount),
    counted(edges.total, "edge"),
    vertices.components > 1 && counted(vertices.components, "component"),
    edges.roundedTo && `weights rounded to steps of ${edges.roundedTo}`,
  ];
  byId("summary").textContent = figures.filter(Boolean).join(" · ");
  byId("notes").append(...notes.map((note) => element("li", {}, element("b", {}, "Note: "), note)));
  // Where not all fit, the last say more than the first, which name the format.
  Object.assign(byId("notes"), { hidden: notes.length === 0 }).scrollTop = byId("notes").scrollHeight;
}

/** What the groups are, and what the verdict means. */
function describeVerdict() {
  if (!verdict) return;
  const groups =
    verdict.name === "none"
      ? "This network shows no communities"
      : "The clusters are closely tied groups that a search found";
  const lead = `${groups}, and the verdict${given.length > 1 ? " on the best level" : ""} is `;
  byId("verdict").append(lead, element("b", {}, verdict.name), `: ${verdict.meaning}.`);
}

/** What the chosen test has turned dark grey. */
function outcome() {
  const { test, clustering } = state;
  if (!test || !givenShown() || clustering.proper.length === 0) return "";
  const { adjective } = TESTS[test];
  return clustering.colors.includes(FAILED) ? `; dark grey is not ${adjective}` : `; each is ${adjective}`;
}

function describeClustering() {
  const { around, clustering, level, isGiven, scale } = state;
  const name = around
    ? ["Ω(S) for the community S of ", nameOf(around.source)]
    : [isGiven ? element("bdi", {}, given[scale].name) : `Network at level ${numeral(level)}`];
  const figures = [
    `${counted(clustering.proper.length, "cluster")} of two or more`,
    `${numeral(clustering.unclustered)} unclustered`,
    ...(clustering.isolated > 0 ? [`${numeral(clustering.isolated)} isolated`] : []),
  ];
  byId("showing").replaceChildren(...name, " ", element("span", {}, figures.join(", ") + outcome()));
  const base = !isGiven ? `level ${numeral(level)}` : scales ? "the scales" : "the clustering";
  Object.assign(byId("back"), { hidden: !around, textContent: `Back to ${base}` });
}

export function startHeadings() {
  describeGraph();
  describeVerdict();
  byId("views").hidden = given.length === 0 || !hasHierarchy;
  document.body.classList.toggle("no-given", given.length === 0);
  document.body.classList.toggle("no-hierarchy", !hasHierarchy);
  byId("view-given").onclick = () => showGiven();
  byId("view-levels").onclick = () => showLevel(state.level);
  byId("back").onclick = () => {
    leaveAround();
    byId(state.isGiven ? "view-given" : "level").focus();
  };
  watch(() => {
    document.body.classList.toggle("given", state.isGiven);
    byId("view-given").ariaPressed = String(state.isGiven);
    byId("view-levels").ariaPressed = String(!state.isGiven);
    byId("verdict").hidden = !verdict || !state.isGiven;
    describeClustering();
  });
}
