// The switch that shades by cohesion, and the slider with its plot of what a repair keeps.

import { Chart, DOTTED, SOLID } from "report/chart";
import { SHADES } from "report/colors";
import { onSlide } from "report/controls";
import { given, vertexCount } from "report/data";
import { byId, inputById, numeral, swatch } from "report/dom";
import { STEPS, cohesionAt } from "report/grades";
import { fourPlaces, percent } from "report/numbers";
import { givenShown, showCohesion, state, watch } from "report/state";

const chart = new Chart("kept-plot", "", draw);

/** @param {CanvasRenderingContext2D} context */
function draw(context) {
  const [{ keptVertices, keptModularity }, shown] = [given[state.scale].grades, state.step / STEPS];
  const ticks = ["0", "P = 0.5", "1"].map((text, at) => /** @type {[number, string]} */ ([at / 2, text]));
  /** @type {(pen: import("report/chart").Pen, values: number[]) => void} */
  const drawCurve = (pen, values) =>
    chart.drawCurve(
      context,
      pen,
      values.map((value, step) => [step / STEPS, value]),
      [shown, values[state.step]],
    );
  chart.drawAxes(context, ticks, keptModularity);
  chart.drawBand(context, shown, shown, 3);
  drawCurve(
    DOTTED,
    keptVertices.map((count) => count / Math.max(vertexCount, 1)),
  );
  drawCurve(SOLID, keptModularity);
}

export function startCohesion() {
  if (given.length === 0) return;
  const [slider, shade] = ["least-cohesion", "shade"].map(inputById);
  slider.max = String(STEPS);
  onSlide(slider, (step) => showCohesion({ step }));
  shade.onchange = () => showCohesion({ isShaded: shade.checked });
  byId("ramp").append(...SHADES.map(swatch));
  chart.onPick((across) => givenShown() && showCohesion({ step: Math.round(STEPS * across) }));
  watch(() => {
    const [{ step, isShaded, scale }, disabled] = [state, !givenShown()];
    const { keptVertices, keptModularity } = given[scale].grades;
    Object.assign(slider, { valueAsNumber: step, ariaValueText: cohesionAt(step), disabled });
    Object.assign(shade, { checked: isShaded, disabled });
    byId("cohesion-panel").classList.toggle("resting", disabled);
    byId("shades").hidden = !isShaded;
    byId("asked").textContent = step === 0 ? "No repair" : `Repair for P = ${cohesionAt(step)}`;
    byId("kept-vertices").textContent =
      `${numeral(keptVertices[step])} (${percent(keptVertices[step], vertexCount)})`;
    byId("kept-modularity").textContent = fourPlaces(keptModularity[step]);
    chart.redraw();
  });
}
