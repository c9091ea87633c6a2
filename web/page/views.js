// Shows the view that the address names.
import { byId } from "./common.js";
import { startDesigner } from "./designer.js";
import { startReader } from "./reader.js";

/** @type {(() => void) | undefined} */ let redesign;

function showView() {
  const isDesign = location.hash === "#design";
  [byId("reader").hidden, byId("designer").hidden] = [isDesign, !isDesign];
  for (const link of document.querySelectorAll("nav a")) link.ariaCurrent = (link.getAttribute("href") === "#design") === isDesign ? "page" : null;
  if (isDesign) (redesign ??= startDesigner())();
}

startReader();
showView();
addEventListener("hashchange", showView);
