// The picture of the network, for the screen and for a figure.

import { verdict, vertexCount, vertices } from "report/data";
import { drawDots } from "report/dots";
import { drawLabels } from "report/labels";
import { FADE, Marks, isPale } from "report/marks";
import { Patches } from "report/patches";
import { givenShown, state } from "report/state";
import { drawEmphasis } from "report/strokes";
import { drawTags, placeTags } from "report/tags";
import { drawDiamonds, drawTies, reachOfMark } from "report/witness";

// The pixels between neighbouring vertices at which each kind of detail appears.
export const PATCHES_FROM = vertices.arePlaced ? 5 : 2.5;
export const NAMES_FROM = vertices.arePlaced ? 24 : 12;

const MOST_NAMES = 250;
const MOST_WITNESS_NAMES = 5;

/** Whether the clusters are worth a patch. One would suggest a community where the verdict is that there is none. */
export function deservesPatches() {
  return verdict?.name !== "none" || !givenShown();
}

/** The shown clustering in one scene, with the shapes that stay as long as both do. */
export class Picture {
  /**
   * @param {CanvasRenderingContext2D} context It measures the tags.
   * @param {import("report/scene").Scene} scene
   */
  constructor(context, scene) {
    const { clustering } = state;
    this.scene = scene;
    this.clustering = clustering;
    this.patches = scene.unit >= PATCHES_FROM && deservesPatches() ? new Patches(scene, clustering) : null;
    const isInView = new Uint8Array(clustering.sizes.length);
    for (const vertex of scene.visible) isInView[clustering.labels[vertex]] = 1;
    /** The clusters of two or more that are in view, largest first. */
    this.inView = clustering.proper.filter((label) => isInView[label]);
    const colors = new Set(this.inView.map((label) => clustering.colors[label]));
    /** Whether their colours alone tell them apart. */
    this.areDistinct = colors.size === this.inView.length;
    const hasTags = givenShown() !== null || (scene.isFigure && !this.areDistinct);
    this.tags = hasTags ? placeTags(context, scene, this.inView, !this.areDistinct) : [];
  }

  marks() {
    return new Marks(this.scene, this.patches);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Marks} marks
   * @param {() => void} drawEdges
   * @returns {number} How many names were written.
   */
  draw(context, marks, drawEdges) {
    const { scene, ringed, witnesses } = marks;
    this.patches?.draw(context, marks);
    context.globalAlpha = marks.isVeiled ? FADE : 1;
    drawEdges();
    context.globalAlpha = 1;
    drawDots(context, marks, () => drawTies(context, scene, marks.ties));
    drawDiamonds(context, scene, marks.diamonds, witnesses.size);
    const reach = witnesses.has(ringed) ? reachOfMark(scene, ringed, witnesses.size) : undefined;
    if (ringed >= 0) drawEmphasis(context, scene, ringed, false, reach);
    drawTags(context, this.tags, (label) => marks.colorOf(label));
    return this.#drawNames(context, marks);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Marks} marks
   */
  #drawNames(context, marks) {
    const [{ scene, clustering }, { ringed, chosen, witnesses }, { witness }] = [this, marks, state];
    const candidate = witness === "source" ? (givenShown()?.auditOf(chosen)?.source?.candidate ?? -1) : -1;
    const major = new Set([ringed, candidate, ...(witnesses.size <= MOST_WITNESS_NAMES ? witnesses : [])]);
    const named =
      scene.unit >= NAMES_FROM ? scene.visible : [...major].filter((vertex) => scene.shows(vertex));
    const dots = named.map((vertex) => {
      const isFaded = isPale(marks.inkOf(vertex));
      const isMajor = major.has(vertex) || (clustering.isSource(vertex) && !isFaded);
      const radius = scene.radius(vertex) + (major.has(vertex) ? (witness ? 8 : 4) : 0);
      return { vertex, x: scene.x[vertex], y: scene.y[vertex], radius, isMajor, isPale: isFaded };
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
