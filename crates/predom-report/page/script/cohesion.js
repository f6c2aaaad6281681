// The switch that shades by cohesion, and the slider with its plot of what a repair keeps.

import { COLORS, FAINT, INK, LINE, SHADES } from "report/colors";
import { given, vertexCount } from "report/data";
import { byId, clamp, numeral, swatch } from "report/dom";
import { STEPS, cohesionAt, grades } from "report/grades";
import { fourPlaces, percent } from "report/numbers";
import { showCohesion, showsGiven, state, watch } from "report/state";
import { Surface, circle, font, line } from "report/surface";

const MARGIN = { left: 24, right: 8, top: 6, bottom: 16 };
const floor = Math.min(0, ...grades.keptModularity);
const surface = new Surface("kept-plot", draw);

/** @param {number} step */
function xOf(step) {
  return MARGIN.left + (step / STEPS) * (surface.width - MARGIN.left - MARGIN.right);
}

/** @param {number} value */
function yOf(value) {
  return MARGIN.top + ((1 - value) / (1 - floor)) * (surface.height - MARGIN.top - MARGIN.bottom);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {number[]} values By step.
 * @param {string} color
 * @param {number[]} dashes
 */
function drawCurve(context, values, color, dashes) {
  Object.assign(context, { strokeStyle: color, fillStyle: color, lineWidth: 1.8 }).setLineDash(dashes);
  context.beginPath();
  values.forEach((value, step) => context.lineTo(xOf(step), yOf(value)));
  context.stroke();
  context.beginPath();
  circle(context, xOf(state.step), yOf(values[state.step]), 3.5);
  context.fill();
}

/** @param {CanvasRenderingContext2D} context */
function draw(context) {
  Object.assign(context, { font: font(11), fillStyle: FAINT, strokeStyle: LINE });
  context.beginPath();
  for (const value of [0, 0.5, 1]) {
    const y = Math.round(yOf(value)) + 0.5;
    line(context, xOf(0), y, xOf(STEPS), y);
    Object.assign(context, { textAlign: "right" }).fillText(String(value), MARGIN.left - 5, y);
    Object.assign(context, { textAlign: "center" }).fillText(
      value === 0.5 ? "P = 0.5" : String(value),
      xOf(value * STEPS),
      yOf(floor) + 10,
    );
  }
  context.stroke();
  context.strokeStyle = `${INK}60`;
  context.beginPath();
  line(context, xOf(state.step), yOf(1), xOf(state.step), yOf(floor));
  context.stroke();
  drawCurve(
    context,
    grades.keptVertices.map((count) => count / Math.max(vertexCount, 1)),
    FAINT,
    [0.5, 3.5],
  );
  drawCurve(context, grades.keptModularity, COLORS[1], []);
}

export function startCohesion() {
  if (!given) return;
  const [slider, shade] = ["least-cohesion", "shade"].map((id) => /** @type {HTMLInputElement} */ (byId(id)));
  slider.max = String(STEPS);
  slider.oninput = () => showCohesion({ step: slider.valueAsNumber });
  shade.onchange = () => showCohesion({ isShaded: shade.checked });
  byId("shades").append("0", ...SHADES.map(swatch), "1");
  surface.frame.onpointerdown = surface.frame.onpointermove = (event) => {
    const share = (surface.locate(event)[0] - xOf(0)) / (xOf(STEPS) - xOf(0));
    if (event.buttons === 1 && showsGiven()) showCohesion({ step: Math.round(STEPS * clamp(share, 0, 1)) });
  };
  watch(() => {
    const { step, isShaded } = state;
    const kept = grades.keptVertices[step];
    Object.assign(slider, { valueAsNumber: step, ariaValueText: cohesionAt(step), disabled: !showsGiven() });
    Object.assign(shade, { checked: isShaded, disabled: !showsGiven() });
    byId("cohesion-panel").classList.toggle("resting", !showsGiven());
    byId("shades").hidden = !isShaded;
    byId("asked").textContent = step === 0 ? "No repair" : `Repair for P = ${cohesionAt(step)}`;
    byId("kept-vertices").textContent = `${numeral(kept)} (${percent(kept, vertexCount)})`;
    byId("kept-modularity").textContent = fourPlaces(grades.keptModularity[step]);
    surface.redraw();
  });
}
