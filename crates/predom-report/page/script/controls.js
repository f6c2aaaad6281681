// Pointer, touch and keyboard control of a surface.

import { byId, clamp, element } from "report/dom";

/** @typedef {import("report/surface").Surface} Surface */

/** How far a finger moves, in pixels, before its direction counts. */
const SLOP = 10;

/** Whether the reader points with a finger. */
export function isTouched() {
  return matchMedia("(pointer: coarse)").matches;
}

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

/**
 * Follows one finger that sets out sideways. Any other is left to scroll the page.
 * @param {HTMLElement} frame
 * @param {(event: PointerEvent, across: number, down: number) => void} move With the way since the last call.
 */
export function onSideways(frame, move) {
  /** @type {PointerEvent | null} */
  let last = null;
  let isSideways = false;
  frame.addEventListener("pointerdown", (event) => {
    [last, isSideways] = [event.pointerType !== "mouse" && event.isPrimary ? event : null, false];
  });
  frame.addEventListener("pointermove", (event) => {
    if (last?.pointerId !== event.pointerId || !event.buttons) return;
    const [across, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
    if (!isSideways && Math.hypot(across, down) < SLOP) return;
    isSideways ||= Math.abs(across) > Math.abs(down);
    last = isSideways ? event : null;
    if (isSideways) move(event, across, down);
  });
}

/**
 * Lets the reader pick a place across a surface: with the mouse's button down, or by a tap or a sideways drag.
 * @param {Surface} surface
 * @param {(x: number) => void} pick
 */
export function onPick(surface, pick) {
  const pickAt = (/** @type {MouseEvent} */ event) => pick(surface.locate(event)[0]);
  surface.frame.onpointerdown = surface.frame.onpointermove = (event) => {
    if (event.pointerType === "mouse" && event.buttons === 1) pickAt(event);
  };
  surface.frame.onclick = pickAt;
  onSideways(surface.frame, pickAt);
}

/**
 * Follows a slider. A browser moves that as soon as a finger lands on it, but here only a tap or a sideways drag counts.
 * @param {HTMLInputElement} slider
 * @param {(value: number) => void} slide
 */
export function onSlide(slider, slide) {
  /** @type {string | null} The value that a finger found, until its intent is known. */
  let found = null;
  const accept = () => {
    if (found === null) return;
    found = null;
    slide(slider.valueAsNumber);
  };
  slider.oninput = () => found === null && slide(slider.valueAsNumber);
  slider.onpointerdown = (event) => void (found = event.pointerType === "touch" ? slider.value : null);
  slider.onpointerup = accept;
  onSideways(slider, accept);
  // The page has scrolled, or else `accept` has come first.
  for (const type of ["touchend", "touchcancel"])
    slider.addEventListener(type, () => ([slider.value, found] = [found ?? slider.value, null]));
}

/** Whether the page scrolls, or stands in one that does. Then the wheel and a swipe are for that. */
export function sharesScrolling() {
  return self !== top || document.documentElement.scrollHeight > innerHeight;
}
