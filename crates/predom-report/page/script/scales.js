// The slider over the levels of the scales, and its plot of stability and modularity on the ladder.

import { Chart, DOTTED, SOLID } from "report/chart";
import { LINE } from "report/colors";
import { onSlide } from "report/controls";
import { given, scales } from "report/data";
import { byId, counted, inputById } from "report/dom";
import { fourPlaces } from "report/numbers";
import { showGiven, state, watch } from "report/state";

/** @typedef {import("report/data").Rung} Rung */
/** @typedef {import("report/chart").Point} Point */

/** The room beside the outermost rungs, in rungs. */
const STUB = 0.3;

/** @param {import("report/data").Scales} scales */
function startLadder({ ladder, levels }) {
  const magnitudes = [...ladder, ...levels].flatMap((rung) => rung.magnitude ?? []);
  const [from, to] = [Math.min(...magnitudes) - STUB, Math.max(...magnitudes) + STUB];
  /** @param {Rung} rung The components are beyond the end. */
  const acrossOf = (rung) => (to - (rung.magnitude ?? from - 1)) / (to - from);
  const places = levels.map(acrossOf);
  const bars = places.filter((place) => place <= 1);

  const chart = new Chart(
    "ladder",
    `resolution${bars.length > 0 ? "; each bar is a level" : ""}`,
    (context) => {
      const shown = places[state.scale];
      const curves = /** @type {const} */ (["stability", "modularity"]).map((key) =>
        ladder.map((rung) => /** @type {Point} */ ([acrossOf(rung), rung[key]])),
      );
      chart.drawAxes(
        context,
        ladder.map((rung) => [acrossOf(rung), rung.resolution]),
        curves.flat().map((point) => point[1]),
      );
      if (bars.includes(shown)) chart.drawBand(context, shown, shown, 14);
      for (const place of bars) chart.drawBand(context, place, place, 4, LINE);
      curves.forEach((points, at) =>
        chart.drawCurve(
          context,
          [DOTTED, SOLID][at],
          points,
          points.find(([across]) => across === shown),
        ),
      );
    },
  );
  chart.onPick((across) => {
    const distances = places.map((place) => Math.abs(place - across));
    showGiven({ scale: distances.indexOf(Math.min(...distances)) });
  });
  watch(() => chart.redraw());
}

/**
 * Rounded down, as in the command's verdict, so that it never seems to pass a threshold that it misses.
 * @param {number | null} stability
 */
function spelled(stability) {
  return stability === null ? "" : fourPlaces(Math.floor(100 * stability) / 100).slice(0, -2);
}

export function startScales() {
  if (!scales) return;
  const [slider, { best, levels }] = [inputById("scale"), scales];
  document.body.classList.add("scales");
  byId("view-given").textContent = "Scales";
  byId("scale-count").textContent = levels.length > 1 ? counted(levels.length, "nested level") : "";
  byId("scale-slider").hidden = byId("best-scale").hidden = levels.length === 1;
  slider.max = String(levels.length - 1);
  onSlide(slider, (scale) => showGiven({ scale }));
  byId("best-scale").onclick = () => showGiven({ scale: best });
  startLadder(scales);
  watch(() => {
    const [{ scale, around }, { name, modularity }] = [state, given[state.scale]];
    Object.assign(slider, { valueAsNumber: scale, ariaValueText: name });
    byId("scales-panel").classList.toggle("resting", around !== null);
    byId("best-scale").ariaDisabled = String(scale === best && !around);
    byId("scale-modularity").textContent = fourPlaces(modularity);
    byId("stability").textContent = spelled(levels[scale].stability);
  });
}
