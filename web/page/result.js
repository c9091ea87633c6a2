// What the designer shows of a design: its figures, its drawings and its solid.
/** @import { Linework, Mesh, Row } from "../package/index.js" */
import { byId, make } from "./common.js";

export const INCH = 0.0254;

/** @type {(metres: number, unit: string) => string} */
const lengthIn = (metres, unit) => (unit === "in" ? `${Number((metres / INCH).toFixed(2))} in` : `${Math.round(metres * 1e3)} mm`);

/**
 * A message in the words and the unit of the form.
 * @type {(message: string, unit: string) => string}
 */
export function inFormWords(message, unit) {
  /** @param {string} key */
  const labelled = (key) => {
    const label = document.querySelector(`#form [for=${key.replace(/^Overall/, "")}]:has(+ :enabled)`)?.textContent;
    return label ? `“${label}”` : key.replace(/\B[A-Z]/g, " $&").toLowerCase();
  };
  return message
    .replace(/^(door|window): /, "")
    .replace(/the sizes of \d+ cells do not fit the (.*) that their bars leave/, "the lights leave no room, of the $1 that there are")
    .replace(/\b(([A-Z][a-z]+){2,}|U[gf]|Upanel|Psi)\b/g, labelled)
    .replace(/(\d+(?:\.\d+)?) mm\b/g, (same, number) => (unit === "in" ? lengthIn(number / 1e3, unit) : same));
}

/** @type {(row: Row, unit: string) => void} */
export function showFigures(row, unit) {
  const length = (/** @type {number} */ metres) => lengthIn(metres, unit);
  const area = (/** @type {number} */ metres) => (unit === "in" ? `${(metres / (12 * INCH) ** 2).toFixed(1)} ft²` : `${metres.toFixed(2)} m²`);
  const ofDoors = [
    { field: "leaf_widths", caption: "Leaf", text: length },
    { field: "clear_width", caption: "Clear width", text: length },
    { field: "clear_height", caption: "Clear height", text: length },
  ];
  const ofAll = [
    { field: "glass_area", caption: "Glass", text: area },
    { field: "u_value_calculated", caption: "U-value", text: (/** @type {number} */ value) => `${value.toFixed(2)} W/(m² K)` },
  ];
  const figures = [...(row.kind === "door" ? ofDoors : []), ...ofAll].map(({ field, caption, text }) => {
    const values = [row[field]].flat().filter((value) => typeof value === "number");
    const known = values.map(text).join(" + ") + (row.basis[field] === "assumed" ? ", assumed" : "");
    const textContent = values.length ? known : `unknown: ${inFormWords(row.unknown[field] ?? "a value is missing", unit)}`;
    return make("div", {}, make("dt", { textContent: caption }), make("dd", { id: field, textContent, className: values.length ? "" : "unknown" }));
  });
  byId("figures").replaceChildren(...figures);

  // The place of a mullion or a transom is a share, and no length.
  const usual = Object.entries(row.defaults).filter(([key]) => !/^(First|Second)/.test(key));
  const said = row.findings.map(({ message }) => message);
  if (usual.length && Object.values(row.basis).includes("assumed")) {
    said.push(`Assumed: ${usual.map(([key, value]) => `${key} ${length(value)}`).join(", ")}.`);
  }
  byId("warnings").replaceChildren(...said.map((message) => make("li", { textContent: inFormWords(message, unit) })));
}

/**
 * Draws into an SVG element, and fits its view to that if it is in sight.
 * @type {(svg: SVGSVGElement, paths: Linework["paths"]) => void}
 */
export function showSymbol(svg, paths) {
  /** Round the symbol, in metres. */
  const MARGIN = 0.08;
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
 * Shows the lines and the dimensions of a sheet of one type, without its legend and its caption.
 * @param {string} text A document of SVG.
 */
export function showElevation(text) {
  /** Round the lines, in millimetres of the sheet: room for the figure of a dimension. */
  const MARGIN = 3;
  const svg = /** @type {SVGSVGElement} */ (new DOMParser().parseFromString(text, "image/svg+xml").querySelector("svg"));
  byId("elevation").replaceChildren(svg);
  svg.querySelector(".paper")?.remove();
  const labels = [...svg.querySelectorAll("text")];
  for (const label of labels) label.remove();
  const { x, y, width, height } = svg.getBBox();
  const isDimension = (/** @type {number} */ baseline) => baseline > y - MARGIN && baseline < y + height;
  svg.append(...labels.filter((label) => isDimension(Number(label.getAttribute("y")))));
  svg.setAttribute("viewBox", [x - MARGIN, y - MARGIN, width + 2 * MARGIN, height + 2 * MARGIN].join(" "));
}

/**
 * A mesh as the report's viewer takes it.
 * @param {Mesh} mesh
 */
export function solidOf({ positions, indices, parts, joints, matrix }) {
  const own = parts.map(({ start, count, color, opacity, joint }) => ({ end: (start + count) / 3, colour: color.map((share) => share * 255), clear: opacity < 0.9, joint }));
  return { caption: "Drag to turn it", shape: { xyz: positions, indices, parts: own, joints }, map: [0, 4, 8, 12].map((at) => matrix.slice(at, at + 3)) };
}
