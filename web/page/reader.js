// The view that takes a file, and shows its report.
import { Helper, byId, messageOf, onDownload } from "./common.js";

/**
 * A message, with advice that can be followed here.
 * @param {string} message
 */
const inOwnWords = (message) =>
  message
    .replace("give --kind door or --kind window", "choose above what the table lists")
    .replace(/use --unit (\w+)/, "choose the unit $1 above")
    .replace(/--(column|sheet)\b/g, "the command's --$1");

export function startReader() {
  /** @type {HTMLInputElement[]} */ const [chooser, ada] = [byId("file"), byId("ada")];
  /** @type {HTMLSelectElement} */ const storey = byId("storey");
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
    await work().catch((error) => (byId("failure").textContent = inOwnWords(messageOf(error))));
    showStage("");
  }

  /** @param {File | undefined} file */
  function read(file) {
    if (!file) return;
    // A new worker ends any work on the last file, and gives back its memory.
    current?.helper.stop();
    const helper = new Helper(showStage);
    const [kind, unit] = ["table-kind", "table-unit"].map((id) => /** @type {HTMLSelectElement} */ (byId(id)).value || undefined);
    const options = /** @type {import("../package/index.js").OpenOptions} */ ({ kind, unit });
    current = { file, helper };
    byId("report").hidden = byId("model-files").hidden = true;
    attempt("Starting", async () => {
      const { report, storeys } = await helper.ask("read", { file, rules: ada.checked ? "ada" : undefined, options });
      storey.replaceChildren(...storeys.map((name) => new Option(name, name)));
      storey.hidden = storeys.length < 2;
      byId("model-files").hidden = false;
      // A frame that has been hidden is not always laid out again, so each report gets its own.
      byId("report").replaceWith(Object.assign(byId("report").cloneNode(), { hidden: false, srcdoc: report }));
    });
  }

  chooser.onchange = () => {
    read(chooser.files?.[0]);
    // Or else the same file, once it is mended, could not be chosen again.
    chooser.value = "";
  };
  byId("choices").onchange = () => read(current?.file);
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
