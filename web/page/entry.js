// From the designer's fields to the keys of a catalogue's entry.
/** @import { Keys, Value } from "../package/index.js" */

/** The fields that are keys as they stand. */
const PLAIN_KEYS = ["Unit", "Width", "Height", "Outline", "HeadRise", "LiningSection", "LiningThickness", "StileWidth", "Glazing", "Ug", "Uf", "Upanel", "Psi"];
const PARTITIONINGS = ["SINGLE_PANEL", "DOUBLE_PANEL_VERTICAL", "TRIPLE_PANEL_VERTICAL"];
const MOST_SASHES = 8;

/** @param {string} operation */
const otherHand = (operation) => operation.replace(/LEFT|RIGHT/, (hand) => (hand === "LEFT" ? "RIGHT" : "LEFT"));

/**
 * @param {Record<string, string | undefined>} fields Those that are empty or do not apply are undefined.
 * @returns {Keys}
 */
export function entryOf(fields) {
  if (!fields.Width || !fields.Height) throw new Error("a width and a height are needed");
  const [left, right, top] = [fields.left, fields.right, fields.top].map((length) => (length && Number(length) !== 0 ? [{ fill: "glazing", length }] : []));
  const count = Number(fields.sashes ?? 1);
  if (!Number.isInteger(count) || count < 1 || count > MOST_SASHES) throw new Error(`there can be 1 to ${MOST_SASHES} sashes`);
  const first = fields.Operation ?? fields.PanelOperation ?? "";
  const panels = Array.from({ length: count }, (_, index) => (index % 2 ? otherHand(first) : first));
  /** @type {Record<string, Value>} */
  const keys = { Name: fields.kind === "door" ? "Door" : "Window", ...Object.fromEntries(PLAIN_KEYS.map((key) => [key, fields[key]])) };
  for (const key of ["GlazingColumns", "GlazingRows"]) keys[key] = fields[key] === "1" ? undefined : fields[key];
  if (left.length + right.length + top.length === 0 && count <= PARTITIONINGS.length) {
    return fields.kind === "door" ? { ...keys, Operation: first } : { ...keys, Partitioning: PARTITIONINGS[count - 1], PanelOperation: panels };
  }
  const across = [...left, ...panels, ...right];
  const below = across.length > 1 ? { across } : { fill: first };
  return { ...keys, Operation: fields.Operation, Grid: top.length ? { up: [below, ...top] } : below };
}
