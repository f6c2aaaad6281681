// The network view.

import { Camera, ZOOM_STEP } from "report/camera";
import { isTouched, onKeys, onPointer, sharesScrolling } from "report/controls";
import { edges, vertexCount, vertices } from "report/data";
import { byId, clamp, counted, countedVertices, describeSingle, element, nameOf, numeral } from "report/dom";
import { describeGrades } from "report/grades";
import { meetsAny } from "report/labels";
import { NAMES_FROM, PATCHES_FROM, Picture, deservesPatches } from "report/picture";
import { Scene, boxAround, fit } from "report/scene";
import { choose, chooseClusterOf, givenShown, state, watch } from "report/state";
import { drawEdges, drawEmphasis } from "report/strokes";
import { Surface } from "report/surface";

/** @typedef {{vertex: number, isCluster: boolean}} Target A vertex, or the cluster for which it stands. */

/** The pixels between neighbouring vertices at which a cluster can be made out. */
const COMFORTABLE = 26;
/** A larger graph is not redrawn while it moves: its last picture slides along. */
const MOST_LIVE = 6000;
/** How near to a dot the pointer has to be, in pixels. */
const REACH = { mouse: 8, finger: 18 };

const surface = new Surface("network", draw);
const edgeLayer = element("canvas", {});
const hoverLayer = surface.frame.appendChild(element("canvas", {}));
const baseUnit = () => fit(surface).scale * vertices.spacing;
export const camera = new Camera(surface, () => [0.5, Math.max(120 / baseUnit(), 2)], follow, fit);

/** What was drawn last. */
export let scene = new Scene(surface, camera.transform);
/** @type {{drawn: number, inView: number} | null} */
let edgeCounts = null;
/** @type {Picture | null} */
export let picture = null;
let onMove = () => {};
let restTimer = 0;
/** @type {number | null} */
let hovered = null;

/** @param {CanvasRenderingContext2D} context */
function draw(context) {
  const hasMoved =
    scene.transform !== camera.transform || scene.width !== surface.width || scene.height !== surface.height;
  if (hasMoved || !edgeCounts) {
    scene = new Scene(surface, camera.transform);
    edgeCounts = drawEdges(surface.clear(edgeLayer), scene);
  }
  if (picture?.scene !== scene || picture.clustering !== state.clustering)
    picture = new Picture(context, scene);
  surface.canvas.style.transform = "";
  const [width, height] = [edgeLayer.width / devicePixelRatio, edgeLayer.height / devicePixelRatio];
  const names = picture.draw(context, picture.marks(), () =>
    context.drawImage(edgeLayer, 0, 0, width, height),
  );
  const note = byId("network-note");
  note.title = note.textContent = omissions(edgeCounts, names);
  if (hasMoved) onMove();
}

/** @param {() => void} listener It is called once the view has been drawn elsewhere. */
export function watchViewpoint(listener) {
  onMove = listener;
}

/**
 * @param {{drawn: number, inView: number}} counts
 * @param {number} names
 */
function omissions({ drawn, inView }, names) {
  if (vertexCount === 0) return "The graph has no vertices.";
  const unnamed = scene.visible.length - names;
  const hidden = [
    drawn < inView && `the longest ${numeral(inView - drawn)} of ${numeral(inView)} edges in view`,
    inView < edges.from.length && "edges with no end in view",
    scene.unit < PATCHES_FROM && deservesPatches() && "cluster outlines",
    unnamed > 0 && (scene.unit < NAMES_FROM ? "names" : counted(unnamed, "name")),
  ].filter(Boolean);
  const missing = edges.total - edges.from.length;
  return [
    isTouched()
      ? "Tap to choose. Two fingers move and zoom."
      : sharesScrolling()
        ? "Ctrl and the wheel zoom."
        : "",
    hidden.length > 0 ? `Left out at this zoom: ${hidden.join("; ")}.` : "",
    missing > 0 ? `The graph's longest ${counted(missing, "edge")} are not in this file.` : "",
  ]
    .join(" ")
    .trim();
}

function follow() {
  hover(null);
  if (vertexCount + edges.from.length <= MOST_LIVE) return surface.redraw();
  const [now, then] = [camera.transform, scene.transform];
  const k = now.k / then.k;
  surface.canvas.style.transform = `matrix(${k}, 0, 0, ${k}, ${now.x - k * then.x}, ${now.y - k * then.y})`;
  clearTimeout(restTimer);
  restTimer = setTimeout(() => surface.redraw(), 120);
}

/** @param {number | null} vertex */
function hover(vertex) {
  if (vertex === hovered) return;
  hovered = vertex;
  const context = surface.clear(hoverLayer);
  if (vertex !== null) drawEmphasis(context, scene, vertex, true);
}

/** Moves to the chosen cluster, unless it can be made out where it is. */
function reveal() {
  const { members } = state.clustering.communityOf(state.vertex);
  const box = boxAround(members);
  const base = fit(surface);
  const fitting = (0.8 * Math.min(surface.width / box.width, surface.height / box.height)) / base.scale;
  const magnification = clamp(fitting, 1, Math.max(COMFORTABLE / baseUnit(), 1));
  if (camera.transform.k >= magnification / 2 && members.every((vertex) => scene.shows(vertex))) return;
  camera.lookFrom(magnification === 1 ? null : { x: box.x, y: box.y, k: magnification });
}

/**
 * What is on top at a point: a tag, a dot or a patch.
 * @param {number} x
 * @param {number} y
 * @returns {Target | null}
 */
function find(x, y) {
  if (scene.transform !== camera.transform || picture?.clustering !== state.clustering) return null;
  const tag = picture.tags.find(({ box }) => meetsAny([x, y, x, y], [box], 0, 0));
  const vertex = tag
    ? null
    : scene.nearest(x, y, Math.max(isTouched() ? REACH.finger : REACH.mouse, 0.6 * scene.unit));
  if (vertex !== null) return { vertex, isCluster: false };
  const label = tag?.label ?? picture.patches?.at(x, y);
  return label === undefined ? null : { vertex: state.clustering.leaderOf(label), isCluster: true };
}

/**
 * @param {Target} target
 * @returns {[Node | string, ...string[]]}
 */
function describe({ vertex, isCluster }) {
  const { members, source } = state.clustering.communityOf(vertex);
  const [label, size] = [state.clustering.labels[vertex], countedVertices(members.length)];
  const given = givenShown();
  const hasName = given?.isNamed(label);
  const cluster = hasName ? `cluster ${given?.nameOf(label)}` : `the cluster of ${vertices.name[source]}`;
  if (isCluster) return [cluster[0].toUpperCase() + cluster.slice(1), size];
  const role = source === vertex && !hasName ? "Source of a cluster" : `In ${cluster}`;
  const place = members.length === 1 && !hasName ? describeSingle(vertex) : `${role}, ${size}`;
  const grades = given ? describeGrades(given, vertex) : [];
  return [nameOf(vertex), place, counted(vertices.degree[vertex], "neighbour"), ...grades];
}

export function startNetwork() {
  onPointer(surface, {
    find,
    describe,
    click: (target) => (target?.isCluster ? chooseClusterOf : choose)(target?.vertex ?? -1),
    hover: (target) => hover(target && !target.isCluster ? target.vertex : null),
  });
  onKeys(surface, {
    ArrowLeft: () => camera.panBy(60, 0),
    ArrowRight: () => camera.panBy(-60, 0),
    ArrowUp: () => camera.panBy(0, 60),
    ArrowDown: () => camera.panBy(0, -60),
    Enter: () => choose(scene.nearest(surface.width / 2, surface.height / 2, Infinity) ?? -1),
  });
  byId("zoom-in").onclick = () => camera.zoomBy(ZOOM_STEP);
  byId("zoom-out").onclick = () => camera.zoomBy(1 / ZOOM_STEP);
  byId("zoom-fit").onclick = () => camera.lookFrom(null);
  watch((shouldReveal) => {
    if (shouldReveal && state.vertex >= 0) reveal();
    surface.redraw();
  });
}
