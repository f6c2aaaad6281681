// Finds a vertex by its name, or a given cluster by its label, whatever the case and the accents.

import { vertices } from "report/data";
import { byId, clamp, counted, element, fold, nameOf } from "report/dom";
import { clusterName, namedClusters } from "report/given";
import { choose, showGiven, showsGiven, state } from "report/state";

const MOST_LISTED = 10;
const input = /** @type {HTMLInputElement} */ (byId("search"));

/** What can be found, by its place here: the named clusters, and then the vertices. */
const names = [...namedClusters.map(clusterName), ...vertices.name];
/** @type {string[] | undefined} */
let foldedNames;
/** @type {number[]} */
let listed = [];
let active = 0;

/**
 * The places of the names that hold `text`: exact names first, then those that start with it.
 * @param {string} text
 */
function matching(text) {
  const wanted = fold(text.trim());
  /** @type {number[][]} */
  const ranks = [[], [], [], []];
  (foldedNames ??= names.map(fold)).forEach((name, place) => {
    const at = name.indexOf(wanted);
    if (at >= 0) ranks[names[place] === text ? 0 : name === wanted ? 1 : at === 0 ? 2 : 3].push(place);
  });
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
      ? `No vertex${namedClusters.length > 0 ? " or cluster" : ""} has that in its name.`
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
  if (place >= namedClusters.length) return [nameOf(place - namedClusters.length)];
  return [element("span", { className: "note" }, "Cluster "), element("bdi", {}, names[place])];
}

/** @param {number} place */
function accept(place) {
  input.value = "";
  close();
  if (place >= namedClusters.length) return choose(place - namedClusters.length, true);
  if (!showsGiven()) showGiven(state.test);
  choose(state.clustering.leaderOf(namedClusters[place]), true);
}

export function startSearch() {
  if (namedClusters.length > 0) input.placeholder = "Find a vertex or a cluster  ( / )";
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
