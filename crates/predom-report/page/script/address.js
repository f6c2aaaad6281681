// Keeps the view in the page's address, so that it survives a reload and can be shared. It holds names and exact
// values and no indices, so it still means the same when the page is made again from other data.

import { COLUMNS } from "report/cluster-list";
import { opposite, positionOf, subtree } from "report/cut-tree";
import { given, hasHierarchy, levelCount, levels, scales, tree, vertices } from "report/data";
import { bestScale, tests } from "report/given";
import { STEPS, cohesionAt } from "report/grades";
import { camera, scene, watchViewpoint } from "report/network";
import { valueOf } from "report/numbers";
import {
  arrangeList,
  choose,
  chooseClusterOf,
  chosenLabel,
  givenShown,
  markWitness,
  showAround,
  showCohesion,
  showGiven,
  showLevel,
  state,
  watch,
} from "report/state";

/** Browsers refuse an address that changes too often. */
const REST_MS = 150;

/** The vertex that is nearest to the middle of the view, and from there the way to the middle and the magnification. */
function place() {
  const viewpoint = camera.viewpoint();
  const near = scene.nearest(scene.width / 2, scene.height / 2, Infinity, vertices.name.keys());
  if (!viewpoint || near === null) return {};
  const way = [viewpoint.x - vertices.x[near], viewpoint.y - vertices.y[near], viewpoint.k];
  return { near: vertices.name[near], at: way.map((value) => Number(value.toFixed(3))).join("_") };
}

/** The parts of the view that differ from the first one. */
export function spelled() {
  const { isGiven, level, scale, test, around, vertex, isProxy, witness, isShaded, step, list } = state;
  const parts = {
    view: given.length > 0 && !isGiven && "hierarchy",
    resolution: scale !== bestScale && scales?.levels[scale].resolution,
    alpha: level !== levels.best && levels.alpha[level],
    test,
    around: around && vertices.name[around.source],
    edge: around && vertices.name[tree.vertex[around.edge]],
    [isProxy ? "cluster-of" : "vertex"]: vertices.name[vertex],
    witness,
    shade: isShaded && "cohesion",
    p: step > 0 && cohesionAt(step),
    list: list.isDoubtful && "doubtful",
    sort: (list.column !== "size" || list.isRising) && `${list.isRising ? "" : "-"}${list.column}`,
    filter: list.filter || null,
    size: list.leastSize > 1 && list.leastSize,
    ...place(),
  };
  const set = Object.entries(parts).filter(([, value]) => (value ?? false) !== false);
  return new URLSearchParams(set.map(([key, value]) => [key, String(value)])).toString();
}

/**
 * The number in `text`, if it is a whole one below `count`.
 * @param {string | null} text
 * @param {number} count
 */
function whole(text, count) {
  return /^\d+$/.test(text ?? "") && Number(text) < count ? Number(text) : undefined;
}

/**
 * The level of the hierarchy that an α gives. Only one that starts no level is compared as a float.
 * @param {string | null} alpha
 */
function levelOf(alpha) {
  if (!alpha || !(valueOf(alpha) >= 0)) return levels.best;
  if (levels.alpha.includes(alpha)) return levels.alpha.indexOf(alpha);
  return Math.min(
    levels.magnitude.filter((least) => least > Math.log10(valueOf(alpha))).length,
    levelCount - 1,
  );
}

/**
 * The community of `source`: on its side of the tree's edge above `child`, or else in the clustering that is shown.
 * @param {number} source
 * @param {number} child
 */
function communityOf(source, child) {
  const edge = positionOf[child];
  if (source < 0 || !hasHierarchy) return null;
  if (source === child) return subtree(edge);
  if (child >= 0) return tree.vertex[tree.parent[edge]] === source ? opposite(edge) : null;
  const community = state.clustering.communityOf(source);
  return community.source < 0 ? null : community;
}

/** Shows the view in the address. Whatever does not fit this page is passed over. */
function follow() {
  const parts = new URLSearchParams(location.hash.slice(1));
  const vertexIn = (/** @type {string} */ key) => vertices.name.findIndex((name) => name === parts.get(key));
  const testIn = (/** @type {string} */ key) => tests.find((name) => name === parts.get(key)) ?? null;
  const level = levelOf(parts.get("alpha"));
  const scale = scales?.levels.findIndex((rung) => rung.resolution === parts.get("resolution")) ?? -1;
  if (hasHierarchy) showLevel(level, -1);
  if (given.length > 0) showGiven({ scale: scale < 0 ? bestScale : scale, test: testIn("test") });
  if (hasHierarchy && parts.get("view") === "hierarchy") showLevel(level);
  const around = communityOf(vertexIn("around"), vertexIn("edge"));
  if (around) showAround(around);
  if (parts.has("cluster-of")) chooseClusterOf(vertexIn("cluster-of"));
  else choose(vertexIn("vertex"));
  markWitness(givenShown()?.marked(chosenLabel(), testIn("witness")).length ? testIn("witness") : null);
  showCohesion({
    isShaded: parts.has("shade"),
    step: whole(String(Math.round(STEPS * Number(parts.get("p")))), STEPS + 1) ?? 0,
  });
  const sort = parts.get("sort") ?? "-size";
  arrangeList({
    isDoubtful: parts.get("list") === "doubtful",
    column: Object.keys(COLUMNS).find((name) => name === sort.replace(/^-/, "")) ?? "size",
    isRising: !sort.startsWith("-"),
    filter: parts.get("filter") ?? "",
    leastSize: whole(parts.get("size"), Infinity) ?? 1,
  });
  const [near, [across, down, k]] = [vertexIn("near"), (parts.get("at") ?? "").split("_").map(Number)];
  const viewpoint = { x: vertices.x[near] + across, y: vertices.y[near] + down, k };
  camera.lookFrom(Object.values(viewpoint).every(Number.isFinite) ? viewpoint : null);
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
