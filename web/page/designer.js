// The view that builds one door or window at each keystroke.
/** @import { Linework, Mesh, Row } from "../package/index.js" */
import { Helper, byId, messageOf, onDownload } from "./common.js";
import { entryOf } from "./entry.js";

/** @typedef {HTMLInputElement | HTMLSelectElement} Field */

/** What the fields become when the kind is changed. */
const STARTS = {
  door: { Width: "1000", Height: "2100", LiningSection: "" },
  window: { Width: "1230", Height: "1480", LiningSection: "timber-68" },
};

/** The fields that hold a length. */
const LENGTHS = ["Width", "Height", "HeadRise", "StileWidth", "left", "right", "top", "LiningThickness"];
const INCH = 0.0254;

/**
 * A message in the words of the form.
 * @param {string} message
 */
function inFormWords(message) {
  /** @param {string} key */
  const labelled = (key) => {
    const label = document.querySelector(`#form [for=${key.replace(/^Overall/, "")}]:has(+ :enabled)`)?.textContent;
    return label ? `“${label}”` : key.replace(/\B[A-Z]/g, " $&").toLowerCase();
  };
  return message
    .replace(/^(door|window): /, "")
    .replace(/the sizes of \d+ cells do not fit the (.*) that their bars leave/, "the lights leave no room, of the $1 that there are")
    .replace(/\b([A-Z][a-z]+){2,}\b/g, labelled);
}

/** @type {(row: Row, isInches: boolean) => void} */
function showFigures(row, isInches) {
  const length = (/** @type {number} */ metres) => (isInches ? `${(metres / INCH).toFixed(2)} in` : `${Math.round(metres * 1000)} mm`);
  /** @type {[caption: string, field: string, text: (value: number) => string][]} */
  const all = [
    ["Clear width", "clear_width", length],
    ["Clear height", "clear_height", length],
    ["Glass", "glass_area", (value) => `${value.toFixed(2)} m²`],
    ["U-value", "u_value_calculated", (value) => `${value.toFixed(2)} W/(m² K)`],
  ];
  const figures = all.filter(([, field]) => row.kind === "door" || !field.startsWith("clear")).map(([caption, field, text]) => {
    const [value, holder] = [row[field], document.createElement("div")];
    const isKnown = typeof value === "number";
    const textContent = isKnown ? text(value) + (row.basis[field] === "assumed" ? ", assumed" : "") : `unknown: ${row.unknown[field] ?? "a value is missing"}`;
    holder.append(Object.assign(document.createElement("dt"), { textContent: caption }));
    holder.append(Object.assign(document.createElement("dd"), { id: field, textContent, className: isKnown ? "" : "unknown" }));
    return holder;
  });
  byId("figures").replaceChildren(...figures);
  const usual = Object.entries(row.defaults).map(([key, value]) => `${key} ${length(value)}`);
  const isAssumed = usual.length > 0 && Object.values(row.basis).includes("assumed");
  const said = [...row.findings.map(({ message }) => message), ...(isAssumed ? [`Assumed: ${usual.join(", ")}. A section settles these.`] : [])];
  byId("warnings").replaceChildren(...said.map((message) => Object.assign(document.createElement("li"), { textContent: inFormWords(message) })));
}

/** @type {(id: string, symbol: Linework) => void} */
function showSymbol(id, { paths }) {
  /** Round the symbol, in metres. */
  const MARGIN = 0.08;
  /** @type {SVGSVGElement} */ const svg = byId(id);
  const lines = paths.map(({ pen, d }) => {
    const path = document.createElementNS(svg.namespaceURI, "path");
    for (const [name, value] of Object.entries({ d, class: pen, transform: "scale(1 -1)" })) path.setAttribute(name, value);
    return path;
  });
  svg.replaceChildren(...lines);
  const { x, y, width, height } = svg.getBBox();
  svg.setAttribute("viewBox", [x - MARGIN, y - MARGIN, width + 2 * MARGIN, height + 2 * MARGIN].join(" "));
}

/**
 * A mesh as the report's viewer takes it.
 * @param {Mesh} mesh
 */
function solidOf({ positions, indices, parts, joints, matrix }) {
  const own = parts.map(({ start, count, color, opacity, joint }) => ({ end: (start + count) / 3, colour: color.map((share) => share * 255), clear: opacity < 0.9, joint }));
  return { caption: "Drag to turn it", shape: { xyz: positions, indices, parts: own, joints }, map: [0, 4, 8, 12].map((at) => matrix.slice(at, at + 3)) };
}

/** @returns {() => void} Builds it anew. */
export function startDesigner() {
  const [helper, camera, note] = [new Helper(), {}, Object.assign(document.createElement("span"), { id: "problem", className: "error", role: "alert" })];
  const fields = /** @type {Field[]} */ ([...byId("form").querySelectorAll("input, select")]);
  const field = (/** @type {string} */ id) => /** @type {Field} */ (byId(id));
  let [edited, isBusy, isDue] = [field("Width"), false, false];
  /** @type {Field | undefined} */ let blamed;

  /** Puts a problem beside the field whose change brought it. */
  function explain(/** @type {string} */ problem) {
    const wasSame = note.textContent === problem;
    for (const name of ["aria-invalid", "aria-describedby"]) blamed?.removeAttribute(name);
    blamed = problem ? (wasSame && blamed ? blamed : edited) : undefined;
    blamed?.setAttribute("aria-invalid", "true");
    blamed?.setAttribute("aria-describedby", note.id);
    blamed?.after(note);
    note.textContent = problem;
    byId("result").classList.toggle("stale", Boolean(problem));
    for (const button of byId("design-files").querySelectorAll("button")) button.disabled = Boolean(problem);
  }

  async function build() {
    const kind = field("kind").value === "door" ? "door" : "window";
    /** @type {Record<string, boolean>} */
    const idle = { LiningThickness: field("LiningSection").value !== "", HeadRise: ["rectangle", "round", "half-round"].includes(field("Outline").value) };
    for (const own of fields) {
      const holder = /** @type {HTMLElement} */ (own.parentElement);
      holder.hidden = (holder.dataset.kind ?? kind) !== kind;
      own.disabled = holder.hidden || (idle[own.id] ?? false);
    }
    const keys = entryOf(Object.fromEntries(fields.map((own) => [own.id, (!own.disabled && own.value.trim()) || undefined])));
    const { row, mesh, plan, elevation } = await helper.ask("design", { kind, keys });
    showFigures(row, field("Unit").value === "in");
    showSymbol("plan", plan);
    showSymbol("elevation", elevation);
    const setOpen = showSolids(byId("solid"), [solidOf(mesh)], camera);
    const draw = () => setOpen(Number(field("open").value));
    byId("open").oninput = draw;
    draw();
  }

  // Keystrokes that come while it builds make one more build, not one each.
  async function update() {
    isDue = true;
    if (isBusy) return;
    byId("result").ariaBusy = "true";
    for (isBusy = true; isDue; ) {
      isDue = false;
      await build().then(() => explain(""), (error) => explain(inFormWords(messageOf(error))));
    }
    isBusy = false;
    byId("result").ariaBusy = "false";
  }

  /** @type {(ids: string[], factor: number) => void} */
  function convert(ids, factor) {
    const digits = field("Unit").value === "in" ? 2 : 0;
    for (const own of ids.map(field).filter(({ value }) => Number(value))) own.value = String(Number((Number(own.value) * factor).toFixed(digits)));
  }

  byId("form").onsubmit = () => false;
  byId("form").oninput = ({ target }) => {
    edited = /** @type {Field} */ (target);
    const perMillimetre = field("Unit").value === "in" ? 1e-3 / INCH : 1;
    if (edited.id === "kind") {
      for (const [id, value] of Object.entries(edited.value === "door" ? STARTS.door : STARTS.window)) field(id).value = value;
      convert(["Width", "Height"], perMillimetre);
    }
    if (edited.id === "Unit") convert(LENGTHS, perMillimetre === 1 ? INCH * 1e3 : perMillimetre);
    update();
  };
  onDownload("design-files", (name) => helper.download(field("kind").value, { name }).catch((error) => explain(messageOf(error))));
  return update;
}
