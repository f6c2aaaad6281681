// The slider over the levels of the hierarchy.

import { onSlide } from "report/controls";
import { levelCount, levels, vertexCount } from "report/data";
import { byId, counted, inputById, numeral } from "report/dom";
import { fourPlaces, percent, revealing, shortened } from "report/numbers";
import { showLevel, state, watch } from "report/state";

/**
 * The range of α that gives a level.
 * @param {number} level
 * @param {(...exact: string[]) => string[]} spell
 */
export function alphaRange(level, spell = shortened) {
  const [least, limit] = spell(...levels.alpha.slice(Math.max(level - 1, 0), level + 1).reverse());
  if (level === 0) return `α ≥ ${least}`;
  return least === limit ? `α ≈ ${least}` : `${least} ≤ α < ${limit}`;
}

function describeLevel() {
  const { level, around, clustering } = state;
  byId("level-name").textContent = `Level ${numeral(level)}`;
  byId("best").ariaDisabled = String(level === levels.best && !around);
  byId("levels-panel").classList.toggle("resting", around !== null);
  const exact = alphaRange(level, (...texts) => texts);
  byId("alpha").replaceChildren(revealing(exact, alphaRange(level)));
  byId("modularity").textContent = fourPlaces(around ? clustering.modularity() : levels.modularity[level]);
  byId("unclustered").textContent = percent(clustering.unclustered, vertexCount);
}

export function startLevels() {
  const slider = inputById("level");
  Object.assign(slider, { max: String(levelCount - 1), disabled: levelCount === 1 });
  onSlide(slider, (level) => showLevel(level));
  byId("best").onclick = () => showLevel(levels.best);
  byId("level-count").textContent = `${counted(levelCount, "level")}, a row for each`;
  watch(() => {
    slider.valueAsNumber = state.level;
    slider.ariaValueText = `Level ${state.level}, ${alphaRange(state.level)}`;
    describeLevel();
  });
}
