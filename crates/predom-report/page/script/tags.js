// Names the given clusters on the network, since their colours repeat.

import { COLORS, INK } from "report/colors";
import { clusterName } from "report/given";
import { meetsAny, shorten } from "report/labels";
import { font } from "report/surface";

const MOST_TAGS = 60;
const HEIGHT = 16;
/** The least width of a cluster that gets a tag, in pixels. */
const SMALLEST = 26;

/**
 * Puts a tag at the top of each cluster that is large enough, the largest first.
 * @param {CanvasRenderingContext2D} context
 * @param {import("report/scene").Scene} scene
 * @param {import("report/clustering").Clustering} clustering
 * @returns {number[][]} The boxes that they take.
 */
export function drawTags(context, scene, clustering) {
  const { x, y, unit } = scene;
  /** @type {number[][]} */
  const taken = [];
  Object.assign(context, { font: font(11, 600), textAlign: "center", lineWidth: 1.2 });
  for (const label of clustering.proper) {
    if (taken.length === MOST_TAGS || 1.3 * unit * Math.sqrt(clustering.sizes[label]) < SMALLEST) break;
    const members = clustering.members(label).filter((member) => scene.shows(member));
    if (members.length === 0) continue;
    // Quantiles, so that a stray member does not carry the tag off.
    const quantile = (/** @type {Float32Array} */ along, /** @type {number} */ share) =>
      Float32Array.from(members, (member) => along[member]).sort()[Math.floor(share * members.length)];
    const [middle, top] = [quantile(x, 0.5), quantile(y, 0.03)];
    const distance = (/** @type {number} */ member) => Math.hypot(x[member] - middle, 2 * (y[member] - top));
    const anchor = members.reduce((best, member) => (distance(member) < distance(best) ? member : best));

    const text = shorten(clusterName(label));
    const width = context.measureText(text).width + 12;
    const left = Math.max(1, Math.min(x[anchor] - width / 2, scene.width - width - 1));
    const upper = Math.max(1, y[anchor] - scene.radius(anchor) - 3 - HEIGHT);
    const box = [left, upper, left + width, upper + HEIGHT];
    if (meetsAny(box, taken, 2, 2)) continue;
    taken.push(box);
    Object.assign(context, { fillStyle: "#fffffff0", strokeStyle: COLORS[clustering.colors[label]] });
    context.beginPath();
    context.roundRect(left, upper, width, HEIGHT, 4);
    context.fill();
    context.stroke();
    context.fillStyle = INK;
    context.fillText(text, left + width / 2, upper + HEIGHT / 2 + 1);
  }
  return taken;
}
