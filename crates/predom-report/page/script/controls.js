// Pointer and keyboard control of a surface.

import { byId, clamp, element } from "report/dom";
import { select, zoom, zoomIdentity } from "vendor";

/** @typedef {import("report/surface").Surface} Surface */

/**
 * @param {Surface} surface
 * @param {Record<string, () => void>} actions By the key's name.
 */
export function onKeys(surface, actions) {
  surface.frame.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  });
}

/**
 * Lets the reader point at things and click on them.
 * @template Thing
 * @param {Surface} surface
 * @param {object} handlers
 * @param {(x: number, y: number) => Thing | null} handlers.find
 * @param {(thing: Thing) => [Node | string, ...string[]]} handlers.describe A heading and its lines.
 * @param {(thing: Thing | null) => void} handlers.click
 * @param {(thing: Thing | null) => void} [handlers.hover]
 */
export function onPointer(surface, { find, describe, click, hover }) {
  const tooltip = byId("tooltip");
  /** @param {Thing | null} thing */
  const point = (thing) => {
    tooltip.hidden = thing === null;
    surface.frame.classList.toggle("pointing", thing !== null);
    hover?.(thing);
  };
  surface.frame.addEventListener("pointermove", (event) => {
    const thing = event.buttons ? null : find(...surface.locate(event));
    point(thing);
    if (thing === null) return;
    const [heading, ...lines] = describe(thing);
    tooltip.replaceChildren(element("b", {}, heading), ...lines.map((text) => element("p", {}, text)));
    const below = event.clientY + 16;
    const upper =
      below + tooltip.offsetHeight < innerHeight ? below : event.clientY - 12 - tooltip.offsetHeight;
    tooltip.style.left = `${clamp(event.clientX + 14, 0, innerWidth - tooltip.offsetWidth - 8)}px`;
    tooltip.style.top = `${Math.max(upper, 0)}px`;
  });
  for (const type of ["pointerleave", "wheel", "keydown"]) {
    surface.frame.addEventListener(type, () => point(null), { passive: true });
  }
  surface.frame.addEventListener("click", (event) => click(find(...surface.locate(event))));
}

/** Where the page scrolls, or stands in one that does, the wheel is for that, and zooms only with Ctrl or ⌘. */
export function sharesWheel() {
  return self !== top || document.documentElement.scrollHeight > innerHeight;
}

/** @param {WheelEvent} event */
function wheelDelta({ deltaY, deltaMode, ctrlKey }) {
  // A pinch comes as small steps with Ctrl.
  return clamp(-deltaY * (deltaMode ? 0.05 : 0.002) * (ctrlKey ? 10 : 1), -0.6, 0.6);
}

/** Pan and zoom, by pointer and by the keys +, - and 0. */
export class Camera {
  transform = zoomIdentity;
  #behavior = zoom()
    .clickDistance(4)
    .wheelDelta(wheelDelta)
    .filter((event) =>
      event.type === "wheel"
        ? event.ctrlKey || event.metaKey || !sharesWheel()
        : !event.ctrlKey && !event.button,
    );
  #selection;
  #surface;

  /**
   * @param {Surface} surface
   * @param {() => [number, number]} limits The least and the greatest magnification.
   * @param {() => void} onMove
   * @param {boolean} isBounded Whether the picture must always fill the surface.
   */
  constructor(surface, limits, onMove, isBounded) {
    this.#surface = surface;
    this.#selection = select(/** @type {Element} */ (surface.frame));
    this.#behavior.on("zoom", ({ transform }) => {
      this.transform = transform;
      onMove();
    });
    this.#selection.call(this.#behavior).on("dblclick.zoom", null);
    new ResizeObserver(() => {
      this.#behavior.scaleExtent(limits());
      if (isBounded)
        this.#behavior.translateExtent([
          [0, 0],
          [surface.width, surface.height],
        ]);
      this.panBy(0, 0);
    }).observe(surface.frame);
    const [closer, farther] = [() => this.zoomBy(1.6), () => this.zoomBy(1 / 1.6)];
    onKeys(surface, { "+": closer, "=": closer, "-": farther, 0: () => this.reset() });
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
   * Centres a point of the unzoomed picture.
   * @param {number} x
   * @param {number} y
   */
  lookAt(x, y, magnification = this.transform.k) {
    this.#behavior.scaleTo(this.#selection, magnification);
    this.#behavior.translateTo(this.#selection, x, y);
  }

  /**
   * Pans sideways if a point is out of view.
   * @param {number} share How far across the picture the point is, from 0 to 1.
   */
  keepInView(share) {
    const { width } = this.#surface;
    const x = this.transform.applyX(share * width);
    if (x < 0 || x > width) this.panBy(width / 2 - x, 0);
  }

  reset() {
    this.#behavior.transform(this.#selection, zoomIdentity);
  }
}
