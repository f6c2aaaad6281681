// Keeps the view in the page's address, so that it survives a reload and can be shared.

import { COLUMNS } from "report/cluster-list";
import { opposite, subtree } from "report/cut-tree";
import { given, levelCount, levels, nodes, tree, vertexCount } from "report/data";
import { givenClustering, marked, tests } from "report/given";
import { STEPS, cohesionAt } from "report/grades";
import { levelClustering } from "report/hierarchy";
import { lookFrom, viewpoint, watchViewpoint } from "report/network";
import {
  arrangeList,
  choose,
  markWitness,
  showAround,
  showCohesion,
  showGiven,
  showLevel,
  showsGiven,
  state,
  watch,
} from "report/state";

/** Browsers refuse an address that changes too often. */
const REST_MS = 150;

/** The parts of the view that differ from the first one. */
export function spelled() {
  const { isGiven, level, test, around, edge, vertex, witness, isShaded, step, list } = state;
  const parts = {
    view: given && !isGiven && "hierarchy",
    level: level !== levels.best && level,
    test,
    around: around?.origin,
    edge: edge >= 0 && edge,
    vertex: vertex >= 0 && vertex,
    witness,
    shade: isShaded && "cohesion",
    p: step > 0 && cohesionAt(step),
    sort: (list.column !== "size" || list.isRising) && `${list.isRising ? "" : "-"}${list.column}`,
    filter: list.filter || null,
    size: list.leastSize > 1 && list.leastSize,
    at: viewpoint()
      ?.map((value) => Number(value.toFixed(2)))
      .join("_"),
  };
  const set = Object.entries(parts).filter(([, value]) => (value ?? false) !== false);
  return new URLSearchParams(set.map(([key, value]) => [key, String(value)])).toString();
}

/**
 * The number in `text`, if it is an index below `count`.
 * @param {string | null | undefined} text
 * @param {number} count
 */
function index(text, count) {
  return /^\d+$/.test(text ?? "") && Number(text) < count ? Number(text) : undefined;
}

/** @param {string} origin */
function communityFrom(origin) {
  const [kind, number] = origin.split("-");
  const [at, node] = [index(number, vertexCount), index(number, nodes.source.length)];
  if (kind === "node" && node !== undefined)
    return levelClustering(nodes.level[node]).communityOf(nodes.source[node]);
  if (at === undefined) return undefined;
  if (kind === "given" && given && given.source[at] >= 0)
    return givenClustering(null).communityOf(given.source[at]);
  return kind === "subtree"
    ? subtree(at)
    : kind === "opposite" && tree.parent[at] >= 0
      ? opposite(at)
      : undefined;
}

/** Shows the view in the address. Whatever does not fit this page is passed over. */
function follow() {
  const parts = new URLSearchParams(location.hash.slice(1));
  const [test, witness] = ["test", "witness"].map(
    (key) => tests.find((name) => name === parts.get(key)) ?? null,
  );
  const [level, around] = [
    index(parts.get("level"), levelCount) ?? levels.best,
    communityFrom(parts.get("around") ?? ""),
  ];
  showLevel(level, -1);
  if (given) showGiven(test);
  if (parts.get("view") === "hierarchy") showLevel(level);
  if (around) showAround(around, index(parts.get("edge"), vertexCount));
  choose(index(parts.get("vertex"), vertexCount) ?? -1);
  const label = showsGiven() ? state.clustering.labels[state.vertex] : -1;
  markWitness(witness && marked(label, witness).length > 0 ? witness : null);
  showCohesion({
    isShaded: parts.has("shade"),
    step: index(String(Math.round(STEPS * Number(parts.get("p")))), STEPS + 1) ?? 0,
  });
  const sort = parts.get("sort") ?? "-size";
  const column = Object.keys(COLUMNS).find((name) => name === sort.replace(/^-/, "")) ?? "size";
  arrangeList({
    column,
    isRising: !sort.startsWith("-"),
    filter: parts.get("filter") ?? "",
    leastSize: index(parts.get("size"), Infinity) ?? 1,
  });
  const point = parts.get("at")?.split("_").map(Number) ?? [];
  lookFrom(point.length === 3 && point.every(Number.isFinite) && point[2] > 0 ? point : null);
}

export async function startAddress() {
  // A page in a notebook's frame has no address of its own.
  if (location.protocol === "about:") return;
  let timer = 0;
  const write = () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      const hash = spelled();
      if (hash !== location.hash.slice(1))
        history.replaceState(null, "", Object.assign(new URL(location.href), { hash }));
    }, REST_MS);
  };
  // The views know their sizes after the first frame.
  for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
  if (location.hash) follow();
  addEventListener("hashchange", follow);
  watch(write);
  watchViewpoint(write);
}
