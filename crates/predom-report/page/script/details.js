// The list of clusters, or all about the chosen one.

import { verdicts } from "report/audit";
import { listClusters } from "report/cluster-list";
import { COLORS } from "report/colors";
import { opposite } from "report/cut-tree";
import { tree, vertices } from "report/data";
import { button, byId, element, nameOf, numeral, swatch } from "report/dom";
import { takeOut } from "report/downloads";
import { TESTS, auditOf, clusterName, isNamed, marked, promiseOf } from "report/given";
import { describeGrades, grades } from "report/grades";
import { pagedList } from "report/lists";
import { revealing, threePlaces, valueOf } from "report/numbers";
import { choose, showAround, showSubtree, showsGiven, state, watch } from "report/state";

/** @typedef {import("report/clustering").Community} Community */

const panel = byId("details");

/** @param {Community} community */
function guarantee({ members, source }) {
  if (members.length > 1) {
    const claim = " is tied more strongly to the rest of this cluster than to everything outside it.";
    return ["Every group of members without ", nameOf(source), claim];
  }
  return [
    nameOf(source),
    vertices.degree[source] === 0 ? " has no edges." : " is a cluster of its own here.",
  ];
}

/**
 * The button that leads on to another maximal clustering, if there is one.
 * @param {Community} community
 */
function onward(community) {
  const { around, edge, clustering, vertex } = state;
  if (community.source < 0) return [];
  if (!around || clustering.labels[around.source] !== clustering.labels[vertex]) {
    return [button(() => showAround(community), "Show the maximal clustering around it")];
  }
  if (edge <= 0) return [];
  const [child, parent] = [tree.vertex[edge], tree.vertex[tree.parent[edge]]];
  const isSubtree = around.source === child;
  const turn = () => (isSubtree ? showAround(opposite(edge), edge) : showSubtree(edge));
  return [button(turn, "Take the opposite community, of ", nameOf(isSubtree ? parent : child))];
}

/**
 * A share as a decimal, with its exact value at hand.
 * @param {string} exact
 */
function share(exact) {
  return element("span", { title: exact }, threePlaces(valueOf(exact)));
}

/**
 * What a found cluster is sure to be.
 * @param {number} label
 */
function promise(label) {
  const [test, audit] = [promiseOf(label), auditOf(label)];
  if (!test || !audit) return [];
  const least = Math.floor(100 * valueOf(audit.cohesion));
  const claim =
    test === "connected" ? `Each member has at least ${least}% of its ties inside.` : TESTS[test].meaning;
  return [
    element(
      "p",
      { className: "guarantee" },
      element("b", {}, `Guaranteed to be ${TESTS[test].adjective}. `),
      claim,
    ),
  ];
}

/**
 * @param {Iterable<number>} members
 * @returns {import("report/downloads").Table}
 */
function vertexTable(members) {
  const { name, degree } = vertices;
  if (!showsGiven())
    return [["name", "neighbours"], ...Array.from(members, (vertex) => [name[vertex], degree[vertex]])];
  const named = (/** @type {number} */ label) => (label >= 0 && isNamed(label) ? clusterName(label) : "");
  const row = (/** @type {number} */ vertex) => [
    name[vertex],
    named(state.clustering.labels[vertex]),
    grades.share[vertex],
    grades.cohesion[vertex],
    named(grades.rival[vertex]),
    grades.rivalShare[vertex],
  ];
  return [["name", "label", "share", "cohesion", "rival", "rival_share"], ...Array.from(members, row)];
}

/**
 * A heading for some vertices of the cluster with this `name`, with the buttons that take them out.
 * @param {"members" | "witness"} what
 * @param {string} name
 * @param {Iterable<number>} members
 */
function offer(what, name, members) {
  const title = element("b", {}, what === "members" ? "Members" : "◆ Marked witness");
  return element(
    "div",
    { className: "heading" },
    title,
    takeOut(what, `${name}-${what}`, () => vertexTable(members)),
  );
}

/** @param {string} subject */
function chosenCluster(subject) {
  const { vertex: chosen, clustering } = state;
  const community = clustering.communityOf(chosen);
  const { source, cut } = community;
  const label = clustering.labels[chosen];
  const [audit, hasName] = showsGiven() ? [auditOf(label), isNamed(label)] : [];
  const name = hasName ? clusterName(label) : vertices.name[chosen];
  const words = [hasName ? "Cluster " : "Cluster of ", element("bdi", {}, name)];
  const title = element("h2", { tabIndex: -1 }, swatch(COLORS[clustering.colorOf(chosen)]), ...words);
  const facts = Object.entries({
    ...(source >= 0 && { Source: nameOf(source) }),
    Members: numeral(community.members.length),
    ...(audit && { Cohesion: share(audit.cohesion) }),
    ...(audit?.conductance && { Conductance: share(audit.conductance) }),
    Cut: revealing(cut),
    ...(audit && { "Min cut": revealing(audit.minCut) }),
  });
  const witnesses = new Set(state.witness ? marked(label, state.witness) : []);
  const rank = (/** @type {number} */ vertex) =>
    vertex === source ? 2 ** 33 : vertices.degree[vertex] + (witnesses.has(vertex) ? 2 ** 32 : 0);
  const members = community.members.slice().sort((one, other) => rank(other) - rank(one) || one - other);
  const member = (/** @type {number} */ vertex) =>
    Object.assign(
      button(() => choose(vertex, true), nameOf(vertex)),
      {
        id: `member-${vertex}`,
        className: witnesses.has(vertex) ? "witness" : "",
        ariaCurrent: String(vertex === chosen),
      },
    );
  const back = Object.assign(
    button(() => choose(-1), "All clusters"),
    { className: "tools" },
  );
  const graded = showsGiven()
    ? [element("b", {}, nameOf(chosen)), ...describeGrades(chosen).map((line) => element("p", {}, line))]
    : [];
  return [
    element("div", { className: "heading" }, title, back),
    element(
      "dl",
      {},
      ...facts.map(([term, value]) => element("div", {}, element("dt", {}, term), element("dd", {}, value))),
    ),
    ...(audit
      ? [...promise(label), ...verdicts(label)]
      : [element("p", { className: "guarantee" }, ...guarantee(community))]),
    ...onward(community),
    ...(witnesses.size > 0 ? [offer("witness", name, witnesses)] : []),
    offer("members", name, members),
    ...pagedList("members", subject, members, member),
    element("div", { id: "grades", hidden: graded.length === 0 }, ...graded),
  ];
}

/** What the panel lists. While that stays the same, or when the reader comes back to it, it keeps its place. */
function subjectShown() {
  const { around, isGiven, level, list, vertex, clustering } = state;
  const view = around?.origin ?? (isGiven ? "given" : level);
  return JSON.stringify([view, vertex < 0 ? list : clustering.labels[vertex]]);
}

/** Scrolls the panel, and not the page round it, until the marked verdict is in sight. */
function revealVerdict() {
  const verdict = panel.querySelector(".marked")?.getBoundingClientRect();
  if (verdict) panel.scrollTop += Math.max(verdict.bottom - byId("grades").getBoundingClientRect().top, 0);
}

export function startDetails() {
  /** @type {unknown[]} */
  let shown = [];
  let [subject, lastLabel] = ["", -1];
  let listPlace = { subject: "", top: 0 };
  watch(() => {
    const { clustering, vertex, witness, list } = state;
    const now = [clustering, vertex, witness, list];
    if (now.every((part, at) => part === shown[at])) return;
    const focused = panel.contains(document.activeElement) ? document.activeElement : null;
    const before = { subject, top: panel.scrollTop };
    if (!byId("overview").hidden) listPlace = before;
    const hasTurned = witness !== shown[2];
    [shown, subject] = [now, subjectShown()];
    document.body.classList.toggle("chosen", vertex >= 0);
    byId("overview").hidden = vertex >= 0;
    byId("chosen").replaceChildren(...(vertex < 0 ? [] : chosenCluster(subject)));
    if (vertex < 0) listClusters(subject);
    panel.scrollTop = [before, listPlace].find((place) => place.subject === subject)?.top ?? 0;
    if (subject !== before.subject || hasTurned) revealVerdict();
    // The button that was pressed is gone, and the keyboard must not lose its place.
    const heirs = [focused?.id, vertex < 0 && `cluster-${lastLabel}`].map((id) => id && byId(id));
    const heir = [...heirs, ...panel.querySelectorAll("h2")].find(
      (found) => found && found.checkVisibility(),
    );
    if (focused && heir) heir.focus({ preventScroll: true });
    lastLabel = clustering.labels[vertex] ?? -1;
  });
}
