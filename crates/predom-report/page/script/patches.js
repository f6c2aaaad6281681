// Draws each cluster as a patch: the triangles of the mesh that lie within it, and a rim.
//
// No such triangle holds another vertex, so this works for any clustering, unlike convex hulls. The user's own
// positions may mix the clusters, and leave no room for a rim. There a patch covers only what no other cluster touches.

import { INK, tints } from "report/colors";
import { vertices } from "report/data";
import { clamp } from "report/dom";
import { REACH, corners, next, sidesFrom, tails, twins } from "report/mesh";
import { line } from "report/surface";

/** The colours of patches and of their rims, and the same while they step back behind the chosen one. */
const [PLAIN, VEILED] = [1, 0.4].map((strength) => [tints(0.16 * strength), tints(0.55 * strength)]);

/** The chosen cluster's rim, and the same while a witness's black ties must not be taken for it. */
const CHOSEN_RIMS = [INK, "#8d96a2"];

/** The width of a patch round a side of the mesh, in spacings. */
const WIDTH = 0.9;

/**
 * The colours of the chosen cluster's patch and of its rim.
 * @param {import("report/marks").Marks} marks
 * @returns {[string, string]}
 */
export function chosenStyle(marks) {
  return [PLAIN[0][marks.colorOf(marks.chosen)], CHOSEN_RIMS[+(marks.witnesses.size > 0)]];
}

/**
 * Widens the path to a patch with a rim.
 * @param {CanvasRenderingContext2D} context
 * @param {number} width
 * @param {string} fill
 * @param {string} rim
 */
export function strokePatch(context, width, fill, rim) {
  Object.assign(context, {
    strokeStyle: rim,
    lineWidth: width + (CHOSEN_RIMS.includes(rim) ? 3 : 1.6),
  }).stroke();
  Object.assign(context, { strokeStyle: fill, lineWidth: width }).stroke();
}

export class Patches {
  /** @type {Map<number, {border: number[][], inside: number[][]}>} By label: pairs of vertices, and triples. */
  #shapes = new Map();

  /**
   * @param {import("report/scene").Scene} scene
   * @param {import("report/clustering").Clustering} clustering
   */
  constructor(scene, clustering) {
    this.scene = scene;
    this.clustering = clustering;
    const { labels } = clustering;
    /** @param {number} side */
    const isWithin = (side) => labels[corners[side]] === labels[corners[next(side)]];
    const isClear = labels.map((_, vertex) =>
      Number(!vertices.arePlaced || sidesFrom(vertex).every(isWithin)),
    );
    /** @param {number} side */
    const isInner = (side) => tails[side] >= 0 && isWithin(side) && isClear[tails[side]] === 1;
    /** @param {number} side */
    const isFilled = (side) => isInner(side) && isInner(next(side)) && isInner(next(next(side)));

    for (let vertex = 0; vertex < labels.length; vertex++) {
      const isBare = clustering.colorOf(vertex) === 0 && clustering.isAlone(vertex);
      if (isBare || !scene.shows(vertex, (REACH + 1) * scene.unit)) continue;
      const shape = this.#shapes.get(labels[vertex]) ?? { border: [], inside: [] };
      this.#shapes.set(labels[vertex], shape);
      const sides = sidesFrom(vertex).filter(isInner);
      if (sides.length === 0) shape.border.push([vertex, vertex]);
      for (const side of sides) {
        const [to, third] = [corners[next(side)], corners[next(next(side))]];
        if (vertex > to) continue;
        if (!isFilled(side) || !isFilled(twins[side])) shape.border.push([vertex, to]);
        if (vertex < third && isFilled(side)) shape.inside.push([vertex, to, third]);
      }
      if (vertices.arePlaced) shape.border.length = 0;
    }
  }

  /** @param {number} label */
  showsRimOf(label) {
    return this.#shapes.get(label)?.border.some((side) => side.some((end) => this.scene.shows(end))) ?? false;
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {import("report/marks").Marks} marks
   */
  draw(context, marks) {
    const { x, y, unit } = this.scene;
    for (const [label, { border, inside }] of this.#shapes) {
      const [fill, rim] =
        label === marks.chosen
          ? chosenStyle(marks)
          : (marks.isVeiled ? VEILED : PLAIN).map((colors) => colors[marks.colorOf(label)]);
      context.beginPath();
      for (const [from, to] of border) line(context, x[from], y[from], x[to] + 0.01, y[to]);
      strokePatch(context, WIDTH * unit, fill, rim);
      context.fillStyle = fill;
      context.beginPath();
      for (const [one, other, third] of inside) {
        line(context, x[one], y[one], x[other], y[other]);
        context.lineTo(x[third], y[third]);
      }
      context.fill();
    }
  }

  /**
   * The label of the patch that is on top at a point.
   * @param {number} pointX
   * @param {number} pointY
   */
  at(pointX, pointY) {
    const { x, y, unit } = this.scene;
    /** @type {(from: number, to: number) => number} Its sign tells on which side of a line the point is. */
    const turn = (from, to) =>
      (x[to] - x[from]) * (pointY - y[from]) - (y[to] - y[from]) * (pointX - x[from]);
    /** @param {number[]} triangle */
    const holds = ([a, b, c]) =>
      turn(a, b) * turn(b, c) >= 0 && turn(a, b) * turn(c, a) >= 0 && turn(b, c) * turn(c, a) >= 0;
    /** @param {number[]} side */
    const isNear = ([from, to]) => {
      const [across, down, right, below] = [
        x[to] - x[from],
        y[to] - y[from],
        pointX - x[from],
        pointY - y[from],
      ];
      const along = clamp((right * across + below * down) / (across ** 2 + down ** 2 || 1), 0, 1);
      return Math.hypot(right - along * across, below - along * down) <= (WIDTH * unit) / 2 + 1;
    };
    return [...this.#shapes]
      .reverse()
      .find(([, { border, inside }]) => inside.some(holds) || border.some(isNear))?.[0];
  }
}
