// Modularity and the unclustered share against α. It falls from left to right, as on the slider.

import { Chart, DOTTED, SOLID } from "report/chart";
import { levelCount, levels, vertexCount } from "report/data";
import { showLevel, state, watch } from "report/state";
import { ticks } from "vendor";

/** @typedef {import("report/chart").Point} Point */

// The first level has no upper end and the last reaches 0, so each gets a stub of the axis.
const [highest, lowest] = [levels.magnitude[0] ?? 0, levels.magnitude.at(-1) ?? 0];
const stub = (highest - lowest) / 12 || 0.5;
const [from, to] = [lowest - stub, highest + stub];
const acrossOf = (/** @type {number} */ magnitude) => (to - magnitude) / (to - from);
/** Level `i` lies between bounds `i` and `i + 1`. */
const bounds = [0, ...levels.magnitude.map(acrossOf), 1];

const curves = [
  { pen: DOTTED, values: levels.unclustered.map((count) => count / Math.max(vertexCount, 1)) },
  { pen: SOLID, values: levels.modularity },
].map((curve) => ({
  ...curve,
  steps: Array.from(
    { length: 2 * levelCount },
    (_, at) => /** @type {Point} */ ([bounds[(at + 1) >> 1], curve.values[at >> 1]]),
  ),
}));

const chart = new Chart("plot", "α, falling on a log scale", draw);

/** Round values of α along the axis, the least first. */
function roundAlphas() {
  if (levelCount === 1) return [];
  if (to - from < 0.8) return ticks(10 ** from, 10 ** to, 4);
  if (to - from > 2.5)
    return ticks(from, to, Math.min(5, to - from))
      .filter(Number.isInteger)
      .map((power) => 10 ** power);
  const rounded = [0, 1, 2, 3].flatMap((up) =>
    [1, 2, 5].map((digit) => digit * 10 ** (Math.floor(from) + up)),
  );
  return rounded.filter((alpha) => alpha >= 10 ** from && alpha <= 10 ** to);
}

/**
 * @param {number} alpha
 * @returns {[number, string]}
 */
function tickAt(alpha) {
  const [magnitude, short] = [Math.log10(alpha), Number(alpha.toPrecision(6))];
  return [
    acrossOf(magnitude),
    Math.abs(magnitude) > 3.5 ? short.toExponential().replace("+", "") : String(short),
  ];
}

/** @param {CanvasRenderingContext2D} context */
function draw(context) {
  const [left, right] = bounds.slice(state.level);
  chart.drawAxes(context, roundAlphas().reverse().map(tickAt), levels.modularity);
  chart.drawBand(context, left, right, 3);
  for (const { pen, values, steps } of curves)
    chart.drawCurve(context, pen, steps, [(left + right) / 2, values[state.level]]);
}

export function startPlot() {
  chart.onPick((across) => showLevel(bounds.slice(1).filter((bound) => bound < across).length));
  watch(() => chart.redraw());
}
