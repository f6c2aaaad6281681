// The hierarchy as an icicle: vertices from left to right, and the coarsest level on top.

import { Camera } from "report/camera";
import { INK, tints } from "report/colors";
import { onKeys, onPointer } from "report/controls";
import { levelCount, nodes, vertexCount } from "report/data";
import { byId, clamp, countedVertices, describeSingle, nameOf, numeral } from "report/dom";
import { dendrogram, endOf, leaves, nodeAround, nodeColors } from "report/hierarchy";
import { alphaRange } from "report/levels";
import { about } from "report/numbers";
import { showLevel, showsLevel, state, watch } from "report/state";
import { Surface } from "report/surface";

const { start, width } = dendrogram;
const [STRONG, PALE] = [tints(1), tints(0.5)];

const surface = new Surface("icicle", draw);
const camera = new Camera(
  surface,
  () => [1, Math.max(1, (30 * vertexCount) / surface.width)],
  () => surface.redraw(),
);

/** @param {number} place */
function xOf(place) {
  return Math.round(camera.transform.applyX((place * surface.width) / vertexCount));
}

/**
 * The lower edge of a level's row.
 * @param {number} level
 */
function yOf(level) {
  return Math.round(surface.height * (1 - level / levelCount));
}

/**
 * Draws the levels from `from` up to `to`. Boxes snap to pixels, so each pixel shows one true cluster.
 * @param {CanvasRenderingContext2D} context
 * @param {number} from
 * @param {number} to
 * @param {(level: number) => number} edgeOf
 * @param {string[]} colors
 */
function drawRows(context, from, to, edgeOf, colors) {
  context.fillStyle = colors === STRONG ? PALE[0] : tints(0.22)[0];
  context.fillRect(0, edgeOf(to), xOf(vertexCount), edgeOf(from) - edgeOf(to));
  for (let node = vertexCount; node < nodes.parent.length && nodes.level[node] < to; node++) {
    const end = endOf(node);
    const [left, right] = [
      Math.max(xOf(start[node]), 0),
      Math.min(xOf(start[node] + width[node]), surface.width + 1),
    ];
    if (end <= from || left >= right) continue;
    const [top, bottom] = [edgeOf(Math.min(end, to)), edgeOf(Math.max(nodes.level[node], from))];
    if (top === bottom) continue;
    const gap = right - left > 3 ? 1 : 0;
    context.fillStyle = colors[nodeColors[node]];
    context.fillRect(left, top, right - left - gap, bottom - top - (bottom - top > 4 ? gap : 0));
  }
}

/** @param {CanvasRenderingContext2D} context */
function draw(context) {
  if (vertexCount === 0) return;
  const { level, vertex } = state;
  drawRows(context, 0, levelCount, yOf, PALE);
  // The shown level keeps a height that can be read, however many others there are.
  const height = Math.max(yOf(level) - yOf(level + 1), 7);
  const top = clamp(Math.round((yOf(level) + yOf(level + 1) - height) / 2), 0, surface.height - height);
  if (showsLevel())
    drawRows(context, level, level + 1, (edge) => (edge === level ? top + height : top), STRONG);
  context.strokeStyle = INK;
  context.setLineDash(showsLevel() ? [] : [2, 3]);
  context.strokeRect(0.5, top + 0.5, surface.width - 1, height - 1);
  if (vertex >= 0 && showsLevel()) {
    const node = state.clustering.labels[vertex];
    context.lineWidth = 2.5;
    context.strokeRect(xOf(start[node]), top, xOf(start[node] + width[node]) - xOf(start[node]), height);
  }

  const [across, down] = [vertexCount / surface.width / camera.transform.k, levelCount / surface.height];
  const sampled = [
    across > 1 && `1 vertex in ${numeral(Math.ceil(across))}`,
    down > 1 && `1 level in ${numeral(Math.ceil(down))}`,
  ];
  const text = sampled.filter(Boolean).join(" and ");
  byId("icicle-note").textContent = text && `At this zoom it shows ${text}.`;
}

/**
 * @param {number} x
 * @param {number} y
 */
function find(x, y) {
  if (vertexCount === 0) return null;
  const place = clamp(
    Math.floor((camera.transform.invertX(x) * vertexCount) / surface.width),
    0,
    vertexCount - 1,
  );
  const level = clamp(Math.floor(levelCount * (1 - y / surface.height)), 0, levelCount - 1);
  return { level, node: nodeAround(leaves[place], level) };
}

/**
 * Shows a cluster on its level. The chosen vertex stays chosen if it is a member.
 * @param {{level: number, node: number}} box
 */
function pick({ level, node }) {
  const isMember = state.vertex >= 0 && nodeAround(state.vertex, level) === node;
  showLevel(level, isMember ? state.vertex : nodes.source[node]);
}

/**
 * Chooses the next cluster of two or more vertices to the left or the right.
 * @param {-1 | 1} direction
 */
function step(direction) {
  const own = state.vertex < 0 ? -1 : nodeAround(state.vertex, state.level);
  if (!showsLevel()) showLevel(state.level);
  const { clustering } = state;
  let place = own < 0 ? 0 : start[own] + (direction > 0 ? width[own] : -1);
  while (place in leaves && clustering.isAlone(leaves[place])) place += own < 0 ? 1 : direction;
  if (place in leaves) showLevel(state.level, clustering.communityOf(leaves[place]).source);
}

export function startIcicle() {
  onPointer(surface, {
    find,
    describe: ({ level, node }) => [
      nameOf(nodes.source[node]),
      width[node] === 1
        ? describeSingle(node)
        : `Source of ${countedVertices(width[node])}, cut ${about(nodes.cut[node])}`,
      `Level ${numeral(level)}: ${alphaRange(level)}`,
    ],
    click: (found) => found && pick(found),
  });
  onKeys(surface, {
    ArrowUp: () => showLevel(state.level + 1),
    ArrowDown: () => showLevel(state.level - 1),
    ArrowLeft: () => step(-1),
    ArrowRight: () => step(1),
  });
  watch((reveal) => {
    if (reveal && state.vertex >= 0) camera.keepInView((start[state.vertex] + 0.5) / vertexCount);
    surface.redraw();
  });
}
