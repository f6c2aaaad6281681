// The legend of a figure: what each colour and mark in the picture means.

import { COLORS, FAILED, INK, SHADES, tints } from "report/colors";
import { given, levels, vertices } from "report/data";
import { counted, numeral } from "report/dom";
import { FADE } from "report/dots";
import { TESTS, clusterName } from "report/given";
import { cohesionAt } from "report/grades";
import { shorten } from "report/labels";
import { alphaRange } from "report/levels";
import { fourPlaces } from "report/numbers";
import { showsGiven, state } from "report/state";
import { circle, font, line } from "report/surface";
import { INSIDE, OUTSIDE, drawDiamond } from "report/witness";

/** @typedef {{text: string, colors: string[], mark?: "ring" | "diamond" | "line"}} Entry */

const MOST_CLUSTERS = 24;
const [MARGIN, ROW, KEY] = [12, 19, 12];

function caption() {
  const { around, clustering, isGiven, level } = state;
  if (around)
    return `Ω(S) for the community S of ${shorten(vertices.name[around.source])}, modularity ${fourPlaces(clustering.modularity())}`;
  if (isGiven && given) return `${given.name}, modularity ${fourPlaces(given.modularity)}`;
  return `Level ${numeral(level)}: ${alphaRange(level)}, modularity ${fourPlaces(levels.modularity[level])}`;
}

/**
 * @param {import("report/scene").Scene} scene
 * @returns {Entry[]}
 */
function clusterEntries(scene) {
  const { clustering, isShaded, test } = state;
  if (isShaded && showsGiven()) return [{ text: "cohesion, in tenths from 0 to 1", colors: SHADES }];
  const inView = new Set(scene.visible.map((vertex) => clustering.labels[vertex]));
  const shown = clustering.proper.filter((label) => inView.has(label) && clustering.colors[label] !== FAILED);
  /** @type {Entry[]} */
  const entries = shown.slice(0, MOST_CLUSTERS).map((label) => {
    const name = showsGiven() ? clusterName(label) : vertices.name[clustering.sources[label]];
    return {
      text: `${shorten(name)} (${numeral(clustering.sizes[label])})`,
      colors: [COLORS[clustering.colors[label]]],
    };
  });
  if (shown.length > MOST_CLUSTERS)
    entries.push({ text: `and ${counted(shown.length - MOST_CLUSTERS, "more cluster")}`, colors: [] });
  if (shown.length >= FAILED) entries.push({ text: "colours repeat", colors: [] });
  if (test && showsGiven()) entries.push({ text: `not ${TESTS[test].adjective}`, colors: [COLORS[FAILED]] });
  return entries;
}

/** @param {import("report/scene").Scene} scene */
function entriesOf(scene) {
  const { clustering, step, witness } = state;
  const entries = clusterEntries(scene);
  /** @type {(isShown: unknown, text: string, color: string, mark?: Entry["mark"]) => void} */
  const add = (isShown, text, color, mark) => void (isShown && entries.push({ text, colors: [color], mark }));
  const isCut = witness === "connected" || witness === "wellConnected";
  add(
    scene.visible.some((vertex) => clustering.isAlone(vertex)),
    "unclustered",
    COLORS[0],
  );
  add(step > 0 && showsGiven(), `pale: let go at a cohesion of ${cohesionAt(step)}`, tints(FADE)[1]);
  add(
    scene.showsSources && scene.visible.some((vertex) => clustering.isSource(vertex)),
    "source",
    "white",
    "ring",
  );
  add(
    witness,
    isCut ? "side of the min cut" : `witness: not ${witness && TESTS[witness].adjective}`,
    OUTSIDE,
    "diamond",
  );
  add(witness, isCut ? "the min cut" : "its ties inside", INSIDE, "line");
  add(witness && !isCut, "its ties outside", OUTSIDE, "line");
  return entries;
}

export class Legend {
  /** @type {(Entry & {x: number, y: number})[]} */
  #entries = [];

  /**
   * Flows the entries into rows below the `scene`.
   * @param {CanvasRenderingContext2D} ruler
   * @param {import("report/scene").Scene} scene
   */
  constructor(ruler, scene) {
    this.scene = scene;
    this.caption = caption();
    ruler.font = font(12);
    let [x, y] = [MARGIN, scene.height + 2 * ROW];
    for (const entry of entriesOf(scene)) {
      const width = KEY * entry.colors.length + 4 + ruler.measureText(entry.text).width;
      if (x > MARGIN && x + width > scene.width - MARGIN) [x, y] = [MARGIN, y + ROW];
      this.#entries.push({ ...entry, x, y });
      x += width + 16;
    }
    /** The height of the whole figure. */
    this.bottom = y + ROW;
  }

  /** @param {CanvasRenderingContext2D} context */
  draw(context) {
    const { width, height } = this.scene;
    context.fillStyle = "white";
    context.fillRect(0, height, width, this.bottom - height);
    Object.assign(context, { fillStyle: INK, font: font(12, 600), textAlign: "left" });
    const letters = [...this.caption.slice(0, width)];
    while (letters.length > 1 && context.measureText(letters.join("")).width > width - 2 * MARGIN)
      letters.splice(-2, 2, "…");
    context.fillText(letters.join(""), MARGIN, height + ROW);
    context.font = font(12);
    for (const { text, colors, mark, x, y } of this.#entries) {
      colors.forEach((color, at) => drawKey(context, x + KEY * (at + 0.5), y, color, mark));
      context.fillStyle = INK;
      context.fillText(text, x + KEY * colors.length + 4, y + 1);
    }
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {number} x
 * @param {number} y
 * @param {string} color
 * @param {Entry["mark"]} mark
 */
function drawKey(context, x, y, color, mark) {
  Object.assign(context, { fillStyle: color, strokeStyle: mark === "ring" ? INK : color, lineWidth: 1.5 });
  if (mark === "diamond") return drawDiamond(context, x, y, 4.5);
  context.beginPath();
  if (mark === "line") line(context, x - 5, y, x + 5, y);
  else circle(context, x, y, 4.5);
  context.fill();
  context.stroke();
}
