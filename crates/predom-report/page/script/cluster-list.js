// The list of the clusters that are shown. The given ones have columns, and can be sorted and filtered.

import { ticks } from "report/audit";
import { COLORS } from "report/colors";
import { vertices } from "report/data";
import { button, byId, countedVertices, element, fold, nameOf, numeral, swatch } from "report/dom";
import { takeOut } from "report/downloads";
import { auditOf, clusterName, namedClusters, passes } from "report/given";
import { pagedList } from "report/lists";
import { about, shortened, threePlaces, valueOf } from "report/numbers";
import { arrangeList, choose, showsGiven, state } from "report/state";

const HINT =
  "Choose a cluster here, in the network or in the hierarchy, to see its members and its guarantee.";
const AUDIT_HINT = "Choose a cluster here or in the network, to see why it passes or fails each test.";

/** The large clusters are the fewest that hold this share of the clustered vertices. */
const LARGE = 0.9;

/** @type {Record<string, (label: number) => string | null | undefined>} The exact value in each column, by its id. */
export const COLUMNS = {
  size: (label) => String(state.clustering.sizes[label]),
  cohesion: (label) => auditOf(label)?.cohesion,
  conductance: (label) => auditOf(label)?.conductance,
  "min-cut": (label) => auditOf(label)?.minCut,
};

const [filter, leastSize] = ["filter", "least-size"].map((id) => /** @type {HTMLInputElement} */ (byId(id)));

/** The clusters to list, in their order. One with no value in the column comes last. */
function listed() {
  const { clustering, list } = state;
  if (!showsGiven()) return clustering.proper;
  const [wanted, sign] = [fold(list.filter.trim()), list.isRising ? 1 : -1];
  const keyed = namedClusters
    .filter((label) => clustering.sizes[label] >= list.leastSize && fold(clusterName(label)).includes(wanted))
    .map((label) => ({ label, exact: COLUMNS[list.column](label) }))
    .map(({ label, exact }) => ({ label, key: exact ? sign * valueOf(exact) : Infinity }));
  return keyed.sort((one, other) => one.key - other.key || one.label - other.label).map(({ label }) => label);
}

/** @returns {import("report/downloads").Table} */
function table() {
  const { sizes, sources, cuts } = state.clustering;
  if (!showsGiven()) {
    return [
      ["source", "size", "cut"],
      ...listed().map((label) => [vertices.name[sources[label]], sizes[label], cuts[label]]),
    ];
  }
  const header =
    "label size cut min_cut cohesion conductance connected well_connected web_community source_community extreme_set cohesion_exact conductance_exact";
  const row = (/** @type {number} */ label) => {
    const audit = auditOf(label);
    const shares = [audit?.cohesion, audit?.conductance];
    const tests = audit
      ? [passes(label, "connected"), audit.wellConnected, !audit.web, !audit.source, !audit.extreme]
      : Array(5);
    const decimals = shares.map((share) => share && Number(valueOf(share).toPrecision(15)));
    return [clusterName(label), sizes[label], cuts[label], audit?.minCut, ...decimals, ...tests, ...shares];
  };
  return [header.split(" "), ...listed().map(row)];
}

/** @param {number} label */
function givenCells(label) {
  const audit = auditOf(label);
  const shares = [audit?.cohesion, audit?.conductance].map((share) => share && threePlaces(valueOf(share)));
  const figures = [numeral(state.clustering.sizes[label]), ...shares, audit && shortened(audit.minCut)[0]];
  const cells = figures.map((figure) => element("span", { className: "count" }, figure ?? "–"));
  return [element("bdi", {}, clusterName(label)), ...cells, audit ? ticks(label) : ""];
}

/** @param {number} label */
function row(label) {
  const { clustering } = state;
  const leader = clustering.leaderOf(label);
  const figures = `${countedVertices(clustering.sizes[label])}, cut ${about(clustering.cuts[label])}`;
  const cells = showsGiven()
    ? givenCells(label)
    : [nameOf(leader), element("span", { className: "figures" }, figures)];
  const made = button(() => choose(leader, true), swatch(COLORS[clustering.colors[label]]), ...cells);
  return Object.assign(made, { id: `cluster-${label}` });
}

/**
 * Brings the list up to date.
 * @param {string} subject What it lists.
 */
export function listClusters(subject) {
  const [{ list, clustering }, isGiven, labels] = [state, showsGiven(), listed()];
  byId("overview").classList.toggle("columns", isGiven);
  byId("list-order").textContent = isGiven
    ? `${numeral(labels.length)} of ${numeral(namedClusters.length)}`
    : "By source, largest first";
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
  const lack =
    clustering.proper.length > 0
      ? "No cluster fits the filter."
      : "No cluster has more than one vertex here.";
  const hint = element("p", { className: "note tools" }, isGiven ? AUDIT_HINT : HINT);
  const content =
    labels.length > 0 ? [...pagedList("clusters", subject, labels, row), hint] : [element("p", {}, lack)];
  byId("listed").replaceChildren(...content);
}

/** The size of the smallest of the large clusters. */
function leastLargeSize() {
  const { proper, sizes } = state.clustering;
  let left = LARGE * proper.reduce((sum, label) => sum + sizes[label], 0);
  return sizes[proper.find((label) => (left -= sizes[label]) <= 0) ?? 0] ?? 1;
}

export function startClusterList() {
  byId("list-order").after(takeOut("clusters", "clusters", table));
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
