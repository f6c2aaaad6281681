// Finds a vertex by its name, or a given cluster by its label, whatever the case and the accents.

import { isTouched } from "report/controls";
import { given, vertexCount, vertices } from "report/data";
import { byId, clamp, counted, element, fold, inputById, nameOf } from "report/dom";
import { givenAt } from "report/given";
import { choose, chooseClusterOf, givenShown, showGiven, state } from "report/state";

const MOST_LISTED = 10;
const input = inputById("search");

/** @type {string[] | undefined} */
let foldedNames;
/** @type {number[]} Places: a vertex has its own, and the clusters' labels follow from `vertexCount` on. */
let listed = [];
let active = 0;

/**
 * The places of the names that hold `text`: exact names first, then those that start with it. Of equals a vertex
 * comes first, since numbers often name both, and "cluster 17" still finds that.
 * @param {string} text
 */
function matching(text) {
  const wanted = fold(text.trim());
  /** @type {number[][]} */
  const ranks = [[], [], [], []];
  /** @type {(place: number, name: string, folded: string) => void} */
  const rank = (place, name, folded) => {
    const at = folded.indexOf(wanted);
    if (at >= 0) ranks[name === text ? 0 : folded === wanted ? 1 : at === 0 ? 2 : 3].push(place);
  };
  (foldedNames ??= vertices.name.map(fold)).forEach((folded, vertex) =>
    rank(vertex, vertices.name[vertex], folded),
  );
  const prefix = wanted.startsWith("cluster ") ? "cluster " : "";
  for (const label of given.length > 0 ? givenAt(state.scale).named : []) {
    const name = givenAt(state.scale).nameOf(label);
    rank(vertexCount + label, name, fold(name).includes(wanted) ? fold(name) : prefix + fold(name));
  }
  return ranks.flat();
}

function search() {
  if (input.value === "") return close();
  const found = matching(input.value);
  listed = found.slice(0, MOST_LISTED);
  const options = listed.map((place, at) =>
    element("li", { id: `match-${at}`, role: "option", onclick: () => accept(place) }, ...describe(place)),
  );
  byId("matches").replaceChildren(...options);
  const more = found.length - listed.length;
  const note =
    found.length === 0
      ? `No vertex${given.length > 0 ? " or cluster" : ""} has that in its name.`
      : `${counted(more, "more match", "more matches")}; keep typing.`;
  Object.assign(byId("match-note"), { textContent: note, hidden: found.length > 0 && more === 0 });
  byId("found").hidden = false;
  input.ariaExpanded = "true";
  activate(0);
}

/** @param {number} wanted */
function activate(wanted) {
  active = clamp(wanted, 0, listed.length - 1);
  Array.from(byId("matches").children).forEach((option, at) => (option.ariaSelected = String(at === active)));
  input.setAttribute("aria-activedescendant", listed.length > 0 ? `match-${active}` : "");
}

function close() {
  listed = [];
  byId("found").hidden = true;
  input.ariaExpanded = "false";
  input.removeAttribute("aria-activedescendant");
}

/** @param {number} place */
function describe(place) {
  if (place < vertexCount) return [nameOf(place)];
  return [
    element("span", { className: "note" }, "Cluster "),
    element("bdi", {}, givenAt(state.scale).nameOf(place - vertexCount)),
  ];
}

/** @param {number} place */
function accept(place) {
  input.value = "";
  close();
  // The keyboard on the screen would hide what was found.
  if (isTouched()) input.blur();
  if (place < vertexCount) return choose(place, true);
  if (!givenShown()) showGiven();
  chooseClusterOf(state.clustering.leaderOf(place - vertexCount), true);
}

export function startSearch() {
  input.placeholder = `Find a vertex${given.length > 0 ? " or a cluster" : ""}${isTouched() ? "" : "  ( / )"}`;
  input.oninput = input.onfocus = search;
  input.onblur = close;
  // A press on the list would otherwise take the focus, and close it before the click.
  byId("found").onmousedown = (event) => event.preventDefault();
  input.onkeydown = (event) => {
    if (listed.length === 0 || event.isComposing) return;
    if (event.key === "ArrowDown") activate(active + 1);
    else if (event.key === "ArrowUp") activate(active - 1);
    else if (event.key === "Enter") accept(listed[active]);
    else return;
    event.preventDefault();
  };
}
