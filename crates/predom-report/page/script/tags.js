// Names the clusters on the network.

import { COLORS, INK } from "report/colors";
import { vertexCount, vertices } from "report/data";
import { meetsAny, shorten } from "report/labels";
import { neighboursOf } from "report/mesh";
import { clusterName, state } from "report/state";
import { font } from "report/surface";

/** @typedef {{label: number, text: string, box: number[]}} Tag Its box is its left, top, right and bottom. */

const MOST_TAGS = 60;
const HEIGHT = 16;
const LONGEST = 60;
/** The least width of a cluster that gets a tag, in pixels: as a rule, and in a figure whose legend lists none. */
const SMALLEST = { usual: 26, figure: 12 };

/** @type {WeakMap<Int32Array, Map<number, number[]>>} By a clustering's labels, and by label. */
const bodies = new WeakMap();

/**
 * The largest group of a shown cluster's members that lie side by side. Stray members must not carry its tag off.
 * @param {number} label
 */
function bodyOf(label) {
  const { labels, members } = state.clustering;
  const known = bodies.get(labels) ?? new Map();
  bodies.set(labels, known);
  if (known.has(label)) return /** @type {number[]} */ (known.get(label));
  const isReached = new Uint8Array(vertexCount);
  /** @type {number[][]} */
  let [body, group] = [[], []];
  const reach = (/** @type {number} */ vertex) => {
    if (labels[vertex] !== label || isReached[vertex]) return;
    isReached[vertex] = 1;
    group.push(vertex);
  };
  for (const start of members(label)) {
    if (isReached[start]) continue;
    group = [];
    reach(start);
    for (const vertex of group) neighboursOf(vertex, reach);
    if (group.length > body.length) body = group;
  }
  known.set(label, body);
  return body;
}

/**
 * The members at which a cluster's tag may stand, the best first: at its top, or on the user's own picture in
 * its middle.
 * @param {import("report/scene").Scene} scene
 * @param {number} label
 */
function* anchorsOf(scene, label) {
  const { x, y } = scene;
  const inView = (/** @type {number} */ member) => scene.shows(member);
  let members = bodyOf(label).filter(inView);
  if (members.length === 0) members = [...state.clustering.members(label)].filter(inView);
  const [across, down] = [x, y].map((along) =>
    new Float32Array(members.map((member) => along[member])).sort(),
  );
  for (const depth of vertices.arePlaced ? [0.5, 0.2, 0.8] : [0.03, 0.5, 0.97]) {
    const [middle, top] = [across[members.length >> 1], down[Math.floor(depth * members.length)]];
    yield /** @type {number} */ (scene.nearest(middle, top, Infinity, members));
  }
}

/**
 * Finds a place for the tag of each cluster that is large enough.
 * @param {CanvasRenderingContext2D} context
 * @param {import("report/scene").Scene} scene
 * @param {number[]} labels The clusters in view, largest first.
 * @param {boolean} areNeeded Whether nothing else tells them apart.
 */
export function placeTags(context, scene, labels, areNeeded) {
  const { x, y, unit } = scene;
  const smallest =
    areNeeded && labels.length <= MOST_TAGS ? 0 : SMALLEST[areNeeded && scene.isFigure ? "figure" : "usual"];
  /** @type {Tag[]} */
  const tags = [];
  context.font = font(11, 600);
  for (const label of labels.slice(0, 4 * MOST_TAGS)) {
    const span = (vertices.arePlaced ? 3 : 1.3) * unit * Math.sqrt(state.clustering.sizes[label]);
    if (tags.length === MOST_TAGS || span < smallest) break;
    const [text, taken] = [shorten(clusterName(label), LONGEST), tags.map((tag) => tag.box)];
    const width = context.measureText(text).width + 12;
    for (const anchor of anchorsOf(scene, label)) {
      const left = Math.max(1, Math.min(x[anchor] - width / 2, scene.width - width - 1));
      const upper = Math.max(1, y[anchor] - scene.radius(anchor) - 3 - HEIGHT);
      const box = [left, upper, left + width, upper + HEIGHT];
      if (meetsAny(box, taken, 2, 2)) continue;
      tags.push({ label, text, box });
      break;
    }
  }
  return tags;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Tag[]} tags
 * @param {(label: number) => number} colorOf
 */
export function drawTags(context, tags, colorOf) {
  Object.assign(context, { font: font(11, 600), textAlign: "center", lineWidth: 1.2 });
  for (const { label, text, box } of tags) {
    const [left, top, right] = box;
    Object.assign(context, { fillStyle: "#fffffff0", strokeStyle: COLORS[colorOf(label)] });
    context.beginPath();
    context.roundRect(left, top, right - left, HEIGHT, 4);
    context.fill();
    context.stroke();
    context.fillStyle = INK;
    context.fillText(text, (left + right) / 2, top + HEIGHT / 2 + 1);
  }
}
