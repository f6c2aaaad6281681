// All about the chosen cluster, and the chosen vertex in it.

import { verdicts } from "report/audit";
import { COLORS } from "report/colors";
import { opposite } from "report/cut-tree";
import { hasHierarchy, tree, vertices } from "report/data";
import { button, element, nameOf, numeral, swatch } from "report/dom";
import { takeOut } from "report/downloads";
import { TESTS } from "report/given";
import { cohesionAt, describeGrades, gradeTable, isLetGo } from "report/grades";
import { pagedList } from "report/lists";
import { revealing, roundedDown } from "report/numbers";
import { choose, chosenLabel, chosenVertex, givenShown, showAround, showSubtree, state } from "report/state";

/** @typedef {import("report/clustering").Community} Community */
/** @typedef {import("report/given").Given} Given */

/** @param {Community} community */
function guarantee({ members, source }) {
  if (members.length > 1) {
    const claim = " is tied more strongly to the rest of this cluster than to everything outside it.";
    return ["Every group of members without ", nameOf(source), claim];
  }
  return [
    nameOf(source),
    vertices.degree[source] === 0 ? " is isolated: it has no edges." : " is a cluster of its own here.",
  ];
}

/**
 * The button that leads on to another maximal clustering, if there is one.
 * @param {Community} community
 */
function onward(community) {
  const { around, clustering } = state;
  if (community.source < 0 || !hasHierarchy) return [];
  if (!around || clustering.labels[around.source] !== chosenLabel()) {
    return [button(() => showAround(community), "Show the maximal clustering around it")];
  }
  const { edge, source } = around;
  if (edge <= 0) return [];
  const [child, parent] = [tree.vertex[edge], tree.vertex[tree.parent[edge]]];
  const turn = () => (source === child ? showAround(opposite(edge)) : showSubtree(edge));
  return [button(turn, "Take the opposite community, of ", nameOf(source === child ? parent : child))];
}

/**
 * The figures of a cluster.
 * @param {Community} community
 * @param {import("report/data").Audit} [audit]
 */
function facts({ source, members, cut }, audit) {
  const share = (/** @type {string} */ exact) => element("span", { title: exact }, roundedDown(exact));
  const all = Object.entries({
    ...(source >= 0 && { Source: nameOf(source) }),
    Members: numeral(members.length),
    ...(audit && { Cohesion: share(audit.cohesion) }),
    ...(audit?.conductance && { Conductance: share(audit.conductance) }),
    Cut: revealing(cut),
    ...(audit && { "Min cut": revealing(audit.minCut) }),
  });
  return element(
    "dl",
    {},
    ...all.map(([term, value]) => element("div", {}, element("dt", {}, term), element("dd", {}, value))),
  );
}

/**
 * What a found cluster is sure to be.
 * @param {Given} given
 * @param {number} label
 */
function promise(given, label) {
  const [test, audit] = [given.promiseOf(label), given.auditOf(label)];
  if (!test || !audit) return [];
  const least = Number(roundedDown(audit.cohesion, 2).replace(".", ""));
  const claim =
    test === "connected" ? `Each member has at least ${least}% of its ties inside.` : TESTS[test].meaning;
  const pledge = element("b", {}, `Guaranteed to be ${TESTS[test].adjective}. `);
  return [element("p", { className: "guarantee" }, pledge, claim)];
}

/**
 * A heading for some vertices of the cluster with this `name`, with the buttons that take them out.
 * @param {"members" | "witness"} what
 * @param {string} name
 * @param {Iterable<number>} members
 */
function offer(what, name, members, remark = "") {
  const given = givenShown();
  const plain = (/** @type {number} */ vertex) => [vertices.name[vertex], vertices.degree[vertex]];
  const table = () =>
    given ? gradeTable(given, members) : [["name", "neighbours"], ...Array.from(members, plain)];
  const title = element("b", {}, what === "members" ? "Members" : "◆ Marked witness");
  const note = element("span", { className: "note" }, remark);
  return element("div", { className: "heading" }, title, note, takeOut(what, `${name}-${what}`, table));
}

/**
 * The members: first the source, a witness and those that are let go, and else by their number of neighbours.
 * @param {Community} community
 * @param {string} name
 * @param {string} subject
 */
function membersOf({ members: unsorted, source }, name, subject) {
  const witnesses = new Set(givenShown()?.marked(chosenLabel(), state.witness));
  const ranks = new Float64Array(vertices.degree.length);
  for (const vertex of unsorted) {
    const kind = vertex === source ? 3 : witnesses.has(vertex) ? 2 : +isLetGo(vertex);
    ranks[vertex] = kind * 2 ** 32 + vertices.degree[vertex];
  }
  const members = unsorted.slice().sort((one, other) => ranks[other] - ranks[one] || one - other);
  const member = (/** @type {number} */ vertex) =>
    Object.assign(
      button(() => choose(vertex, true), nameOf(vertex)),
      {
        id: `member-${vertex}`,
        className: [witnesses.has(vertex) ? "witness" : [], isLetGo(vertex) ? "let-go" : []].flat().join(" "),
        title: isLetGo(vertex) ? "Let go" : "",
        ariaCurrent: String(vertex === chosenVertex()),
      },
    );
  const struck = `${numeral(members.filter(isLetGo).length)} struck out are let go at P = ${cohesionAt(state.step)}`;
  return [
    ...(witnesses.size > 0 ? [offer("witness", name, witnesses)] : []),
    offer("members", name, members, givenShown() && state.step > 0 && members.length > 1 ? struck : ""),
    ...pagedList("members", subject, members, member),
  ];
}

/** @param {string} subject What the panel lists. */
export function describeChosen(subject) {
  const [{ vertex, clustering }, given, label] = [state, givenShown(), chosenLabel()];
  const community = clustering.communityOf(vertex);
  const [audit, hasName] = [given?.auditOf(label), given?.isNamed(label)];
  const name =
    given && hasName ? given.nameOf(label) : vertices.name[chosenVertex() < 0 ? community.source : vertex];
  const words = [hasName ? "Cluster " : "Cluster of ", element("bdi", {}, name)];
  const title = element("h2", { tabIndex: -1 }, swatch(COLORS[clustering.colors[label]]), ...words);
  const back = element("button", { className: "tools", onclick: () => choose(-1) }, "Back to the list");
  const grades = given && chosenVertex() >= 0 ? describeGrades(given, vertex) : [];
  return [
    element("div", { className: "heading" }, title, back),
    facts(community, audit),
    ...(given && audit
      ? [...promise(given, label), verdicts(given, label, audit)]
      : [element("p", { className: "guarantee" }, ...guarantee(community))]),
    ...onward(community),
    ...membersOf(community, name, subject),
    element(
      "div",
      { id: "grades", hidden: grades.length === 0 },
      element("b", {}, nameOf(vertex)),
      ...grades.map((line) => element("p", {}, line)),
    ),
  ];
}
