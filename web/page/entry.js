// From the designer's fields to the keys of a catalogue's entry, and the limits that only a designer needs.
/** @import { Keys, Row, Value } from "../package/index.js" */

/** @typedef {Record<string, string | undefined>} Values By the ids of the fields. A length has its unit, and an empty field is undefined. */

/** The fields that also change a product of the gallery, and the further ones that are keys as they stand. */
const OF_PRODUCTS = ["Width", "Height", "Glazing", "Ug", "Uf", "Upanel", "Psi"];
const OF_OWN = ["Outline", "HeadRise", "LiningSection", "LiningThickness", "StileWidth"];
const ONLY_OF = { door: ["Operation", "StileWidth", "Upanel"], window: ["PanelOperation", "sashes"] };
const PARTITIONINGS = ["SINGLE_PANEL", "DOUBLE_PANEL_VERTICAL", "TRIPLE_PANEL_VERTICAL"];
const MOST_SASHES = 8;
/** @type {Record<string, string>} */
const GLAZING_WORDS = { single: "4", double: "4-16-4", triple: "4-12-4-12-4" };
/** The most that a real part lets through: a single sheet of glass has 5.8 W/(m² K), and the worst spacer 0.11 W/(m K). */
const MOST_HEAT = { Ug: 7, Uf: 7, Upanel: 7, Psi: 0.5 };
/** The lowest door that a top light may leave, in metres. */
const LOWEST_DOOR = 1.2;

/**
 * Whether a field belongs to another kind of design.
 * @type {(id: string, values: Values) => boolean}
 */
export function isForeign(id, { kind, product }) {
  const isOfAll = ["product", "Unit", ...OF_PRODUCTS].includes(id);
  return ONLY_OF[kind === "door" ? "window" : "door"].includes(id) || (product !== undefined && !isOfAll);
}

/**
 * Whether another field leaves it with no effect.
 * @type {(id: string, values: Values) => boolean}
 */
export function isIdle(id, { LiningSection, Outline = "" }) {
  return (id === "LiningThickness" && LiningSection !== undefined) || (id === "HeadRise" && ["rectangle", "round", "half-round"].includes(Outline));
}

/**
 * The thicknesses of its sheets and cavities, in millimetres.
 * @param {string} text
 */
function layersOf(text) {
  const known = GLAZING_WORDS[text.toLowerCase().replace(/\s*glaz\w*$/, "")] ?? text;
  const layers = known.split(/\s*[-–/+\s]\s*/).map((layer) => Number(layer.replace(",", ".")));
  if (layers.length % 2 === 0 || !layers.every((layer) => layer > 0)) {
    throw new Error("give the sheets and the cavities in millimetres, as in 4-16-4, or say single, double or triple");
  }
  return layers;
}

/**
 * Sashes hang in pairs, on their outer edges.
 * @type {(operation: string, count: number) => string[]}
 */
function sashesOf(operation, count) {
  if (!Number.isInteger(count) || count < 1 || count > MOST_SASHES) throw new Error(`there can be 1 to ${MOST_SASHES} sashes`);
  const hand = (/** @type {number} */ index) => (index % 2 || index === count - 1 ? "RIGHT" : "LEFT");
  return count === 1 ? [operation] : Array.from({ length: count }, (_, index) => operation.replace(/LEFT|RIGHT/, hand(index)));
}

/** @type {(all: Values) => Keys} */
export function entryOf(all) {
  const values = Object.fromEntries(Object.entries(all).filter(([id]) => !isForeign(id, all) && !isIdle(id, all)));
  if (!values.Width || !values.Height) throw new Error("a width and a height are needed");
  for (const [key, most] of Object.entries(MOST_HEAT)) {
    if (Number(values[key]?.replace(",", ".")) > most) throw new Error(`no real part has more than ${most}; is a decimal point missing?`);
  }
  /** @type {Record<string, Value>} */
  const keys = Object.fromEntries([...OF_PRODUCTS, ...OF_OWN].map((key) => [key, values[key]]));
  keys.Glazing = values.Glazing && layersOf(values.Glazing).join("-");
  if (all.product !== undefined) return keys;

  keys.Name = all.kind === "door" ? "Door" : "Window";
  for (const key of ["GlazingColumns", "GlazingRows"]) keys[key] = values[key] === "1" ? undefined : values[key];
  const [left, right, top] = [values.left, values.right, values.top].map((length) => (length && parseFloat(length) !== 0 ? [{ fill: "glazing", length }] : []));
  const panels = sashesOf(values.Operation ?? values.PanelOperation ?? "", Number(values.sashes ?? 1));
  if (left.length + right.length + top.length === 0 && panels.length <= PARTITIONINGS.length) {
    return all.kind === "door" ? { ...keys, Operation: panels[0] } : { ...keys, Partitioning: PARTITIONINGS[panels.length - 1], PanelOperation: panels };
  }
  const across = [...left, ...panels, ...right];
  const below = across.length > 1 ? { across } : { fill: panels[0] };
  return { ...keys, Operation: values.Operation, Grid: top.length ? { up: [below, ...top] } : below };
}

/**
 * Refuses a design that can be drawn, but that nobody could make or use.
 * @type {(values: Values, row: Row) => void}
 */
export function refuseIfUseless(values, { kind, clear_height, lining_depth }) {
  const millimetres = (/** @type {number} */ metres) => `${Math.round(metres * 1e3)} mm`;
  const glass = values.Glazing ? layersOf(values.Glazing).reduce((sum, layer) => sum + layer) / 1e3 : 0;
  if (typeof lining_depth === "number" && glass > lining_depth) {
    throw new Error(`the glazing unit is ${millimetres(glass)} thick, and the frame only ${millimetres(lining_depth)} deep`);
  }
  const hasTopLight = !isForeign("top", values) && parseFloat(values.top ?? "0") > 0;
  if (kind === "door" && hasTopLight && typeof clear_height === "number" && clear_height < LOWEST_DOOR) {
    throw new Error(`the top light leaves a door that is ${millimetres(clear_height)} high`);
  }
}
