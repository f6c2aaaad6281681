// Names the given clusters on the network, since their colours repeat.

import { COLORS, INK } from "report/colors";
import { vertexCount, vertices } from "report/data";
import { clusterName } from "report/given";
import { meetsAny, shorten } from "report/labels";
import { corners, next, sidesFrom } from "report/mesh";
import { font } from "report/surface";

/** @typedef {{label: number, text: string, box: number[]}} Tag Its box is its left, top, right and bottom. */

const MOST_TAGS = 60;
const HEIGHT = 16;
/** The least width of a cluster that gets a tag, in pixels. */
const SMALLEST = 26;

/** @type {Map<number, number[]>} */
const bodies = new Map();
const isReached = new Uint8Array(vertexCount);

/**
 * The largest group of a given cluster's members that lie side by side. Stray members must not carry its tag off.
 * @param {import("report/clustering").Clustering} clustering
 * @param {number} label
 */
function bodyOf({ labels, members }, label) {
  let body = bodies.get(label) ?? [];
  for (const start of members(label)) {
    if (isReached[start]) continue;
    isReached[start] = 1;
    const group = [start];
    for (const vertex of group) {
      for (const side of sidesFrom(vertex)) {
        const other = corners[next(side)];
        if (labels[other] !== label || isReached[other]) continue;
        isReached[other] = 1;
        group.push(other);
      }
    }
    if (group.length > body.length) body = group;
  }
  bodies.set(label, body);
  return body;
}

/**
 * Finds a place for the tag of each cluster that is large enough, the largest first: at its top, or on the
 * user's own picture in its middle.
 * @param {CanvasRenderingContext2D} context
 * @param {import("report/scene").Scene} scene
 * @param {import("report/clustering").Clustering} clustering
 */
export function placeTags(context, scene, clustering) {
  const { x, y, unit } = scene;
  /** @type {Tag[]} */
  const tags = [];
  context.font = font(11, 600);
  for (const label of clustering.proper) {
    const isSmall = (vertices.arePlaced ? 3 : 1.3) * unit * Math.sqrt(clustering.sizes[label]) < SMALLEST;
    if (tags.length === MOST_TAGS || isSmall) break;
    const members = bodyOf(clustering, label).filter((member) => scene.shows(member));
    if (members.length === 0) continue;
    const quantile = (/** @type {Float32Array} */ along, /** @type {number} */ share) =>
      Float32Array.from(members, (member) => along[member]).sort()[Math.floor(share * members.length)];
    const [middle, top] = [quantile(x, 0.5), quantile(y, vertices.arePlaced ? 0.5 : 0.03)];
    const distance = (/** @type {number} */ member) => Math.hypot(x[member] - middle, 2 * (y[member] - top));
    const anchor = members.reduce((best, member) => (distance(member) < distance(best) ? member : best));

    const text = shorten(clusterName(label));
    const width = context.measureText(text).width + 12;
    const left = Math.max(1, Math.min(x[anchor] - width / 2, scene.width - width - 1));
    const upper = Math.max(1, y[anchor] - scene.radius(anchor) - 3 - HEIGHT);
    const box = [left, upper, left + width, upper + HEIGHT];
    if (
      !meetsAny(
        box,
        tags.map((tag) => tag.box),
        2,
        2,
      )
    )
      tags.push({ label, text, box });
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
