// The bar that changes the selected door or window of a model.
/** @import { Change } from "../package/index.js" */
/** @import { Shown } from "./worker.js" */
import { byId, make } from "./common.js";

/** @param {(change?: Change) => void} apply With no change, it undoes the last one. */
export function startEditor(apply) {
  /** @type {HTMLInputElement} */ const width = byId("edit-width");
  /** @type {HTMLInputElement} */ const height = byId("edit-height");
  /** @type {HTMLSelectElement} */ const type = byId("edit-type");
  /** @type {Shown["elements"]} */ let elements = [];
  let only = "";

  /** @param {HTMLInputElement} field */
  const ifChanged = (field) => (field.value.trim() === field.defaultValue ? undefined : field.value);

  byId("flip-hand").onclick = () => apply({ only, flip: "hand" });
  byId("flip-facing").onclick = () => apply({ only, flip: "facing" });
  byId("undo").onclick = () => apply();
  type.onchange = () => apply({ only, type: type.value });
  byId("edit").onsubmit = () => {
    const sizes = { Width: ifChanged(width), Height: ifChanged(height) };
    if (Object.values(sizes).some((size) => size !== undefined)) apply({ only, set: sizes });
    return false;
  };

  return {
    /** @param {Shown} shown */
    show({ elements: all, changes, said }) {
      elements = all;
      byId("edit").hidden = all.length === 0;
      byId("edited").replaceChildren(...said.map((line) => make("li", { textContent: line })));
      for (const id of ["undo", "changed-ifc"]) /** @type {HTMLButtonElement} */ (byId(id)).disabled = changes === 0;
      byId("changed-ifc").hidden = all.length === 0;
    },

    /** @param {string | undefined} globalId */
    select(globalId) {
      const element = elements.find((own) => own.global_id === globalId);
      /** @type {HTMLFieldSetElement} */ (byId("edit-fields")).disabled = !element;
      if (!element) return;
      only = element.global_id;
      byId("edit-label").textContent = `Change ${element.label}`;
      for (const [field, metres] of /** @type {const} */ ([[width, element.width], [height, element.height]])) {
        field.value = field.defaultValue = metres === null ? "" : String(Number((metres * 1e3).toFixed(1)));
      }
      const names = new Set(elements.flatMap((own) => (own.kind === element.kind && own.type_name ? [own.type_name] : [])));
      const options = [...names].sort().map((name) => new Option(name, name, false, name === element.type_name));
      type.replaceChildren(...(element.type_name ? [] : [new Option("none", "")]), ...options);
    },
  };
}
