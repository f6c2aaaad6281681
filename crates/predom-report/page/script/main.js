// Starts the views. They know each other only through `report/state`.

import { startAddress } from "report/address";
import { startAudit } from "report/audit";
import { startClusterList } from "report/cluster-list";
import { startCohesion } from "report/cohesion";
import { hasHierarchy } from "report/data";
import { startDetails } from "report/details";
import { byId } from "report/dom";
import { startFigure } from "report/figure";
import { startHeadings } from "report/headings";
import { startIcicle } from "report/icicle";
import { startLevels } from "report/levels";
import { startLists } from "report/lists";
import { startNetwork } from "report/network";
import { startPlot } from "report/plot";
import { startScales } from "report/scales";
import { startSearch } from "report/search";
import { stepBack } from "report/state";
import { startTree } from "report/tree";

// The first three decide which views take up room.
for (const start of [
  startHeadings,
  startScales,
  startAudit,
  ...(hasHierarchy ? [startLevels, startPlot] : []),
  startNetwork,
  ...(hasHierarchy ? [startIcicle, startTree] : []),
  startCohesion,
  startLists,
  startClusterList,
  startDetails,
  startSearch,
  startFigure,
  startAddress,
])
  start();

const help = /** @type {HTMLDialogElement} */ (byId("help"));
byId("open-help").onclick = () => help.showModal();

addEventListener("keydown", (event) => {
  if (help.open || event.ctrlKey || event.metaKey) return;
  const isSearching = event.target instanceof HTMLInputElement && event.target.type === "search";
  if (event.key === "/" && !isSearching) {
    event.preventDefault();
    byId("search").focus();
  } else if (
    event.key === "Escape" &&
    !(isSearching && /** @type {HTMLInputElement} */ (event.target).value)
  ) {
    stepBack();
  }
});
