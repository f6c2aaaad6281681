// Pan and zoom, by pointer, by touch and by the keys +, - and 0.

import { onKeys, onSideways, sharesScrolling } from "report/controls";
import { clamp } from "report/dom";
import { select, zoom, zoomIdentity } from "vendor";

/** @typedef {{width: number, height: number}} Size */
/** @typedef {{x: number, y: number, k: number}} Viewpoint The middle of the view in the picture's own coordinates, and the magnification. */

export const ZOOM_STEP = 1.6;

/** @param {WheelEvent} event */
function wheelDelta({ deltaY, deltaMode, ctrlKey }) {
  // A pinch comes as small steps with Ctrl.
  return clamp(-deltaY * (deltaMode ? 0.05 : 0.002) * (ctrlKey ? 10 : 1), -0.6, 0.6);
}

/**
 * Whether an event is for the picture, and not for the page.
 * @param {MouseEvent & TouchEvent} event
 */
function isForPicture(event) {
  if (event.type === "wheel") return event.ctrlKey || event.metaKey || !sharesScrolling();
  if (event.type === "touchstart") return event.touches.length > 1 || !sharesScrolling();
  return !event.ctrlKey && !event.button;
}

/**
 * The fit of a picture whose coordinates are shares of its width.
 * @param {Size} size
 */
const filling = ({ width }) => ({ scale: width, x: 0, y: 0 });

export class Camera {
  transform = zoomIdentity;
  #behavior = zoom().clickDistance(4).wheelDelta(wheelDelta).filter(isForPicture);
  #selection;
  #limits;
  #fit;
  /** @type {Size} The size of the surface for which `transform` holds. */
  #size;

  /**
   * @param {import("report/surface").Surface} surface
   * @param {() => [number, number]} limits The least and the greatest magnification.
   * @param {() => void} onMove
   * @param {(size: Size) => {scale: number, x: number, y: number}} fit How the picture's coordinates become
   *   pixels when all of it is in view. With none, the picture always fills the surface.
   */
  constructor(surface, limits, onMove, fit = filling) {
    this.#limits = limits;
    this.#fit = fit;
    this.#size = { width: surface.width, height: surface.height };
    this.#selection = select(/** @type {Element} */ (surface.frame));
    this.#behavior.on("zoom", ({ transform }) => {
      this.transform = transform;
      onMove();
    });
    this.#selection.call(this.#behavior).on("dblclick.zoom", null);
    new ResizeObserver(() => surface.frame.clientWidth > 0 && this.#resize(surface)).observe(surface.frame);
    onSideways(surface.frame, (_, across, down) => sharesScrolling() && this.panBy(across, down));
    const [closer, farther] = [() => this.zoomBy(ZOOM_STEP), () => this.zoomBy(1 / ZOOM_STEP)];
    onKeys(surface, { "+": closer, "=": closer, "-": farther, 0: () => this.lookFrom(null) });
  }

  /**
   * Keeps the middle of the view where it is.
   * @param {Size} size
   */
  #resize({ width, height }) {
    const viewpoint = this.viewpoint();
    this.#size = { width, height };
    this.#behavior.scaleExtent(this.#limits());
    if (this.#fit === filling)
      this.#behavior.translateExtent([
        [0, 0],
        [width, height],
      ]);
    this.lookFrom(viewpoint);
    this.panBy(0, 0);
  }

  /** @returns {Viewpoint | null} There is none while all is in view. */
  viewpoint() {
    const [{ k, x, y }, { width, height }, base] = [this.transform, this.#size, this.#fit(this.#size)];
    if (k === 1 && x === 0 && y === 0) return null;
    const [across, down] = this.transform.invert([width / 2, height / 2]);
    return { x: (across - base.x) / base.scale, y: (down - base.y) / base.scale, k };
  }

  /** @param {Viewpoint | null} viewpoint */
  lookFrom(viewpoint) {
    const [{ width, height }, base] = [this.#size, this.#fit(this.#size)];
    const transform = viewpoint
      ? zoomIdentity
          .translate(width / 2, height / 2)
          .scale(clamp(viewpoint.k, ...this.#limits()))
          .translate(-base.x - base.scale * viewpoint.x, -base.y - base.scale * viewpoint.y)
      : zoomIdentity;
    this.#behavior.transform(this.#selection, transform);
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.#behavior.scaleBy(this.#selection, factor);
  }

  /**
   * Moves the picture by some pixels.
   * @param {number} x
   * @param {number} y
   */
  panBy(x, y) {
    this.#behavior.translateBy(this.#selection, x / this.transform.k, y / this.transform.k);
  }

  /**
   * Pans sideways if a point is out of view.
   * @param {number} share How far across the picture the point is, from 0 to 1.
   */
  keepInView(share) {
    const { width } = this.#size;
    const x = this.transform.applyX(share * width);
    if (x < 0 || x > width) this.panBy(width / 2 - x, 0);
  }
}
