// Shows the view that the address names.
import { byId } from "./common.js";
import { startDesigner } from "./designer.js";
import { startReader } from "./reader.js";

/** @type {ReturnType<typeof startDesigner> | undefined} */ let designer;

async function showView() {
  const isDesign = location.hash.startsWith("#design");
  byId("reader").hidden = isDesign;
  byId("designer").hidden = !isDesign;
  byId("to-model").ariaCurrent = isDesign ? null : "page";
  byId("to-design").ariaCurrent = isDesign ? "page" : null;
  if (isDesign) (await (designer ??= startDesigner()))();
}

startReader();
showView();
addEventListener("hashchange", showView);
