// The cut tree, in the colours of the clustering that is shown.

import { Camera } from "report/camera";
import { COLORS, INK, tints } from "report/colors";
import { isTouched, onKeys, onPointer } from "report/controls";
import { positionOf, subtreeSize } from "report/cut-tree";
import { tree, vertexCount, vertices } from "report/data";
import { byId, clamp, countedVertices, nameOf } from "report/dom";
import { Forest } from "report/forest";
import { drawLabels } from "report/labels";
import { about } from "report/numbers";
import { chosenVertex, showSubtree, state, watch } from "report/state";
import { drawRing } from "report/strokes";
import { Surface, circle, line } from "report/surface";

/** @typedef {import("report/labels").Dot} Dot */

/** A subtree with fewer pixels across than this is drawn as a bar. */
const NARROWEST = 3;
const MARGIN = 12;
const BARS = tints(0.6);

// A vertex with one child takes room of its own, so that zooming sideways spreads out a long path.
const { children, order, start, width, depth } = new Forest(tree.parent, (childCount) =>
  childCount <= 1 ? 1 : 0,
);
/** The greatest depth in each subtree. */
const deepest = depth.slice();
for (const node of order.slice(1).reverse())
  deepest[tree.parent[node]] = Math.max(deepest[tree.parent[node]], deepest[node]);

const surface = new Surface("tree", draw);
const camera = new Camera(
  surface,
  () => [1, Math.max(1, (80 * (width[0] ?? 1)) / surface.width)],
  () => surface.redraw(),
);

/** @type {Dot[]} What can be pointed at: the vertices that were drawn last, and the tops of the bars. */
export let marks = [];

/** @param {number} node */
function middleOf(node) {
  return (start[node] + width[node] / 2) / width[0];
}

/** @param {number} node */
function xOf(node) {
  return (
    MARGIN + camera.transform.applyX(middleOf(node) * surface.width) * (1 - (2 * MARGIN) / surface.width)
  );
}

/** The height of each depth. A deep tree shows only the depths that are in view. */
function rows() {
  let [least, most] = [Infinity, 0];
  for (let node = 0; node < vertexCount && deepest[0] > 12; node++) {
    const x = xOf(node);
    if (x >= 0 && x <= surface.width)
      [least, most] = [Math.min(least, depth[node]), Math.max(most, depth[node])];
  }
  if (least > most) [least, most] = [0, deepest[0]];
  const step = Math.min((surface.height - 2 * MARGIN) / Math.max(most - least, 1), 56);
  return { step, yOf: (/** @type {number} */ own) => MARGIN + (own - least) * step };
}

/** @param {CanvasRenderingContext2D} context */
function draw(context) {
  if (vertexCount === 0) return;
  const { clustering } = state;
  const { step, yOf } = rows();
  const slot = ((surface.width - 2 * MARGIN) * camera.transform.k) / width[0];
  const radius = clamp(Math.min(0.4 * slot, 0.3 * step), 2, 4.5);
  const seen = new Set();
  /** @type {Dot[]} */
  const dots = [];
  marks = [];

  for (let node = 0; node < vertexCount; node++) {
    const [vertex, parent, span] = [tree.vertex[node], tree.parent[node], width[node] * slot];
    if (parent >= 0 && width[parent] * slot < NARROWEST) continue;
    // A vertex out of view is drawn just outside, for the sake of the line that leads to it.
    const [x, y] = [
      Math.round(clamp(xOf(node), -9, surface.width + 9)) + 0.5,
      Math.round(yOf(depth[node])) + 0.5,
    ];
    const pixel = x + y * (surface.width + 20);
    if (seen.has(pixel)) continue;
    seen.add(pixel);

    if (parent >= 0) {
      const isInner = clustering.labels[vertex] === clustering.labels[tree.vertex[parent]];
      const [above, aboveY] = [
        Math.round(clamp(xOf(parent), -9, surface.width + 9)) + 0.5,
        Math.round(yOf(depth[parent])) + 0.5,
      ];
      const bend = Math.round((aboveY + y) / 2) + 0.5;
      context.strokeStyle = isInner ? COLORS[clustering.colorOf(vertex)] : BARS[0];
      // Edges within a cluster go over the others, where they share a line.
      context.globalCompositeOperation = isInner ? "source-over" : "destination-over";
      context.beginPath();
      line(context, above, aboveY, above, bend);
      context.lineTo(x, bend);
      if (span >= NARROWEST) context.lineTo(x, y);
      context.stroke();
      context.globalCompositeOperation = "source-over";
    }
    const dot = { vertex, x, y, radius, isMajor: true };
    marks.push(dot);
    if (span >= NARROWEST) {
      dots.push(dot);
    } else {
      context.fillStyle = BARS[clustering.colorOf(vertex)];
      context.fillRect(
        x - 0.5,
        y - step / 2,
        Math.max(Math.round(span), 1),
        yOf(deepest[node]) - y + step / 2 + 1,
      );
    }
  }

  for (const { vertex, x, y } of dots) {
    context.fillStyle = COLORS[clustering.colorOf(vertex)];
    context.beginPath();
    circle(context, x, y, radius);
    context.fill();
    if (state.around && clustering.labels[vertex] === clustering.labels[state.around.source]) {
      Object.assign(context, { strokeStyle: INK, lineWidth: 1 }).stroke();
    }
  }
  if (chosenVertex() >= 0) {
    const node = positionOf[state.vertex];
    drawRing(context, Math.round(xOf(node)) + 0.5, Math.round(yOf(depth[node])) + 0.5, radius + 3);
  }
  const spanOf = (/** @type {Dot} */ dot) => width[positionOf[dot.vertex]] * slot;
  const named = dots.filter((dot) => spanOf(dot) >= 40).sort((one, other) => spanOf(other) - spanOf(one));
  const labels = named.slice(0, step < 12 ? 1 : 60).map((dot) => ({
    ...dot,
    radius: dot.vertex === chosenVertex() ? radius + 4 : radius,
    isMajor: dot.vertex === tree.vertex[0],
  }));
  drawLabels(context, surface, labels, dots);
  byId("tree-note").textContent =
    slot < NARROWEST ? "At this zoom narrow subtrees are bars, and may hide each other." : "";
}

/**
 * @param {number} x
 * @param {number} y
 */
function find(x, y) {
  let [found, least] = [-1, isTouched() ? 24 : 16];
  for (const mark of marks) {
    const distance = Math.hypot(mark.x - x, mark.y - y);
    if (distance < least) [found, least] = [positionOf[mark.vertex], distance];
  }
  return found < 0 ? null : found;
}

/**
 * Chooses a relative of the chosen vertex, if it has that one. With no subtree chosen yet, a walk
 * starts at the chosen vertex or else at the root.
 * @param {(node: number) => number | undefined} relative
 */
function walk(relative) {
  const edge = state.around?.edge ?? -1;
  const node = edge >= 0 ? relative(edge) : (positionOf[state.vertex] ?? order[0]);
  if (node !== undefined && node >= 0) showSubtree(node);
}

/**
 * @param {number} node
 * @param {-1 | 1} direction
 */
function sibling(node, direction) {
  if (node === 0) return undefined;
  const siblings = children(tree.parent[node]);
  return siblings[siblings.indexOf(node) + direction];
}

export function startTree() {
  onPointer(surface, {
    find,
    describe: (node) => [
      nameOf(tree.vertex[node]),
      `Community of ${countedVertices(subtreeSize[node])}`,
      node === 0
        ? "The root"
        : `Cut ${about(tree.weight[node])} against ${vertices.name[tree.vertex[tree.parent[node]]]}`,
    ],
    click: (node) => node !== null && showSubtree(node),
  });
  onKeys(surface, {
    ArrowUp: () => walk((node) => tree.parent[node]),
    ArrowDown: () => walk((node) => children(node)[0]),
    ArrowLeft: () => walk((node) => sibling(node, -1)),
    ArrowRight: () => walk((node) => sibling(node, 1)),
  });
  watch((reveal) => {
    if (reveal && state.vertex >= 0) camera.keepInView(middleOf(positionOf[state.vertex]));
    surface.redraw();
  });
}
