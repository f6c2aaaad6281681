// The picture of the network, for the screen and for a figure.

import { vertexCount, vertices } from "report/data";
import { drawDots, isLetGo } from "report/dots";
import { auditOf, marked } from "report/given";
import { drawLabels } from "report/labels";
import { Patches } from "report/patches";
import { showsGiven, state } from "report/state";
import { drawEmphasis } from "report/strokes";
import { drawTags, placeTags } from "report/tags";
import { INSIDE, OUTSIDE, drawMarks, drawTies, reachOfMark, tiesOf } from "report/witness";

// The pixels between neighbouring vertices at which each kind of detail appears.
export const PATCHES_FROM = vertices.arePlaced ? 5 : 2.5;
export const NAMES_FROM = vertices.arePlaced ? 24 : 12;

const MOST_NAMES = 250;
const MOST_WITNESS_NAMES = 5;

/** The shown clustering in one scene, with the shapes that stay as long as both do. */
export class Picture {
  /**
   * @param {CanvasRenderingContext2D} context It measures the tags.
   * @param {import("report/scene").Scene} scene
   */
  constructor(context, scene) {
    this.scene = scene;
    this.clustering = state.clustering;
    this.patches = scene.unit >= PATCHES_FROM ? new Patches(scene, this.clustering) : null;
    this.tags = showsGiven() ? placeTags(context, scene, this.clustering) : [];
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {() => void} drawEdges
   * @returns {number} How many names were written.
   */
  draw(context, drawEdges) {
    const { scene, clustering } = this;
    const { vertex, witness } = state;
    const [label, isPlain] = [clustering.labels[vertex] ?? -1, state.isShaded && showsGiven()];
    this.patches?.draw(context, label, isPlain);
    drawEdges();
    drawDots(context, scene);
    const witnesses = witness ? marked(label, witness) : [];
    if (vertex >= 0) {
      if (witness || !this.patches || vertices.arePlaced) this.#drawChosen(context, witnesses);
      const reach = witnesses.includes(vertex) ? reachOfMark(scene, vertex, witnesses.length) : undefined;
      drawEmphasis(context, scene, vertex, false, reach);
    }
    drawTags(context, this.tags, (label) => (isPlain ? 0 : clustering.colors[label]));
    return this.#drawNames(context, witnesses);
  }

  /**
   * Pales all but the chosen cluster, and marks its witness. A min cut is the cluster's own, so its side is
   * drawn without its ties to the outside.
   * @param {CanvasRenderingContext2D} context
   * @param {number[]} witnesses
   */
  #drawChosen(context, witnesses) {
    const { scene, clustering } = this;
    context.fillStyle = "#ffffffa0";
    context.fillRect(0, 0, scene.width, scene.height);
    if (state.witness) {
      const { inside, outside } = tiesOf(witnesses, clustering.labels);
      if (!["connected", "wellConnected"].includes(state.witness)) drawTies(context, scene, outside, OUTSIDE);
      drawTies(context, scene, inside, INSIDE);
    }
    drawDots(context, scene, clustering.communityOf(state.vertex).members);
    drawMarks(context, scene, witnesses);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number[]} witnesses
   */
  #drawNames(context, witnesses) {
    const { scene, clustering } = this;
    const { vertex: chosen, witness } = state;
    const label = clustering.labels[chosen];
    const candidate = witness === "source" ? (auditOf(label)?.source?.candidate ?? -1) : -1;
    const major = new Set([chosen, candidate, ...(witnesses.length <= MOST_WITNESS_NAMES ? witnesses : [])]);
    const named =
      scene.unit >= NAMES_FROM ? scene.visible : scene.visible.filter((vertex) => major.has(vertex));
    const dots = named.map((vertex) => {
      const isPale = (witness !== null && clustering.labels[vertex] !== label) || isLetGo(vertex);
      const isMajor = major.has(vertex) || (clustering.isSource(vertex) && !isPale);
      const radius = scene.radius(vertex) + (major.has(vertex) ? (witness ? 8 : 4) : 0);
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
      this.tags.map((tag) => tag.box),
    );
  }
}
