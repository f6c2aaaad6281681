// The audit of the given clustering: the summary of all clusters, and the verdicts on one.

import { given, vertexCount } from "report/data";
import { byId, countedVertices, element, nameOf, numeral } from "report/dom";
import { TESTS, auditOf, marked, passes, tests } from "report/given";
import { fourPlaces, percent, revealing, revealingBoth } from "report/numbers";
import { markWitness, showGiven, showLevel, state, watch } from "report/state";

/** @typedef {import("report/given").Test} Test */

/** The most members of a witness that its sentence names. */
const NAMED = 3;

/**
 * @param {number} label
 * @param {Test} test
 */
function tick(label, test) {
  const isPassed = passes(label, test);
  const title = `${TESTS[test].name}: ${isPassed ? "yes" : "no"}`;
  const className = `tick ${isPassed ? "passed" : "failed"}`;
  return element("span", { className, title, role: "img", ariaLabel: title }, isPassed ? "✓" : "✕");
}

/**
 * A cluster's verdicts in one line, in the order of the summary.
 * @param {number} label
 */
export function ticks(label) {
  return element("span", { className: "ticks" }, ...tests.map((test) => tick(label, test)));
}

/** @param {number[]} members */
function subject(members) {
  if (members.length > NAMED) return [countedVertices(members.length)];
  return members.flatMap((member, at) => [
    at === 0 ? "" : at < members.length - 1 ? ", " : " and ",
    nameOf(member),
  ]);
}

/**
 * @param {import("report/data").Audit} audit
 * @param {number} size
 * @param {Test} test
 * @returns {(Node | string)[]}
 */
function evidence(audit, size, test) {
  if (test === "connected") {
    if (audit.minCut === "0") return ["No edge ties ", ...subject(audit.side), " to the rest."];
    return ["Its min cut takes off ", ...subject(audit.side), "."];
  }
  if (test === "wellConnected") {
    const bound = `log₁₀ ${numeral(size)} ≈ ${Math.log10(size).toFixed(2)}`;
    return ["Min cut ", revealing(audit.minCut), ` ${audit.wellConnected ? ">" : "≤"} ${bound}`];
  }
  const witness = audit[test];
  if (!witness) return [TESTS[test].meaning, audit.minCut === "0" ? " But it is in several pieces." : ""];
  if (witness.inside === "0" && witness.outside === "0") {
    return ["No edge ties ", ...subject(witness.members), " to anything else: that is a separate piece."];
  }
  const [inside, outside] = revealingBoth(witness.inside, witness.outside);
  const despite = witness.candidate < 0 ? [] : [", even with ", nameOf(witness.candidate), " as the source"];
  const ties = element(
    "span",
    { className: "ties" },
    "Ties: ",
    element("span", { className: "inside" }, inside, " inside"),
    ", ",
    element("span", { className: "outside" }, outside, " outside"),
  );
  return [...subject(witness.members), " would rather leave", ...despite, ". ", ties];
}

/**
 * Each test of a cluster of two or more, with its evidence and a button that marks that on the network.
 * @param {number} label
 */
export function verdicts(label) {
  const audit = auditOf(label);
  if (!audit) return [];
  const verdict = (/** @type {Test} */ test) => {
    const isMarked = state.witness === test;
    const mark = element(
      "button",
      { id: `mark-${test}`, className: "tools", ariaPressed: String(isMarked) },
      "Mark",
    );
    mark.onclick = () => markWitness(isMarked ? null : test);
    mark.ariaLabel = `Mark the witness: ${TESTS[test].name}`;
    mark.hidden = marked(label, test).length === 0;
    return element(
      "li",
      { className: isMarked ? "marked" : "" },
      element("div", { className: "heading" }, tick(label, test), element("b", {}, TESTS[test].name), mark),
      element("p", {}, ...evidence(audit, state.clustering.sizes[label], test)),
    );
  };
  return [element("ul", { className: "verdicts" }, ...tests.map(verdict))];
}

/**
 * A row of the summary, which darkens the clusters that fail.
 * @param {Test} test
 */
function tally(test) {
  const { proper, sizes } = state.clustering;
  const passed = proper.filter((label) => passes(label, test));
  const members = passed.reduce((sum, label) => sum + sizes[label], 0);
  const bar = element("span", { className: "bar" }, element("span", {}));
  bar.style.setProperty("--share", `${(100 * members) / Math.max(vertexCount, 1)}%`);
  return element(
    "button",
    {
      id: `test-${test}`,
      title: TESTS[test].meaning,
      onclick: () => showGiven(state.test === test ? null : test),
    },
    element("span", {}, TESTS[test].name),
    element("span", { className: "count" }, numeral(passed.length)),
    bar,
    element("span", { className: "count" }, percent(members, vertexCount)),
  );
}

export function startAudit() {
  if (!given) return;
  const [{ proper }, { modularity }] = [state.clustering, given];
  byId("views").hidden = false;
  byId("view-given").onclick = () => showGiven(state.test);
  byId("view-levels").onclick = () => showLevel(state.level);
  byId("tally-count").textContent = `of ${numeral(proper.length)}`;
  byId("untested").hidden = tests.includes("wellConnected");
  byId("tallies").append(...tests.map(tally));
  watch(() => {
    document.body.classList.toggle("given", state.isGiven);
    byId("audit-panel").classList.toggle("resting", state.around !== null);
    const { around, clustering, isGiven } = state;
    if (isGiven) {
      byId("given-modularity").textContent = fourPlaces(around ? clustering.modularity() : modularity);
      byId("given-unclustered").textContent = percent(clustering.unclustered, vertexCount);
    }
    byId("view-given").ariaPressed = String(state.isGiven);
    byId("view-levels").ariaPressed = String(!state.isGiven);
    for (const test of tests) byId(`test-${test}`).ariaPressed = String(state.test === test);
  });
}
