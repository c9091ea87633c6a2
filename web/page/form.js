// The designer's fields: their values, their messages, and the link that holds them.
/** @import { Values } from "./entry.js" */
import { byId, make } from "./common.js";
import { isForeign, isIdle } from "./entry.js";
import { INCH } from "./result.js";

/** @typedef {HTMLInputElement | HTMLSelectElement} Field */

export const LENGTHS = ["Width", "Height", "HeadRise", "StileWidth", "left", "right", "top", "LiningThickness"];
export const field = (/** @type {string} */ id) => /** @type {Field} */ (byId(id));
const fields = /** @type {Field[]} */ ([...byId("form").querySelectorAll("input, select")]);
const defaults = new Map(fields.map(({ id, value }) => [id, value]));

/** @returns {Values} */
export const typedValues = () => Object.fromEntries(fields.map(({ id, value }) => [id, value.trim() || undefined]));

/**
 * Shows a length in the form's unit. It has so many digits that it comes back the same from the other unit.
 * @type {(id: string, metres: number) => void}
 */
export function setLength(id, metres) {
  field(id).value = String(Number(field("Unit").value === "in" ? (metres / INCH).toFixed(3) : (metres * 1e3).toFixed(1)));
}

/** @param {Values} values */
export function showApplicable(values) {
  for (const own of fields) {
    const holder = /** @type {HTMLElement} */ (own.parentElement);
    holder.hidden = isForeign(own.id, values);
    own.disabled = holder.hidden || isIdle(own.id, values);
  }
}

/** @param {Map<string, string>} problems By the ids of their fields. */
export function explain(problems) {
  for (const own of fields) {
    const id = `problem-${own.id}`;
    const problem = problems.get(own.id);
    if (document.getElementById(id)?.textContent === problem) continue;
    document.getElementById(id)?.remove();
    own.ariaInvalid = problem ? "true" : null;
    own.setAttribute("aria-describedby", problem ? id : "");
    if (problem) own.after(make("span", { id, className: "error", role: "alert", textContent: problem }));
  }
  byId("result").classList.toggle("stale", problems.size > 0);
  for (const button of byId("design-files").querySelectorAll("button")) button.disabled = problems.size > 0;
}

/** Puts the design into the page's address, so that a reload or a link gives it back. */
export function saveInAddress() {
  const changed = fields.filter(({ id, value }) => value !== defaults.get(id));
  const query = String(new URLSearchParams(changed.map(({ id, value }) => [id, value])));
  const hash = query ? `#design?${query}` : "#design";
  for (const id of ["to-design", "link"]) byId(id).setAttribute("href", hash);
  if (location.hash.startsWith("#design")) history.replaceState(null, "", hash);
}

export function loadFromAddress() {
  const query = new URLSearchParams(location.hash.split("?")[1]);
  for (const own of fields) {
    const wanted = query.get(own.id);
    const isOffered = own instanceof HTMLInputElement || [...own.options].some(({ value }) => value === wanted);
    own.value = (isOffered ? wanted : null) ?? defaults.get(own.id) ?? "";
  }
}
