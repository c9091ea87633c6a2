// The view that builds one door or window at each keystroke.
/** @import { Unit } from "../package/index.js" */
/** @import { Values } from "./entry.js" */
import { Helper, byId, make, messageOf, onDownload } from "./common.js";
import { entryOf, refuseIfUseless } from "./entry.js";
import { LENGTHS, explain, field, loadFromAddress, saveInAddress, setLength, showApplicable, typedValues } from "./form.js";
import { inFormWords, showElevation, showFigures, showSymbol, solidOf } from "./result.js";

/** The fields that each kind has values of its own for, with those that it starts with. @type {Record<string, Values>} */
const OF_KINDS = {
  door: { Width: "1 m", Height: "2.1 m", LiningSection: undefined },
  window: { Width: "1.23 m", Height: "1.48 m", LiningSection: "timber-68" },
};

/** @returns {Promise<() => void>} Shows the design that the address holds. */
export async function startDesigner() {
  const helper = new Helper();
  const camera = {};
  const products = await helper.ask("products", byId("products").textContent);
  const unit = () => /** @type {Unit} */ (field("Unit").value);
  /** The values as they were last read, and the last ones that could be built. */
  let values = await read(unit());
  let sound = values;
  let lastEdited = "Width";
  let queue = Promise.resolve();
  let waiting = 0;

  /**
   * The values of the fields, with each length that can be read in metres.
   * @param {string} bareUnit
   */
  async function read(bareUnit) {
    const typed = typedValues();
    const lengths = await helper.ask("lengths", { texts: LENGTHS.map((id) => typed[id] ?? ""), unit: bareUnit });
    lengths.forEach((metres, index) => metres !== undefined && (typed[LENGTHS[index]] = `${metres} m`));
    return typed;
  }

  /** @param {Values} some */
  function write(some) {
    for (const [id, value = ""] of Object.entries(some)) {
      if (LENGTHS.includes(id) && /^[\d.]+ m$/.test(value)) setLength(id, parseFloat(value));
      else field(id).value = value;
    }
  }

  /** @param {Values} own */
  async function build(own) {
    const index = products.findIndex(({ name }) => name === own.product);
    const kind = own.kind === "door" ? "door" : "window";
    const design = await helper.ask("design", { kind, keys: entryOf(own), product: index < 0 ? undefined : index, unit: unit() });
    refuseIfUseless(own, design.row);
    return design;
  }

  /**
   * Each field that alone spoils the last sound design gets its own message. If none does, it takes two of them, and
   * the one that was edited last gets this error.
   * @param {unknown} error
   */
  async function problemsOf(error) {
    /** @type {Map<string, string>} */ const problems = new Map();
    const inWords = (/** @type {unknown} */ own) => inFormWords(messageOf(own), unit());
    const isSameDesign = values.kind === sound.kind && values.product === sound.product;
    for (const id of Object.keys(values).filter((id) => isSameDesign && values[id] !== sound[id])) {
      await build({ ...sound, [id]: values[id] }).catch((own) => problems.set(id, inWords(own)));
    }
    return problems.size ? problems : problems.set(lastEdited, inWords(error));
  }

  async function show() {
    values = await read(unit());
    showApplicable(values);
    saveInAddress();
    try {
      const { row, mesh, plan, elevation } = await build(values);
      sound = values;
      showFigures(row, unit());
      showSymbol(byId("plan"), plan.paths);
      showElevation(elevation);
      const setOpen = showSolids(byId("solid"), [solidOf(mesh)], camera);
      const draw = () => setOpen(Number(field("open").value));
      byId("open").oninput = draw;
      draw();
      explain(new Map());
    } catch (error) {
      explain(await problemsOf(error));
    }
  }

  /**
   * Shows the design, once `prepare` has set other fields. Keystrokes that come while it builds make one more build, not one each.
   * @param {() => unknown} [prepare]
   */
  function update(prepare) {
    waiting++;
    byId("result").ariaBusy = "true";
    queue = queue.then(async () => {
      await prepare?.();
      if (--waiting === 0) await show();
      byId("result").ariaBusy = String(waiting > 0);
    });
  }

  /** What else changes with a field. @type {Record<string, () => unknown>} */
  const consequences = {
    async Unit() {
      const lengths = await read(values.Unit ?? "mm");
      write(Object.fromEntries(LENGTHS.map((id) => [id, lengths[id]])));
      values.Unit = unit();
    },
    async kind() {
      const now = await read(unit());
      const left = OF_KINDS[now.kind === "door" ? "window" : "door"];
      for (const id of Object.keys(left)) left[id] = now[id];
      write(OF_KINDS[now.kind ?? "door"]);
    },
    product() {
      const product = products.find(({ name }) => name === field("product").value);
      write(product ? { kind: product.kind, Width: `${product.width} m`, Height: `${product.height} m` } : OF_KINDS[field("kind").value]);
    },
  };

  function showGallery() {
    for (const { name, paths } of products) {
      const picture = document.createElementNS("http://www.w3.org/2000/svg", "svg");
      const choose = () => {
        field("product").value = name;
        byId("gallery").removeAttribute("open");
        lastEdited = "product";
        update(consequences.product);
      };
      byId("gallery-items").append(make("button", { type: "button", onclick: choose }, picture, name));
      showSymbol(picture, paths);
    }
  }

  field("product").append(...products.map(({ name }) => new Option(name)));
  // A picture can be measured only once it is in sight.
  byId("gallery").addEventListener("toggle", showGallery, { once: true });
  byId("form").onsubmit = () => false;
  byId("form").oninput = ({ target }) => {
    lastEdited = /** @type {Element} */ (target).id;
    update(consequences[lastEdited]);
  };
  onDownload("design-files", (name) =>
    helper.download(field("kind").value, { name, unit: unit() }).catch((error) => explain(new Map([[lastEdited, messageOf(error)]]))),
  );
  return () => update(loadFromAddress);
}
