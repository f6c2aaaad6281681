// The list of the clusters that are shown. The given ones have columns, and can be sorted and filtered.

import { ticks } from "report/audit";
import { COLORS } from "report/colors";
import { vertices } from "report/data";
import { button, byId, countedVertices, element, figure, fold, inputById, numeral, swatch } from "report/dom";
import { takeOut } from "report/downloads";
import { TESTS, tests } from "report/given";
import { pagedList } from "report/lists";
import { about, roundedDown, shortened, valueOf } from "report/numbers";
import { arrangeList, chooseClusterOf, clusterName, givenShown, state } from "report/state";

/** @typedef {import("report/given").Given} Given */

const HINT =
  "Choose a cluster here, in the network or in the hierarchy, to see its members and its guarantee.";
const AUDIT_HINT = `The tests, from left to right: ${tests.map((test) => TESTS[test].name.toLowerCase()).join(", ")}. Choose a cluster here or in the network, to see why it passes or fails each.`;

/** The large clusters are among the fewest that hold this share of the clustered vertices. */
const LARGE_SHARE = 0.9;
/** They also have so many members, or half as many as the largest if that is less. */
const LARGE_SIZE = 10;
/** A spreadsheet keeps so many digits. */
const CSV_PLACES = 15;

/** @type {Record<string, (given: Given, label: number) => string | null | undefined>} The exact value in each column, by its id. */
export const COLUMNS = {
  size: (_, label) => String(state.clustering.sizes[label]),
  cohesion: (given, label) => given.auditOf(label)?.cohesion,
  conductance: (given, label) => given.auditOf(label)?.conductance,
  "min-cut": (given, label) => given.auditOf(label)?.minCut,
};

const [filter, leastSize] = ["filter", "least-size"].map(inputById);

/** The clusters to list, in their order. One with no value in the column comes last. */
function listed() {
  const [{ clustering, list }, given] = [state, givenShown()];
  if (!given) return clustering.proper;
  const [wanted, sign] = [fold(list.filter.trim()), list.isRising ? 1 : -1];
  const keyed = given.named
    .filter(
      (label) => clustering.sizes[label] >= list.leastSize && fold(given.nameOf(label)).includes(wanted),
    )
    .map((label) => ({ label, exact: COLUMNS[list.column](given, label) }))
    .map(({ label, exact }) => ({ label, key: exact ? sign * valueOf(exact) : Infinity }));
  return keyed.sort((one, other) => one.key - other.key || one.label - other.label).map(({ label }) => label);
}

/** @returns {import("report/downloads").Table} */
function table() {
  const [{ sizes, sources, cuts }, given] = [state.clustering, givenShown()];
  if (!given) {
    return [
      ["source", "size", "cut"],
      ...listed().map((label) => [vertices.name[sources[label]], sizes[label], cuts[label]]),
    ];
  }
  const header =
    "label size cut min_cut cohesion conductance connected well_connected web_community source_community extreme_set cohesion_exact conductance_exact";
  const row = (/** @type {number} */ label) => {
    const audit = given.auditOf(label);
    const shares = [audit?.cohesion, audit?.conductance];
    const tests = audit
      ? [given.passes(label, "connected"), audit.wellConnected, !audit.web, !audit.source, !audit.extreme]
      : Array(5);
    const decimals = shares.map((share) => share && Number(roundedDown(share, CSV_PLACES)));
    return [given.nameOf(label), sizes[label], cuts[label], audit?.minCut, ...decimals, ...tests, ...shares];
  };
  return [header.split(" "), ...listed().map(row)];
}

/**
 * @param {Given} given
 * @param {number} label
 */
function givenCells(given, label) {
  const audit = given.auditOf(label);
  const shares = [audit?.cohesion, audit?.conductance].map((share) => share && roundedDown(share));
  const figures = [numeral(state.clustering.sizes[label]), ...shares, audit && shortened(audit.minCut)[0]];
  const cells = figures.map((text) => figure(text ?? "–"));
  return element("span", { className: "cells" }, ...cells, audit ? ticks(given, label) : "");
}

/** @param {number} label */
function row(label) {
  const [{ clustering }, given] = [state, givenShown()];
  const name = [swatch(COLORS[clustering.colors[label]]), element("bdi", {}, clusterName(label))];
  const figures = `${countedVertices(clustering.sizes[label])}, cut ${about(clustering.cuts[label])}`;
  const made = button(
    () => chooseClusterOf(clustering.leaderOf(label), true),
    element("span", { className: "label" }, ...name),
    given ? givenCells(given, label) : element("span", { className: "figures" }, figures),
  );
  return Object.assign(made, { id: `cluster-${label}` });
}

/** Makes the headings and the fields show how the list is arranged. */
function showArrangement() {
  const { list } = state;
  for (const column of Object.keys(COLUMNS)) {
    const isOwn = column === list.column;
    Object.assign(byId(`by-${column}`), {
      ariaPressed: String(isOwn),
      className: isOwn && list.isRising ? "rising" : "",
    });
  }
  if (filter.value !== list.filter) filter.value = list.filter;
  if ((leastSize.valueAsNumber || 1) !== list.leastSize)
    leastSize.value = list.leastSize > 1 ? String(list.leastSize) : "";
}

/**
 * @param {string} subject What is listed.
 * @returns {import("report/details").Listing}
 */
export function listClusters(subject) {
  const [given, labels] = [givenShown(), listed()];
  showArrangement();
  const lack =
    state.clustering.proper.length > 0
      ? "No cluster fits the filter."
      : "No cluster has more than one vertex here.";
  const hint = element("p", { className: "note tools" }, given ? AUDIT_HINT : HINT);
  return {
    count: given ? `${numeral(labels.length)} of ${numeral(given.named.length)}` : "By source, largest first",
    tools: takeOut("clusters", "clusters", table),
    content:
      labels.length > 0 ? [...pagedList("clusters", subject, labels, row), hint] : [element("p", {}, lack)],
  };
}

/** The size of the smallest of the large clusters. */
function leastLargeSize() {
  const sizes = state.clustering.proper.map((label) => state.clustering.sizes[label]);
  let left = LARGE_SHARE * sizes.reduce((sum, size) => sum + size, 0);
  const last = sizes.find((size) => (left -= size) <= 0);
  return last ? Math.max(last, Math.min(LARGE_SIZE, Math.ceil(sizes[0] / 2))) : 1;
}

export function startClusterList() {
  byId("test-names").append(...tests.map((test) => element("span", {}, TESTS[test].name)));
  filter.oninput = () => arrangeList({ filter: filter.value });
  leastSize.oninput = () => arrangeList({ leastSize: leastSize.valueAsNumber || 1 });
  byId("weakest").onclick = () =>
    arrangeList({ column: "cohesion", isRising: true, filter: "", leastSize: leastLargeSize() });
  for (const column of Object.keys(COLUMNS)) {
    // The first click on a grade puts the weakest on top.
    const isWeakWhenLow = column === "cohesion" || column === "min-cut";
    byId(`by-${column}`).onclick = () =>
      arrangeList({ column, isRising: state.list.column === column ? !state.list.isRising : isWeakWhenLow });
  }
}
