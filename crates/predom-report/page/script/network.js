// The network view.

import { Camera, onKeys, onPointer } from "report/controls";
import { edges, vertexCount, vertices } from "report/data";
import { byId, clamp, counted, countedVertices, element, nameOf, numeral } from "report/dom";
import { auditOf, clusterName, marked } from "report/given";
import { drawLabels } from "report/labels";
import { drawPatches } from "report/patches";
import { Scene, boxAround, fit } from "report/scene";
import { choose, showsGiven, state, watch } from "report/state";
import { drawDots, drawEdges, drawEmphasis } from "report/strokes";
import { Surface } from "report/surface";
import { drawTags } from "report/tags";
import { INSIDE, OUTSIDE, drawMarks, drawTies, tiesOf } from "report/witness";

// The pixels between neighbouring vertices at which each kind of detail appears.
const PATCHES_FROM = 2.5;
const NAMES_FROM = 12;
const COMFORTABLE = 26;

const MOST_NAMES = 250;
const MOST_WITNESS_NAMES = 5;
/** A larger graph is not redrawn while it moves: its last picture slides along. */
const MOST_LIVE = 6000;

const surface = new Surface("network", draw);
const edgeLayer = element("canvas", {});
const hoverLayer = surface.frame.appendChild(element("canvas", {}));
const baseUnit = () => fit(surface).scale * vertices.spacing;
const camera = new Camera(surface, () => [0.5, Math.max(120 / baseUnit(), 2)], follow, false);

/** What was drawn last. */
export let scene = new Scene(surface, camera.transform);
/** @type {{drawn: number, inView: number} | null} */
let edgeCounts = null;
let restTimer = 0;
/** @type {number | null} */
let hovered = null;

/** @param {CanvasRenderingContext2D} context */
function draw(context) {
  const { clustering, vertex } = state;
  const hasMoved =
    scene.transform !== camera.transform || scene.width !== surface.width || scene.height !== surface.height;
  if (hasMoved || !edgeCounts) {
    scene = new Scene(surface, camera.transform);
    edgeCounts = drawEdges(surface.clear(edgeLayer), scene);
  }
  surface.canvas.style.transform = "";
  if (scene.unit >= PATCHES_FROM) drawPatches(context, scene, clustering, clustering.labels[vertex] ?? -1);
  context.drawImage(edgeLayer, 0, 0, edgeLayer.width / devicePixelRatio, edgeLayer.height / devicePixelRatio);
  drawDots(context, scene, clustering);
  if (vertex >= 0) {
    if (state.witness) drawWitness(context, state.witness);
    else if (scene.unit < PATCHES_FROM) veilOthers(context);
    drawEmphasis(context, scene, vertex, false);
  }
  byId("network-note").textContent = omissions(edgeCounts, drawNames(context));
}

/**
 * With no patch to outline, the chosen cluster stands out by paling the rest.
 * @param {CanvasRenderingContext2D} context
 */
function veilOthers(context) {
  context.fillStyle = "#ffffffa0";
  context.fillRect(0, 0, scene.width, scene.height);
  drawDots(context, scene, state.clustering, state.clustering.communityOf(state.vertex).members);
}

/**
 * A min cut is the cluster's own, so its side is drawn without its ties to the outside.
 * @param {CanvasRenderingContext2D} context
 * @param {import("report/given").Test} test
 */
function drawWitness(context, test) {
  const { clustering, vertex } = state;
  const members = marked(clustering.labels[vertex], test);
  const { inside, outside } = tiesOf(members, clustering.labels);
  veilOthers(context);
  if (test !== "connected" && test !== "wellConnected") drawTies(context, scene, outside, OUTSIDE);
  drawTies(context, scene, inside, INSIDE);
  drawDots(context, scene, clustering, clustering.communityOf(vertex).members);
  drawMarks(context, scene, members);
}

/** @param {CanvasRenderingContext2D} context */
function drawNames(context) {
  const { clustering, vertex: chosen, witness } = state;
  const tags = showsGiven() ? drawTags(context, scene, clustering) : [];
  const label = clustering.labels[chosen];
  const witnesses = witness ? marked(label, witness) : [];
  const candidate = witness === "source" ? (auditOf(label)?.source?.candidate ?? -1) : -1;
  const major = new Set([chosen, candidate, ...(witnesses.length <= MOST_WITNESS_NAMES ? witnesses : [])]);
  const named =
    scene.unit >= NAMES_FROM ? scene.visible : scene.visible.filter((vertex) => major.has(vertex));
  const dots = named.map((vertex) => {
    const isPale = witness !== null && clustering.labels[vertex] !== label;
    const isMajor = major.has(vertex) || (clustering.isSource(vertex) && !isPale);
    const radius = scene.radius(vertex) + (major.has(vertex) ? 4 : 0);
    return { vertex, x: scene.x[vertex], y: scene.y[vertex], radius, isMajor, isPale };
  });
  /** @param {import("report/labels").Dot} dot */
  const rank = ({ vertex, isMajor, isPale }) =>
    vertices.degree[vertex] + vertexCount * (+!isPale + +isMajor + +major.has(vertex));
  return drawLabels(
    context,
    scene,
    dots.sort((one, other) => rank(other) - rank(one)).slice(0, MOST_NAMES),
    dots,
    tags,
  );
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
    scene.unit < PATCHES_FROM && "cluster outlines",
    unnamed > 0 && (scene.unit < NAMES_FROM ? "names" : counted(unnamed, "name")),
  ].filter(Boolean);
  const missing = edges.total - edges.from.length;
  return [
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
  if (magnification === 1) camera.reset();
  else camera.lookAt(base.x + base.scale * box.x, base.y + base.scale * box.y, magnification);
}

/**
 * @param {number} vertex
 * @returns {[Node, ...string[]]}
 */
function describeVertex(vertex) {
  const { members, source } = state.clustering.communityOf(vertex);
  const role = showsGiven()
    ? `In cluster ${clusterName(state.clustering.labels[vertex])}`
    : source === vertex
      ? "Source of a cluster"
      : `In the cluster of ${vertices.name[source]}`;
  const place = members.length === 1 ? "Alone in its cluster" : `${role}, ${countedVertices(members.length)}`;
  return [nameOf(vertex), place, counted(vertices.degree[vertex], "neighbour")];
}

export function startNetwork() {
  onPointer(surface, {
    find: (x, y) =>
      scene.transform === camera.transform ? scene.nearest(x, y, Math.max(8, 0.6 * scene.unit)) : null,
    describe: describeVertex,
    click: (vertex) => choose(vertex ?? -1),
    hover,
  });
  onKeys(surface, {
    ArrowLeft: () => camera.panBy(60, 0),
    ArrowRight: () => camera.panBy(-60, 0),
    ArrowUp: () => camera.panBy(0, 60),
    ArrowDown: () => camera.panBy(0, -60),
    Enter: () => choose(scene.nearest(surface.width / 2, surface.height / 2, Infinity) ?? -1),
  });
  byId("zoom-in").onclick = () => camera.zoomBy(1.6);
  byId("zoom-out").onclick = () => camera.zoomBy(1 / 1.6);
  byId("zoom-fit").onclick = () => camera.reset();
  watch((shouldReveal) => {
    if (shouldReveal && state.vertex >= 0) reveal();
    surface.redraw();
  });
}
