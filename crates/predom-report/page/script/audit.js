// The audit of the given clustering: the summary of all clusters, and the verdicts on one.

import { given, scales, vertexCount } from "report/data";
import { byId, countedVertices, element, figure, nameOf, numeral } from "report/dom";
import { TESTS, givenAt, tests } from "report/given";
import { fourPlaces, percent, revealing, revealingBoth } from "report/numbers";
import { markWitness, showGiven, state, watch } from "report/state";

/** @typedef {import("report/given").Given} Given */
/** @typedef {import("report/given").Test} Test */

/** The most members of a witness that its sentence names. */
const NAMED = 3;

/**
 * @param {Test} test
 * @param {boolean} isPassed
 */
function tick(test, isPassed) {
  const title = `${TESTS[test].name}: ${isPassed ? "yes" : "no"}`;
  const className = `tick ${isPassed ? "passed" : "failed"}`;
  return element("span", { className, title, role: "img", ariaLabel: title }, isPassed ? "✓" : "✕");
}

/**
 * A cluster's verdicts in one line, in the order of the summary.
 * @param {Given} given
 * @param {number} label
 */
export function ticks(given, label) {
  return element(
    "span",
    { className: "ticks" },
    ...tests.map((test) => tick(test, given.passes(label, test))),
  );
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
    // Rounded down, it is never level with a whole min cut that is above it.
    const bound = `log₁₀ ${numeral(size)} ≈ ${(Math.floor(100 * Math.log10(size)) / 100).toFixed(2)}`;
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
 * @param {Given} given
 * @param {number} label
 * @param {import("report/data").Audit} audit
 */
export function verdicts(given, label, audit) {
  const verdict = (/** @type {Test} */ test) => {
    const isMarked = state.witness === test;
    const mark = element(
      "button",
      { id: `mark-${test}`, className: "tools", ariaPressed: String(isMarked) },
      "Mark",
    );
    mark.onclick = () => markWitness(isMarked ? null : test);
    mark.ariaLabel = `Mark the witness: ${TESTS[test].name}`;
    mark.hidden = given.marked(label, test).length === 0;
    return element(
      "li",
      { className: isMarked ? "marked" : "" },
      element(
        "div",
        { className: "heading" },
        tick(test, given.passes(label, test)),
        element("b", {}, TESTS[test].name),
        mark,
      ),
      element("p", {}, ...evidence(audit, state.clustering.sizes[label], test)),
    );
  };
  return element("ul", { className: "verdicts" }, ...tests.map(verdict));
}

/**
 * The cells of a row of the summary.
 * @param {Given} shown
 * @param {Test} test
 */
function tally(shown, test) {
  const { proper, sizes } = shown.clustering(null);
  const passed = proper.filter((label) => shown.passes(label, test));
  const members = passed.reduce((sum, label) => sum + sizes[label], 0);
  const bar = element("span", { className: "bar" }, element("span", {}));
  bar.style.setProperty("--share", `${(100 * members) / Math.max(vertexCount, 1)}%`);
  return [
    element("span", {}, TESTS[test].name),
    figure(numeral(passed.length)),
    bar,
    figure(percent(members, vertexCount)),
  ];
}

export function startAudit() {
  if (given.length === 0) return;
  const fold = /** @type {HTMLDetailsElement} */ (byId("audit"));
  const row = (/** @type {Test} */ test) => {
    const onclick = () => showGiven({ test: state.test === test ? null : test });
    return element("button", { id: `test-${test}`, title: TESTS[test].meaning, onclick });
  };
  byId("tallies").append(...tests.map(row));
  byId("untested").hidden = tests.includes("wellConnected");
  // The scales need the room, and promise none of the tests but the first.
  let wasOpen = (fold.open = !scales);
  addEventListener("beforeprint", () => ([wasOpen, fold.open] = [fold.open, true]));
  addEventListener("afterprint", () => (fold.open = wasOpen));
  let tallied = -1;
  watch(() => {
    const [{ around, clustering, isGiven, scale }, shown] = [state, givenAt(state.scale)];
    byId("audit-panel").classList.toggle("resting", around !== null);
    for (const test of tests) byId(`test-${test}`).ariaPressed = String(state.test === test);
    if (isGiven) {
      byId("given-modularity").textContent = fourPlaces(around ? clustering.modularity() : shown.modularity);
      byId("given-unclustered").textContent = percent(clustering.unclustered, vertexCount);
    }
    if (scale === tallied) return;
    tallied = scale;
    byId("tally-count").textContent = `of ${numeral(shown.clustering(null).proper.length)}`;
    for (const test of tests) byId(`test-${test}`).replaceChildren(...tally(shown, test));
  });
}
