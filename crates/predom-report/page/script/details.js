// The list of clusters, or all about the chosen one.

import { ticks, verdicts } from "report/audit";
import { COLORS } from "report/colors";
import { opposite } from "report/cut-tree";
import { tree, vertices } from "report/data";
import { byId, countedVertices, element, nameOf, numeral } from "report/dom";
import { auditOf, clusterName, marked } from "report/given";
import { about, revealing } from "report/numbers";
import { choose, showAround, showSubtree, showsGiven, state, watch } from "report/state";

/** @typedef {import("report/clustering").Community} Community */

const PAGE = 100;
const HINT =
  "Choose a cluster here, in the network or in the hierarchy, to see its members and its guarantee.";
const AUDIT_HINT = "Choose a cluster here or in the network, to see why it passes or fails each test.";
const panel = byId("details");

/**
 * @param {() => void} onclick
 * @param {...(Node | string)} content
 */
function button(onclick, ...content) {
  return element("button", { onclick }, ...content);
}

/** @param {number} vertex */
function swatch(vertex) {
  const dot = element("span", { className: "swatch" });
  dot.style.background = COLORS[state.clustering.colorOf(vertex)];
  return dot;
}

/**
 * A list that starts with one page of its items, and says how many more there are.
 * @param {string} className
 * @param {ArrayLike<number>} items
 * @param {(item: number) => HTMLElement} render
 */
function pagedList(className, items, render) {
  const list = element("ul", { className });
  const more = button(() => addPage()[0].focus());
  const addPage = () => {
    const shown = list.childElementCount;
    const page = Array.from({ length: Math.min(Math.max(shown, PAGE), items.length - shown) }, (_, at) =>
      render(items[shown + at]),
    );
    for (const item of page) list.append(element("li", {}, item));
    const left = items.length - list.childElementCount;
    Object.assign(more, { hidden: left === 0, textContent: `Show more (${numeral(left)} not listed)` });
    return page;
  };
  addPage();
  return [list, more];
}

function overview() {
  const { proper, sizes, cuts } = state.clustering;
  const isGiven = showsGiven();
  const heading = element(
    "div",
    { className: "heading" },
    element("h2", { tabIndex: -1 }, "Clusters"),
    element("p", {}, isGiven ? "Largest first, with the tests above" : "By source, largest first"),
  );
  if (proper.length === 0) return [heading, element("p", {}, "No cluster has more than one vertex here.")];
  const row = (/** @type {number} */ label) => {
    const leader = state.clustering.leaderOf(label);
    const size = countedVertices(sizes[label]);
    const figures = element(
      "span",
      { className: "figures" },
      isGiven ? size : `${size}, cut ${about(cuts[label])}`,
    );
    const content = isGiven
      ? [element("bdi", {}, clusterName(label)), figures, ticks(label)]
      : [nameOf(leader), figures];
    return button(() => choose(leader, true), swatch(leader), ...content);
  };
  const hint = element("p", { className: "note" }, isGiven ? AUDIT_HINT : HINT);
  return [heading, ...pagedList("clusters", proper, row), hint];
}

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

function chosenCluster() {
  const { vertex: chosen, clustering } = state;
  const community = clustering.communityOf(chosen);
  const { source, cut } = community;
  const label = clustering.labels[chosen];
  const audit = showsGiven() ? auditOf(label) : undefined;
  const name = audit ? ["Cluster ", element("bdi", {}, clusterName(label))] : ["Cluster of ", nameOf(chosen)];
  const title = element("h2", { tabIndex: -1 }, swatch(chosen), ...name);
  const facts = Object.entries({
    ...(source >= 0 && { Source: nameOf(source) }),
    Members: numeral(community.members.length),
    Cut: revealing(cut),
    ...(audit && { "Min cut": revealing(audit.minCut) }),
  });
  const witnesses = new Set(state.witness ? marked(label, state.witness) : []);
  const rank = (/** @type {number} */ vertex) =>
    vertex === source ? 2 ** 33 : vertices.degree[vertex] + (witnesses.has(vertex) ? 2 ** 32 : 0);
  const members = community.members.slice().sort((one, other) => rank(other) - rank(one) || one - other);
  const member = (/** @type {number} */ vertex) =>
    element(
      "button",
      {
        className: witnesses.has(vertex) ? "witness" : "",
        onclick: () => choose(vertex, true),
        ariaCurrent: String(vertex === chosen),
      },
      nameOf(vertex),
    );
  return [
    element(
      "div",
      { className: "heading" },
      title,
      button(() => choose(-1), "All clusters"),
    ),
    element(
      "dl",
      {},
      ...facts.map(([term, value]) => element("div", {}, element("dt", {}, term), element("dd", {}, value))),
    ),
    ...(audit ? verdicts(label) : [element("p", { className: "guarantee" }, ...guarantee(community))]),
    ...onward(community),
    ...pagedList("members", members, member),
  ];
}

export function startDetails() {
  watch(() => {
    const focused = panel.contains(document.activeElement) ? document.activeElement : null;
    panel.replaceChildren(...(state.vertex < 0 ? overview() : chosenCluster()));
    panel.scrollTop = 0;
    // The button that was pressed is gone, and the keyboard must not lose its place.
    if (focused) ((focused.id && byId(focused.id)) || panel.querySelector("h2"))?.focus();
  });
}
