// The frame of a small plot of values up to 1, along which the reader picks a place.

import { COLORS, FAINT, LINE, tints } from "report/colors";
import { onPick } from "report/controls";
import { clamp } from "report/dom";
import { Surface, circle, font, line } from "report/surface";

/** @typedef {[number, number]} Point How far across the plot it is, from 0 to 1, and its value. */
/** @typedef {{color: string, dashes: number[]}} Pen */

/** As the keys in `style.css`. */
export const [SOLID, DOTTED] = [
  { color: COLORS[1], dashes: [] },
  { color: FAINT, dashes: [0.5, 3.5] },
];

const MARGIN = { left: 26, right: 8, top: 7, bottom: 18 };
const TITLE_HEIGHT = 14;
/** The least room between the texts of two ticks. */
const TICK_GAP = 8;

export class Chart {
  #surface;
  #title;
  #floor = 0;

  /**
   * @param {string} id
   * @param {string} title Of the axis that runs across.
   * @param {(context: CanvasRenderingContext2D) => void} draw It starts with `drawAxes`.
   */
  constructor(id, title, draw) {
    this.#surface = new Surface(id, draw);
    this.#title = title;
  }

  redraw() {
    this.#surface.redraw();
  }

  /** @param {(across: number) => void} pick */
  onPick(pick) {
    onPick(this.#surface, (x) => pick(clamp((x - this.#xOf(0)) / (this.#xOf(1) - this.#xOf(0)), 0, 1)));
  }

  /** @param {number} across */
  #xOf(across) {
    return MARGIN.left + across * (this.#surface.width - MARGIN.left - MARGIN.right);
  }

  /** @param {number} value */
  #yOf(value) {
    const height = this.#surface.height - MARGIN.top - MARGIN.bottom - (this.#title ? TITLE_HEIGHT : 0);
    return MARGIN.top + ((1 - value) / (1 - this.#floor)) * height;
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {[number, string][]} ticks From left to right. One with no room has no text.
   * @param {number[]} values The axis reaches down to the least of them.
   */
  drawAxes(context, ticks, values) {
    this.#floor = values.reduce((least, value) => Math.min(least, value), 0);
    const [left, right, bottom] = [this.#xOf(0), this.#xOf(1), this.#yOf(this.#floor)];
    Object.assign(context, { font: font(11), fillStyle: FAINT, strokeStyle: LINE, textAlign: "right" });
    context.beginPath();
    for (const value of [0, 0.5, 1]) {
      const y = Math.round(this.#yOf(value)) + 0.5;
      line(context, left, y, right, y);
      context.fillText(String(value), left - 6, y);
    }
    context.textAlign = "center";
    let taken = -Infinity;
    for (const [across, text] of ticks) {
      const [x, half] = [Math.round(this.#xOf(across)) + 0.5, context.measureText(text).width / 2];
      const middle = Math.min(x, this.#surface.width - half);
      line(context, x, bottom, x, bottom + 4);
      if (middle - half < taken) continue;
      context.fillText(text, middle, bottom + 12);
      taken = middle + half + TICK_GAP;
    }
    context.stroke();
    context.fillText(this.#title, (left + right) / 2, bottom + 12 + TITLE_HEIGHT);
  }

  /**
   * Shades a stretch of the plot, behind all that is drawn.
   * @param {CanvasRenderingContext2D} context
   * @param {number} from
   * @param {number} to
   * @param {number} leastWidth In pixels.
   */
  drawBand(context, from, to, leastWidth, color = tints(0.22)[1]) {
    const [top, width] = [this.#yOf(1), Math.max(this.#xOf(to) - this.#xOf(from), leastWidth)];
    Object.assign(context, { fillStyle: color, globalCompositeOperation: "destination-over" });
    context.fillRect(this.#xOf((from + to) / 2) - width / 2, top, width, this.#yOf(this.#floor) - top);
    context.globalCompositeOperation = "source-over";
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Pen} pen
   * @param {Point[]} points
   * @param {Point} [shown] It gets a dot.
   */
  drawCurve(context, { color, dashes }, points, shown) {
    Object.assign(context, { strokeStyle: color, fillStyle: color, lineWidth: 1.8 }).setLineDash(dashes);
    context.beginPath();
    let [lastX, lastY] = [-1, -1];
    for (const [across, value] of points) {
      const [x, y] = [this.#xOf(across), this.#yOf(value)];
      if (x - lastX < 0.5 && Math.abs(y - lastY) < 0.5) continue;
      context.lineTo(x, y);
      [lastX, lastY] = [x, y];
    }
    context.stroke();
    context.beginPath();
    if (shown) circle(context, this.#xOf(shown[0]), this.#yOf(shown[1]), 3.5);
    context.fill();
  }
}
