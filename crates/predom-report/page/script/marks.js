// What stands on the network for the present state. The picture draws just this, and the legend names just this.

import { COLORS, FAILED, SHADES, tints } from "report/colors";
import { vertices } from "report/data";
import { isOnMinCut } from "report/given";
import { STEPS, isLetGo, lastStepOf } from "report/grades";
import { chosenLabel, chosenVertex, givenShown, state } from "report/state";
import { tiesOf } from "report/witness";

/** How much of its colour a pale mark keeps. */
export const FADE = 0.32;

// What comes later covers what comes earlier: the pale and the grey go first, and the most doubtful last.
const STRONG = [...COLORS, ...[...SHADES].reverse()];
export const INKS = [...tints(FADE, STRONG), ...STRONG];

/** @param {number} ink */
export function isPale(ink) {
  return ink < STRONG.length;
}

export class Marks {
  #given = givenShown();

  /**
   * @param {import("report/scene").Scene} scene
   * @param {import("report/patches").Patches | null} patches
   */
  constructor(scene, patches) {
    const [{ clustering, witness, step }, chosen] = [state, chosenLabel()];
    this.scene = scene;
    this.chosen = chosen;
    this.isShaded = state.isShaded && this.#given !== null;
    /** Whether the chosen cluster has a dark rim in view. */
    this.hasRim = patches?.showsRimOf(chosen) ?? false;
    /** Whether the edges and the other patches step back, so that the chosen cluster stands out. */
    this.isVeiled = chosen >= 0 && (witness !== null || !patches || vertices.arePlaced);
    /** What a pale dot means. It never means two things at once. */
    this.paleness = this.#given && step > 0 ? "let go" : this.isVeiled ? "not chosen" : null;
    /** Whether the chosen cluster's dots have a dark edge, as nothing else would tell them from others. */
    this.isOutlined = this.isVeiled && this.paleness === "let go" && !this.hasRim;

    /** The whole witness, in view or not. */
    this.witnesses = new Set(this.#given?.marked(chosen, witness));
    this.diamonds = [...this.witnesses].filter((vertex) => scene.shows(vertex));
    this.ties = tiesOf(this.witnesses, clustering.labels, scene);
    // A min cut is the cluster's own, so its side is drawn without its ties to the outside.
    if (isOnMinCut(witness)) this.ties.outside = [];
    /** The chosen vertex if it is in view, or -1. */
    this.ringed = chosenVertex() >= 0 && scene.shows(chosenVertex()) ? chosenVertex() : -1;

    /** @type {number[][]} By ink. */
    this.dots = INKS.map(() => []);
    /** @type {number[]} */
    this.isolated = [];
    /** @type {number[]} */
    this.sources = [];
    const showsSources = scene.showsSources && !this.isOutlined;
    for (const vertex of scene.visible) {
      if (this.witnesses.has(vertex)) continue;
      const ink = this.inkOf(vertex);
      (clustering.isIsolated(vertex) ? this.isolated : this.dots[ink]).push(vertex);
      if (showsSources && !isPale(ink) && clustering.isSource(vertex)) this.sources.push(vertex);
    }
  }

  /**
   * The colour of a cluster's patch and tag. Under shading they are grey, so that only the dots have colours.
   * @param {number} label
   */
  colorOf(label) {
    const color = state.clustering.colors[label];
    return this.isShaded && color !== FAILED ? 0 : color;
  }

  /**
   * The place in `INKS` of a vertex's dot. A failed test outweighs the shading.
   * @param {number} vertex
   */
  inkOf(vertex) {
    const { clustering } = state;
    let ink = clustering.colorOf(vertex);
    if (this.isShaded && this.#given && ink !== FAILED && !clustering.isAlone(vertex)) {
      const shade = Math.floor((lastStepOf(this.#given, vertex) * SHADES.length) / STEPS);
      ink = STRONG.length - 1 - Math.min(shade, SHADES.length - 1);
    }
    const isFaded =
      this.paleness === "let go"
        ? isLetGo(vertex)
        : this.isVeiled && clustering.labels[vertex] !== this.chosen;
    return isFaded ? ink : ink + STRONG.length;
  }
}
