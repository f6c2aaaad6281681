// The colours. The first seven of the clusters stay apart under the common kinds of colour blindness (Okabe and Ito;
// indigo from Tol).

export const INK = "#1d2530";
export const FAINT = "#5d6877";
export const LINE = "#dde2e8";

/** Colour 0 is for vertices that are alone, and the last for clusters that fail the chosen test. */
export const COLORS = `#b4bac2
  #0072b2 #e69f00 #009e73 #cc79a7 #56b4e9 #d55e00 #332288 #8a8a1e #882255 #7ccb3c
  #9b6bf2 #7a4a12 #19d3c5 #f0349b #1c6420 #e3d41c #2b46f0 #ff9f8c #00626e #a81bb5
  #4f545c`.split(/\s+/);
export const FAILED = COLORS.length - 1;
/** So many clusters can have a colour each. */
export const MOST_DISTINCT = COLORS.length - 2;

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
