// A canvas that fills an element, stays sharp, and draws at most once a frame.

import { byId, element } from "report/dom";

export class Surface {
  width = 0;
  height = 0;
  #isDue = false;
  #draw;

  /**
   * @param {string} id
   * @param {(context: CanvasRenderingContext2D) => void} draw Works in CSS pixels, on a clear canvas.
   */
  constructor(id, draw) {
    this.frame = byId(id);
    this.canvas = this.frame.appendChild(element("canvas", {}));
    this.#draw = draw;
    this.#measure();
    new ResizeObserver(() => {
      this.#measure();
      this.redraw();
    }).observe(this.frame);
  }

  #measure() {
    // A view that is hidden for a while, as in print, keeps its size.
    if (this.frame.clientWidth === 0 && this.width > 0) return;
    this.width = Math.max(this.frame.clientWidth, 1);
    this.height = Math.max(this.frame.clientHeight, 1);
  }

  redraw() {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      if (this.frame.clientWidth > 0) this.#draw(this.clear(this.canvas));
    });
  }

  /**
   * Blanks a canvas and gives it this surface's size.
   * @param {HTMLCanvasElement} canvas
   */
  clear(canvas) {
    canvas.width = Math.ceil(this.width * devicePixelRatio);
    canvas.height = Math.ceil(this.height * devicePixelRatio);
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.scale(devicePixelRatio, devicePixelRatio);
    clipTo(context, this);
    return prepared(context);
  }

  /**
   * Where a pointer is on this surface.
   * @param {MouseEvent} event
   * @returns {[number, number]}
   */
  locate(event) {
    const box = this.frame.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }
}

const FAMILY = getComputedStyle(document.body).fontFamily;

/**
 * Gives a context the settings from which all drawing starts.
 * @param {CanvasRenderingContext2D} context
 */
export function prepared(context) {
  return Object.assign(context, {
    lineCap: "round",
    lineJoin: "round",
    textBaseline: "middle",
    font: font(12),
  });
}

/**
 * Keeps all further drawing within a frame. On paper, not even a canvas's own edges do that.
 * @param {CanvasRenderingContext2D} context
 * @param {{width: number, height: number}} frame
 */
export function clipTo(context, { width, height }) {
  context.beginPath();
  context.roundRect(0, 0, width, height, 0);
  context.clip();
}

/** @param {number} size */
export function font(size, weight = 400) {
  return `${weight} ${size}px ${FAMILY}`;
}

/**
 * Adds a circle to the path.
 * @param {CanvasPath} path
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 */
export function circle(path, x, y, radius) {
  path.moveTo(x + radius, y);
  path.arc(x, y, radius, 0, 2 * Math.PI);
}

/**
 * Adds a line to the path.
 * @param {CanvasPath} path
 * @param {number} fromX
 * @param {number} fromY
 * @param {number} toX
 * @param {number} toY
 */
export function line(path, fromX, fromY, toX, toY) {
  path.moveTo(fromX, fromY);
  path.lineTo(toX, toY);
}
