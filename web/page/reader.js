// The view that takes a file, and shows its report.
/** @import { Shown } from "./worker.js" */
import { Helper, byId, messageOf, onDownload } from "./common.js";
import { startEditor } from "./editor.js";

/** @typedef {{selected?: string, plan?: number}} View What the report shows: the GlobalId of an element, and the index of a plan. */

export function startReader() {
  /** @type {HTMLInputElement} */ const chooser = byId("file");
  /** @type {HTMLInputElement} */ const ada = byId("ada");
  /** @type {HTMLSelectElement[]} */ const tableChoices = [byId("table-kind"), byId("table-unit")];
  /** @type {{file: File, helper: Helper} | undefined} */ let current;
  /** @type {View} */ let view = {};
  const rules = () => (ada.checked ? "ada" : undefined);

  /** @type {(stage: string, share?: number) => void} */
  function showStage(stage, share) {
    byId("working").hidden = !stage;
    byId("reader").ariaBusy = String(Boolean(stage));
    byId("stage").textContent = stage;
    if (share === undefined) byId("progress").removeAttribute("value");
    else byId("progress").setAttribute("value", String(share));
  }

  /** @type {(stage: string, work: () => Promise<unknown>) => Promise<void>} */
  async function attempt(stage, work) {
    byId("failure").textContent = "";
    showStage(stage);
    await work().catch((error) => (byId("failure").textContent = messageOf(error)));
    showStage("");
  }

  /** @param {Shown} shown */
  async function show(shown) {
    // A frame that has been hidden is not always laid out again, so each report gets its own.
    const frame = Object.assign(/** @type {HTMLIFrameElement} */ (byId("report").cloneNode()), { hidden: false, srcdoc: shown.report });
    const loaded = new Promise((resolve) => (frame.onload = resolve));
    byId("report").replaceWith(frame);
    byId("model-files").hidden = false;
    editor.show(shown);
    await loaded;
    frame.contentWindow?.postMessage({ jambView: view }, "*");
  }

  const editor = startEditor((change) =>
    attempt(change ? "Changing the model" : "Undoing", async () => {
      if (current) await show(await current.helper.ask("edit", { change, rules: rules() }));
    }),
  );

  /** @param {File} file */
  async function open(file) {
    // A new worker ends any work on the last file, and gives back its memory.
    current?.helper.stop();
    const helper = new Helper(showStage);
    const [kind, unit] = tableChoices.map(({ value }) => value || undefined);
    const options = /** @type {import("../package/index.js").OpenOptions} */ ({ kind, unit });
    current = { file, helper };
    for (const id of ["report", "model-files", "edit"]) byId(id).hidden = true;
    await show(await helper.ask("read", { file, rules: rules(), options }));
  }

  /** @param {File | undefined} file */
  function read(file) {
    if (!file) return;
    view = {};
    for (const choice of tableChoices) choice.value = "";
    byId("table-choices").hidden = /\.ifc\w*$/i.test(file.name);
    // A browser cannot read a file again once it has been saved anew, so the page keeps a copy.
    attempt("Starting", async () => open(new File([await file.arrayBuffer()], file.name)));
  }

  chooser.onchange = () => {
    read(chooser.files?.[0]);
    // Or else the same file, once it is mended, could not be chosen again.
    chooser.value = "";
  };
  byId("table-choices").onchange = () => attempt("Starting", async () => current && open(current.file));
  ada.onchange = () => {
    if (byId("report").hidden) return;
    attempt("Checking", async () => current && show(await current.helper.ask("show", { rules: rules() })));
  };
  onDownload("model-files", (name) =>
    attempt("Writing", async () => current?.helper.download(current.file.name.replace(/\.[^.]*$/, ""), { name, plan: view.plan })),
  );
  addEventListener("message", ({ source, data }) => {
    if (source !== /** @type {HTMLIFrameElement} */ (byId("report")).contentWindow) return;
    if (data.file) return read(data.file);
    view = data.view ?? view;
    editor.select(view.selected);
  });
  document.ondragover = (event) => {
    event.preventDefault();
    document.body.classList.add("dragged");
  };
  document.ondragleave = () => document.body.classList.remove("dragged");
  document.ondrop = (event) => {
    event.preventDefault();
    document.body.classList.remove("dragged");
    if (event.dataTransfer?.files.length) location.hash = "model";
    read(event.dataTransfer?.files[0]);
  };
}
