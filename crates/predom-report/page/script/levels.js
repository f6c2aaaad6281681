// The slider over the levels, and the words that say what is shown.

import { edges, given, levelCount, levels, vertexCount } from "report/data";
import { byId, counted, countedVertices, element, nameOf, numeral } from "report/dom";
import { TESTS } from "report/given";
import { dendrogram } from "report/hierarchy";
import { fourPlaces, revealing, shortened } from "report/numbers";
import { leaveAround, showLevel, showsGiven, state, watch } from "report/state";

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

/** @param {number} level */
export function unclusteredShare(level) {
  return levels.unclustered[level] / Math.max(vertexCount, 1);
}

function describeGraph() {
  const figures = [
    countedVertices(vertexCount),
    counted(edges.total, "edge"),
    dendrogram.roots.length > 1 && counted(dendrogram.roots.length, "component"),
    counted(levelCount, "level"),
    edges.roundedTo && `weights rounded to steps of ${edges.roundedTo}`,
  ];
  byId("summary").textContent = figures.filter(Boolean).join(" · ");
}

function describeLevel() {
  const { level, around, clustering } = state;
  byId("level-name").textContent = `Level ${numeral(level)}`;
  byId("best").ariaDisabled = String(level === levels.best && !state.around);
  byId("levels-panel").classList.toggle("resting", state.around !== null);
  const exact = alphaRange(level, (...texts) => texts);
  byId("alpha").replaceChildren(revealing(exact, alphaRange(level)));
  byId("modularity").textContent = fourPlaces(around ? clustering.modularity() : levels.modularity[level]);
  const share = around ? clustering.unclustered / vertexCount : unclusteredShare(level);
  byId("unclustered").textContent = `${(100 * share).toFixed(1)}%`;
}

function describeClustering() {
  const { around, clustering, level, isGiven, test } = state;
  const name = around
    ? ["Ω(S) for the community S of ", nameOf(around.source)]
    : [isGiven ? element("bdi", {}, given?.name ?? "") : `Network at level ${numeral(level)}`];
  const figures = `${counted(clustering.proper.length, "cluster")} of two or more, ${numeral(clustering.unclustered)} unclustered`;
  const grey = showsGiven() && test ? `; dark grey is not ${TESTS[test].adjective}` : "";
  byId("showing").replaceChildren(...name, " ", element("span", {}, figures + grey));
  const base = isGiven ? "the clustering" : `level ${numeral(level)}`;
  Object.assign(byId("back"), { hidden: !around, textContent: `Back to ${base}` });
}

export function startLevels() {
  const slider = /** @type {HTMLInputElement} */ (byId("level"));
  slider.max = String(levelCount - 1);
  slider.disabled = levelCount === 1;
  slider.oninput = () => showLevel(slider.valueAsNumber);
  byId("best").onclick = () => showLevel(levels.best);
  byId("back").onclick = () => {
    leaveAround();
    (state.isGiven ? byId("view-given") : slider).focus();
  };
  describeGraph();
  watch(() => {
    slider.valueAsNumber = state.level;
    slider.ariaValueText = `Level ${state.level}, ${alphaRange(state.level)}`;
    describeLevel();
    describeClustering();
  });
}
