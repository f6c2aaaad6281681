// Colours that stay apart under the common kinds of colour blindness (Okabe and Ito; indigo from Tol).

import { vertexCount } from "report/data";
import { corners, next, sidesFrom } from "report/mesh";

export const INK = "#1d2530";
export const FAINT = "#5d6877";
export const LINE = "#dde2e8";

/** Colour 0 is for vertices that are alone, and the last for clusters that fail the chosen test. */
export const COLORS = [
  "#b4bac2",
  "#0072b2",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#56b4e9",
  "#d55e00",
  "#332288",
  "#4f545c",
];
export const FAILED = COLORS.length - 1;

/** For each tenth of cohesion: orange below one half, and blue from there on. */
export const SHADES = [
  "#7f3b08",
  "#a84f06",
  "#d06f0c",
  "#ec9332",
  "#f2b254",
  "#9aa7d8",
  "#7c8ac6",
  "#5e6cb2",
  "#424e9a",
  "#252f78",
];

/**
 * Each colour, thinned with white. They are opaque, so shapes may overlap without showing it.
 * @param {number} strength
 */
export function tints(strength, colors = COLORS) {
  return colors.map((color) => {
    const channels = [1, 3, 5].map((at) => 255 - strength * (255 - parseInt(color.slice(at, at + 2), 16)));
    return `rgb(${channels.map(Math.round)})`;
  });
}

/**
 * Gives sets of vertices their colours, one after another: the colour that is least around the set
 * and on it so far, and of those the one that is preferred or else least used.
 * @returns {(members: Int32Array, preferred?: number) => number}
 */
export function painter() {
  const painted = new Uint8Array(vertexCount);
  const uses = COLORS.slice(0, FAILED).map(() => 0);
  return (members, preferred) => {
    const clashes = uses.map((count, color) => (color === preferred ? -1 : count));
    for (const vertex of members) {
      for (const side of sidesFrom(vertex)) {
        for (let bits = painted[corners[next(side)]]; bits > 0; bits &= bits - 1) {
          clashes[31 - Math.clz32(bits & -bits)] += vertexCount;
        }
      }
    }
    const color = clashes.indexOf(Math.min(...clashes.slice(1)), 1);
    for (const vertex of members) painted[vertex] |= 1 << color;
    uses[color]++;
    return color;
  };
}
