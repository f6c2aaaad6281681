// Where the network's vertices are on the screen.

import { vertexCount, vertices } from "report/data";
import { clamp } from "report/dom";

const MOST_ROUND = 20_000;

const { spacing, degree } = vertices;
const mostDegree = degree.reduce((most, own) => Math.max(most, own), 1);

/**
 * The middle and the sides of the box around some vertices, with room for their patches.
 * @param {Iterable<number>} members
 */
export function boxAround(members) {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const vertex of members) {
    [left, right] = [Math.min(left, vertices.x[vertex]), Math.max(right, vertices.x[vertex])];
    [top, bottom] = [Math.min(top, vertices.y[vertex]), Math.max(bottom, vertices.y[vertex])];
  }
  const [width, height] = [right - left + 2 * spacing, bottom - top + 2 * spacing];
  return { x: (left + right) / 2, y: (top + bottom) / 2, width, height };
}

const whole = vertexCount > 0 ? boxAround(degree.keys()) : { x: 0, y: 0, width: 1, height: 1 };

/**
 * How layout coordinates become pixels when the whole network is in view.
 * @param {{width: number, height: number}} bounds
 */
export function fit({ width, height }) {
  const scale = Math.min(width / whole.width, height / whole.height, 60 / spacing);
  return { scale, x: width / 2 - scale * whole.x, y: height / 2 - scale * whole.y };
}

export class Scene {
  /**
   * @param {{width: number, height: number}} bounds
   * @param {{k: number, x: number, y: number}} transform
   * @param {boolean} isFigure Whether it may be seen enlarged.
   */
  constructor({ width, height }, transform, isFigure = false) {
    const base = fit({ width, height });
    const scale = base.scale * transform.k;
    this.width = width;
    this.height = height;
    this.transform = transform;
    this.isFigure = isFigure;
    /** The least distance between two vertices, in pixels. */
    this.unit = scale * spacing;
    this.showsSources = this.unit >= 10;
    /** A smaller dot is drawn as a square, which is faster. So is a larger one among very many. */
    this.roundFrom = isFigure ? 0 : 1.2;
    this.x = new Float32Array(vertexCount);
    this.y = new Float32Array(vertexCount);
    /** @type {number[]} The vertices that are in view. */
    this.visible = [];
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      this.x[vertex] = vertices.x[vertex] * scale + base.x * transform.k + transform.x;
      this.y[vertex] = vertices.y[vertex] * scale + base.y * transform.k + transform.y;
      if (this.shows(vertex)) this.visible.push(vertex);
    }
    if (!isFigure && this.visible.length > MOST_ROUND) this.roundFrom = 2.5;
  }

  /** @param {number} vertex */
  shows(vertex, margin = 0) {
    const x = this.x[vertex];
    const y = this.y[vertex];
    return x >= -margin && y >= -margin && x <= this.width + margin && y <= this.height + margin;
  }

  /**
   * A dot grows with its vertex's neighbours, and takes less of its room the more there is.
   * @param {number} vertex
   */
  radius(vertex) {
    const least = clamp(Math.min(0.36 * this.unit, 0.8 * Math.sqrt(this.unit)), 0.7, 6);
    return least * (0.85 + 1.05 * Math.sqrt(degree[vertex] / mostDegree));
  }

  /**
   * The vertex that is nearest to a point and within `reach` of it.
   * @param {number} x
   * @param {number} y
   * @param {number} reach
   * @param {Iterable<number>} among
   */
  nearest(x, y, reach, among = this.visible) {
    let found = null;
    let least = reach * reach;
    for (const vertex of among) {
      const square = (this.x[vertex] - x) ** 2 + (this.y[vertex] - y) ** 2;
      if (square <= least) [found, least] = [vertex, square];
    }
    return found;
  }
}
