// The panel that has a list, or all about the chosen cluster. It keeps the reader's place as they change.

import { describeChosen } from "report/chosen";
import { listClusters } from "report/cluster-list";
import { byId } from "report/dom";
import { listDoubtful } from "report/doubtful";
import { arrangeList, chosenLabel, chosenVertex, givenShown, state, watch } from "report/state";

/** @typedef {{count: string, tools: HTMLElement, content: HTMLElement[]}} Listing */

/** A longer label needs more room than the columns leave. */
const SHORT_LABEL = 6;

const panel = byId("details");

/** What the panel lists. While that stays the same, or when the reader comes back to it, it keeps its place. */
function subjectShown() {
  const { around, isGiven, level, scale, list, vertex } = state;
  const view = [around?.source, around?.edge, isGiven, isGiven ? scale : level];
  return JSON.stringify([view, vertex < 0 ? list : chosenLabel()]);
}

/** @param {string} subject */
function fillOverview(subject) {
  const given = givenShown();
  const kind = !given ? "sources" : state.list.isDoubtful ? "doubtful" : "clusters";
  const { count, tools, content } =
    given && kind === "doubtful" ? listDoubtful(given, subject) : listClusters(subject);
  byId("overview").dataset.kind = kind;
  byId("overview").className = given?.named.some((label) => given.nameOf(label).length > SHORT_LABEL)
    ? "wordy"
    : "";
  byId("list-name").textContent = kind === "doubtful" ? "Doubtful vertices" : "Clusters";
  for (const tab of ["clusters", "doubtful"]) byId(`list-${tab}`).ariaPressed = String(tab === kind);
  byId("list-order").textContent = count;
  byId("statement").textContent = given?.statement ? `${given.statement}.` : "";
  byId("list-tools").replaceChildren(tools);
  byId("listed").replaceChildren(...content);
}

/** Scrolls the panel, and not the page round it, until the marked verdict is in sight. */
function revealVerdict() {
  const verdict = panel.querySelector(".marked")?.getBoundingClientRect();
  const floor = panel.getBoundingClientRect().bottom - (byId("grades")?.offsetHeight ?? 0);
  if (verdict) panel.scrollTop += Math.max(verdict.bottom + 4 - floor, 0);
}

/** Where the network stays on top of the page, brings the panel up right under it, unless a picture below is in use. */
function revealPanel() {
  const network = byId("network-panel");
  if (getComputedStyle(network).position !== "sticky" || document.activeElement?.matches("#icicle, #tree"))
    return;
  scrollTo(0, network.parentElement?.offsetTop ?? 0);
}

/**
 * The button that was pressed is gone, and the keyboard must not lose its place.
 * @param {(string | false)[]} ids Those that may take the focus, the best first.
 */
function refocus(ids) {
  const heirs = [
    ...ids.map((id) => id && byId(id)),
    ...panel.querySelectorAll("h2, #lists [aria-pressed=true]"),
  ];
  const heir = /** @type {HTMLElement | undefined} */ (
    heirs.find((found) => found && found.checkVisibility())
  );
  heir?.focus({ preventScroll: true });
  if (heir?.matches("button:focus-visible")) heir.scrollIntoView({ block: "nearest" });
}

export function startDetails() {
  /** @type {unknown[]} */
  let shown = [];
  let last = { subject: "", vertex: -1, label: -1, witness: state.witness };
  let listPlace = { subject: "", top: 0 };
  byId("list-clusters").onclick = () => arrangeList({ isDoubtful: false });
  byId("list-doubtful").onclick = () => arrangeList({ isDoubtful: true });
  watch(() => {
    const { clustering, vertex, witness, list, step } = state;
    const now = [clustering, vertex, chosenVertex(), witness, list, (vertex >= 0 || list.isDoubtful) && step];
    if (now.every((part, at) => part === shown[at])) return;
    shown = now;
    const focused = panel.contains(document.activeElement) ? document.activeElement : null;
    const [subject, before] = [subjectShown(), { subject: last.subject, top: panel.scrollTop }];
    if (!byId("overview").hidden) listPlace = before;
    document.body.classList.toggle("chosen", vertex >= 0);
    byId("overview").hidden = vertex >= 0;
    byId("chosen").replaceChildren(...(vertex < 0 ? [] : describeChosen(subject)));
    if (vertex < 0) fillOverview(subject);
    // The browser then scrolls what has the focus out from under the bars that stay in sight.
    const bars = [byId("columns"), byId("grades")].map((bar) => `${(bar?.offsetHeight ?? 0) + 4}px`);
    panel.style.scrollPaddingBlock = bars.join(" ");
    panel.scrollTop = [before, listPlace].find((place) => place.subject === subject)?.top ?? 0;
    if (subject !== last.subject || witness !== last.witness) revealVerdict();
    if (vertex >= 0 && vertex !== last.vertex) revealPanel();
    if (focused)
      refocus([focused.id, vertex < 0 && `doubtful-${last.vertex}`, vertex < 0 && `cluster-${last.label}`]);
    last = { subject, vertex, label: chosenLabel(), witness };
  });
}
