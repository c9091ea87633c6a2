// The view that takes a file, and shows its report.
import { Helper, byId, messageOf, onDownload } from "./common.js";

export function startReader() {
  /** @type {HTMLInputElement[]} */ const [chooser, ada] = [byId("file"), byId("ada")];
  /** @type {HTMLSelectElement} */ const storey = byId("storey");
  /** @type {HTMLIFrameElement} */ const frame = byId("report");
  /** @type {{file: File, helper: Helper} | undefined} */ let current;

  /** @type {(stage: string, share?: number) => void} */
  function showStage(stage, share) {
    byId("working").hidden = !stage;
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

  /** @param {File | undefined} file */
  function read(file) {
    if (!file) return;
    // A new worker ends any work on the last file, and gives back its memory.
    current?.helper.stop();
    const helper = new Helper(showStage);
    current = { file, helper };
    frame.hidden = byId("model-files").hidden = true;
    attempt("Starting", async () => {
      const { report, storeys } = await helper.ask("read", { file, rules: ada.checked ? "ada" : undefined });
      storey.replaceChildren(...storeys.map((name) => new Option(name, name)));
      storey.hidden = storeys.length < 2;
      frame.hidden = byId("model-files").hidden = false;
      frame.srcdoc = report;
    });
  }

  chooser.onchange = () => {
    read(chooser.files?.[0]);
    // Or else the same file, once it is mended, could not be chosen again.
    chooser.value = "";
  };
  ada.onchange = () => read(current?.file);
  onDownload("model-files", (name) =>
    attempt("Writing", async () => current?.helper.download(current.file.name.replace(/\.[^.]*$/, ""), { name, storey: storey.value })),
  );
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
