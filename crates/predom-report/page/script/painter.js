// Gives clusters their colours: one each while there are enough, and else such that neighbours differ.

import { FAILED, MOST_DISTINCT } from "report/colors";
import { vertexCount } from "report/data";
import { neighboursOf } from "report/mesh";

/** @typedef {import("report/clustering").Clustering} Clustering */

/**
 * Gives sets of vertices their colours, one after another: the colour that is least around the set and on it
 * so far, and of those the one that is preferred or else least used. `taken` has a bit for each that it must not be.
 * @returns {(members: Int32Array, preferred: number, taken?: number) => number}
 */
export function painter() {
  const painted = new Uint32Array(vertexCount);
  const uses = Array(FAILED).fill(0);
  return (members, preferred, taken = 0) => {
    const clashes = uses.map((count, color) =>
      color === 0 || (taken >> color) & 1 ? Infinity : color === preferred ? -1 : count,
    );
    const meet = (/** @type {number} */ other) => {
      for (let bits = painted[other]; bits > 0; bits &= bits - 1) {
        clashes[31 - Math.clz32(bits & -bits)] += vertexCount;
      }
    };
    for (const vertex of members) neighboursOf(vertex, meet);
    const color = clashes.indexOf(Math.min(...clashes));
    for (const vertex of members) painted[vertex] |= 1 << color;
    uses[color]++;
    return color;
  };
}

/**
 * The colour that each cluster inherits, or 0: that of the cluster `before` which held most of its members,
 * unless an earlier one is the heir of that.
 * @param {Clustering} clustering
 * @param {number[]} labels
 * @param {Clustering} before
 */
function inherited(clustering, labels, before) {
  const shared = new Int32Array(before.sizes.length);
  const colors = before.colors.map((color) => (color === FAILED ? 0 : color));
  return labels.map((label) => {
    const earlier = clustering.members(label).map((member) => before.labels[member]);
    let most = earlier[0];
    for (const other of earlier) if (++shared[other] > shared[most]) most = other;
    for (const other of earlier) shared[other] = 0;
    const color = colors[most];
    colors[most] = 0;
    return color;
  });
}

/**
 * Fills in the colours of a clustering.
 * @param {Clustering} clustering
 * @param {number[]} labels The clusters that get one, the most important first.
 * @param {Clustering} [before] Its colours are kept where they can be.
 */
export function paint(clustering, labels, before) {
  const { colors, members } = clustering;
  const wishes = before ? inherited(clustering, labels, before) : labels.map(() => 0);
  if (labels.length > MOST_DISTINCT) {
    const pick = painter();
    return labels.forEach((label, at) => (colors[label] = pick(members(label), wishes[at])));
  }
  const free = Array.from({ length: MOST_DISTINCT }, (_, at) => at + 1).filter(
    (one) => !wishes.includes(one),
  );
  wishes.forEach((wish, at) => {
    colors[labels[at]] = wish > 0 && wishes.indexOf(wish) === at ? wish : (free.shift() ?? 0);
  });
}
