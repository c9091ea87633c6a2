// All work on a model, away from the page's thread. A message names one of `jobs`.
/** @import * as Api from "../package/index.js" */
/** @import { Instance } from "../package/native.js" */
import { instantiate } from "../package/documents.js";
import { bind } from "../package/model.js";

/**
 * @typedef {object} Shown What the page shows of a model.
 * @property {string} report
 * @property {Pick<Api.Row, "global_id" | "label" | "kind" | "type_name" | "width" | "height">[]} elements Those that can be changed.
 * @property {number} changes How many can be undone.
 * @property {string[]} said What the last change did, and what it caused.
 */

/** @type {WebAssembly.Module} */ let compiled;
/** @type {Instance} */ let instance;
/** @type {Api.Model} */ let model;
/** @type {Api.Model} */ let products;
/** @type {Api.CheckOptions} */ let checks = {};
/** The file as it was read, and after each change. @type {File[]} */ let revisions = [];

/** @param {WebAssembly.Module} module */
async function instantiateForPage(module) {
  instance = await instantiate(module);
  instance.use_words_of_page();
  return instance;
}

const jamb = bind(async () => ({ instantiate: instantiateForPage, module: compiled }));

/** @type {(stage: string, share?: number) => void} */
const tell = (stage, share) => postMessage({ stage, share });

/** @param {Api.Model} next */
function keep(next) {
  model?.free();
  model = next;
}

/** @type {Record<string, (asked: {plan: number, unit: Api.Unit}) => [ending: string, content: BlobPart | Promise<BlobPart>]>} */
const files = {
  workbook: () => [".xlsx", model.xlsx(checks)],
  schedule: () => ["-schedule.pdf", model.pdf({ of: "schedule" })],
  plans: () => ["-plans.pdf", model.pdf({ findings: true, ...checks })],
  types: () => ["-types.pdf", model.pdf({ of: "types" })],
  plan({ plan }) {
    const { name, dxf } = model.plans({ tags: true, findings: true, ...checks })[plan];
    return [`-${name}.dxf`, dxf];
  },
  elevation: ({ unit }) => [".dxf", model.elevations({ sections: true, scale: 10, unit }).dxf],
  glb: () => [".glb", model.glb({ parts: true })],
  bcf: () => [".bcf", model.bcf(checks)],
  report: () => [".html", model.report(checks)],
  changed: () => ["-changed.ifc", revisions[revisions.length - 1]],
  ifc: () => [".ifc", model.ifc()],
  step: () => [".step", model.step()],
  catalogue: () => [".toml", model.catalogue()],
  cutlist: ({ unit }) => ["-cuts.xlsx", model.xlsx({ of: "cutlist", unit })],
};

/** @type {(file: File, options?: Api.OpenOptions) => Promise<void>} */
async function open(file, options) {
  /** How often the progress is told: enough for a bar. */
  const STEPS = 50;
  tell(`Reading ${file.name}`);
  /** @type {Api.OpenOptions["onProgress"]} */
  const onProgress = (done, count) => done % Math.ceil(count / STEPS) === 0 && tell(`Building ${done} of ${count} doors and windows`, done / count);
  keep(await jamb.open(file, { ...options, onProgress }));
}

export const jobs = {
  /** @param {WebAssembly.Module} module */
  start(module) {
    compiled = module;
  },

  /** @param {{file: File, rules?: string, options: Api.OpenOptions}} asked */
  async read({ file, rules, options }) {
    await open(file, options);
    revisions = [file];
    return jobs.show({ rules });
  },

  /** @type {(asked: {rules?: string, said?: string[]}) => Promise<Shown>} */
  async show({ rules, said = [] }) {
    tell("Recognising, checking and drawing");
    checks = { rules };
    const rows = /\.ifc(zip)?$/i.test(revisions[0].name) ? model.schedule().elements.filter((row) => !row.is_type) : [];
    return {
      report: new TextDecoder().decode(await model.report(checks)),
      elements: rows.map(({ global_id, label, kind, type_name, width, height }) => ({ global_id, label, kind, type_name, width, height })),
      changes: revisions.length - 1,
      said,
    };
  },

  /**
   * Makes a change, or with none undoes the last.
   * @param {{change?: Api.Change, rules?: string}} asked
   */
  async edit({ change, rules }) {
    /** @type {string[]} */ let said = [];
    if (change) {
      const { ifc, actions, notes, findings } = await model.edit({ change: [change] });
      said = [...actions, ...notes, ...findings.map(({ message }) => `Now ${message}`)];
      if (actions.length) revisions.push(new File([ifc], revisions[0].name));
    } else if (revisions.length > 1) {
      revisions.pop();
    }
    await open(revisions[revisions.length - 1]);
    return jobs.show({ rules, said });
  },

  /**
   * Opens the catalogue of the gallery.
   * @param {string} catalogue
   */
  async products(catalogue) {
    products = await jamb.open(catalogue);
    const symbols = products.symbols({ view: "elevation" });
    return products.schedule().elements.map(({ name, kind, width, height }, index) => ({ name: name ?? "", kind, width, height, paths: symbols[index].paths }));
  },

  /**
   * The metres of each text. One that is no length has none.
   * @param {{texts: string[], unit: string}} asked
   */
  lengths({ texts, unit }) {
    return texts.map((text) => instance.metres_of(text, unit));
  },

  /**
   * With a `product`, the keys change the one of the gallery at that index.
   * @param {{kind: Api.Kind, keys: Api.Keys, product?: number, unit: Api.Unit}} asked
   */
  async design({ kind, keys, product, unit }) {
    keep(await jamb[kind](product === undefined ? keys : products.entry(product, keys)));
    return { row: model.schedule().elements[0], mesh: model.meshes()[0], plan: model.symbols()[0], elevation: model.elevations({ unit }).svg };
  },

  /** @param {{name: string, plan?: number, unit?: Api.Unit}} asked */
  async file({ name, plan = 0, unit = "mm" }) {
    const [ending, content] = files[name]({ plan, unit });
    return { ending, blob: new Blob([await content]) };
  },
};

let earlier = Promise.resolve();
onmessage = (/** @type {MessageEvent<{job: keyof typeof jobs, asked: never}>} */ { data }) => {
  earlier = earlier
    .then(async () => postMessage({ result: await jobs[data.job](data.asked) }))
    .catch((error) => postMessage({ error: error.message }));
};
