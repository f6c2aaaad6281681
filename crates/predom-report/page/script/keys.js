// What a figure's legend says: a key for each kind of mark that is in the picture, and for no other.

import { FAILED, INK } from "report/colors";
import { levels, verdict, vertices } from "report/data";
import { counted, countedVertices, numeral } from "report/dom";
import { HOLLOW, OUTLINE, SOURCE } from "report/dots";
import { TESTS, isOnMinCut } from "report/given";
import { cohesionAt } from "report/grades";
import { alphaRange } from "report/levels";
import { INKS, isPale } from "report/marks";
import { fourPlaces } from "report/numbers";
import { chosenStyle, strokePatch } from "report/patches";
import { clusterName, givenShown, state } from "report/state";
import { drawRing } from "report/strokes";
import { circle, line } from "report/surface";
import { INSIDE, OUTSIDE, drawDiamond } from "report/witness";

/** @typedef {import("report/marks").Marks} Marks */
/** @typedef {(context: CanvasRenderingContext2D, x: number, y: number) => void} Sign Draws a mark about a point. */
/** @typedef {{text: string, sign?: Sign}} Key */

const RADIUS = 4.5;

/** @type {(color: string | null, pen?: typeof SOURCE | null, radius?: number) => Sign} */
const dot =
  (color, pen = null, radius = RADIUS) =>
  (context, x, y) => {
    context.beginPath();
    circle(context, x, y, radius);
    if (color) Object.assign(context, { fillStyle: color }).fill();
    if (pen) Object.assign(context, pen).stroke();
  };

/** @type {(color: string) => Sign} */
const stroke = (color) => (context, x, y) => {
  context.beginPath();
  line(context, x - 6, y, x + 6, y);
  Object.assign(context, { strokeStyle: color, lineWidth: 1.6 }).stroke();
};

/** @type {Sign} */
const diamond = (context, x, y) =>
  drawDiamond(
    Object.assign(context, { fillStyle: OUTSIDE, strokeStyle: "white", lineWidth: 1 }),
    x,
    y,
    RADIUS + 2,
  );

/** What the figure shows. It must not pass for communities where the verdict is that there are none. */
export function caption() {
  const [{ around, clustering, level }, given] = [state, givenShown()];
  const [name, modularity] = around
    ? [`Ω(S) for the community S of ${vertices.name[around.source]}`, clustering.modularity()]
    : given
      ? [given.name, given.modularity]
      : [`Level ${numeral(level)}: ${alphaRange(level)}`, levels.modularity[level]];
  const warning = given && verdict?.name === "none" ? `. No communities: ${verdict.meaning}.` : "";
  return `${name}, modularity ${fourPlaces(modularity)}${warning}`;
}

/**
 * The dot of the vertices that `count`, in the strongest ink that one of them has.
 * @param {Marks} marks
 * @param {(vertex: number, ink: number) => boolean} counts
 */
function dotOf({ dots }, counts) {
  const ink = dots.findLastIndex((members, ink) => members.some((vertex) => counts(vertex, ink)));
  return ink < 0 ? undefined : dot(INKS[ink]);
}

/**
 * Whether the picture has dots in the shades of cohesion.
 * @param {Marks} marks
 */
export function hasShades(marks) {
  const { clustering } = state;
  const isShaded = (/** @type {number} */ vertex) =>
    !clustering.isAlone(vertex) && clustering.colorOf(vertex) !== FAILED;
  return marks.isShaded && dotOf(marks, isShaded) !== undefined;
}

/**
 * A key for each cluster, or where the colours do not tell them apart, a word on the labels that do.
 * @param {import("report/picture").Picture} picture
 * @param {Marks} marks
 * @returns {Key[]}
 */
function clusterKeys({ inView, tags, clustering }, marks) {
  const colored = marks.isShaded ? [] : inView.filter((label) => clustering.colors[label] !== FAILED);
  if (new Set(colored.map((label) => clustering.colors[label])).size < colored.length) {
    const [all, some] = [`the ${counted(inView.length, "cluster")} in view`, tags.length < inView.length];
    if (tags.length === 0) return [{ text: `Colours repeat among ${all}.` }];
    return [{ text: `Colours repeat. Labels name ${some ? `${numeral(tags.length)} of ` : ""}${all}.` }];
  }
  const keys = colored.map((label) => ({
    text: `${clusterName(label)} (${numeral(clustering.sizes[label])})`,
    sign: dotOf(marks, (vertex) => clustering.labels[vertex] === label),
  }));
  return keys.filter((key) => key.sign);
}

/**
 * @param {Marks} marks
 * @returns {Key[]}
 */
function chosenKeys(marks) {
  const [{ clustering }, { chosen, ringed }] = [state, marks];
  /** @type {Key[]} */
  const keys = [];
  if (clustering.sizes[chosen] > 1 || marks.hasRim) {
    const own = dotOf(marks, (vertex) => clustering.labels[vertex] === chosen);
    /** @type {Sign} */
    const rim = (context, x, y) => {
      context.beginPath();
      line(context, x - 2, y, x + 2, y);
      strokePatch(context, 7, ...chosenStyle(marks));
    };
    /** @type {Sign | undefined} */
    const outlined =
      own && ((...at) => [dot(INK, null, RADIUS + OUTLINE), own].forEach((sign) => sign(...at)));
    const [name, size] = [clusterName(chosen), countedVertices(clustering.sizes[chosen])];
    const isInView = own || marks.diamonds.length > 0;
    keys.push({
      text: `chosen: ${givenShown() ? "cluster" : "the cluster of"} ${name}, ${size}${isInView ? "" : ", out of view"}`,
      sign: marks.hasRim ? rim : marks.isOutlined ? outlined : marks.isShaded ? undefined : own,
    });
  }
  if (ringed >= 0)
    keys.push({
      text: `chosen vertex: ${vertices.name[ringed]}`,
      sign: (...at) => drawRing(...at, RADIUS + 1.5),
    });
  return keys;
}

/** What the diamonds are. */
function witnessText() {
  const { witness, clustering, vertex } = state;
  if (!isOnMinCut(witness)) return `witness: not ${witness && TESTS[witness].adjective}`;
  return givenShown()?.passes(clustering.labels[vertex], "connected")
    ? "side of the min cut"
    : "not connected to the rest of the cluster";
}

/**
 * @param {import("report/picture").Picture} picture
 * @param {Marks} marks
 * @returns {Key[]}
 */
export function keysOf(picture, marks) {
  const [{ clustering, step, test, witness }, { sources, ties }] = [state, marks];
  const paleness =
    marks.paleness === "let go"
      ? `let go by a repair for P = ${cohesionAt(step)}`
      : "outside the chosen cluster";
  const failure = `not ${test && TESTS[test].adjective}`;
  const hasFailed = (/** @type {number} */ vertex) => clustering.colorOf(vertex) === FAILED;
  /** @type {[string, Sign | false | undefined][]} */
  const kinds = [
    [failure, dotOf(marks, (vertex, ink) => hasFailed(vertex) && !isPale(ink))],
    [`${failure}, and ${paleness}`, dotOf(marks, (vertex, ink) => hasFailed(vertex) && isPale(ink))],
    ["unclustered", dotOf(marks, (vertex) => clustering.colorOf(vertex) === 0)],
    ["isolated", marks.isolated.length > 0 && dot(null, HOLLOW)],
    [`pale: ${paleness}`, dotOf(marks, (vertex, ink) => isPale(ink) && !hasFailed(vertex))],
    ["source", sources.length > 0 && dot(INKS[marks.inkOf(sources[0])], SOURCE)],
    [witnessText(), marks.diamonds.length > 0 && diamond],
    [isOnMinCut(witness) ? "the min cut" : "its ties inside", ties.inside.length > 0 && stroke(INSIDE)],
    ["its ties outside", ties.outside.length > 0 && stroke(OUTSIDE)],
  ];
  const others = kinds.flatMap(([text, sign]) => (sign ? [{ text, sign }] : []));
  return [...clusterKeys(picture, marks), ...chosenKeys(marks), ...others];
}
