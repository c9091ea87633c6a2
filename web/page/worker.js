// All work on a model, away from the page's thread. A message names one of `jobs`.
/** @import * as Api from "../package/index.js" */
import { instantiate } from "../package/documents.js";
import { bind } from "../package/model.js";

/** @type {WebAssembly.Module} */ let compiled;
/** @type {Api.Model} */ let model;
/** @type {Api.CheckOptions} */ let checks = {};
const jamb = bind(async () => ({ instantiate, module: compiled }));

/** @type {(stage: string, share?: number) => void} */
const tell = (stage, share) => postMessage({ stage, share });

/** @param {Api.Model} next */
function keep(next) {
  model?.free();
  model = next;
}

/** @type {Record<string, (storey: string) => [ending: string, content: BlobPart | Promise<BlobPart>]>} */
const files = {
  workbook: () => [".xlsx", model.xlsx()],
  plans: () => ["-plans.pdf", model.pdf()],
  types: () => ["-types.pdf", model.pdf({ of: "types" })],
  plan(storey) {
    const plan = model.plans({ tags: true }).find(({ name }) => name === storey);
    if (!plan) throw new Error("the model has nothing to draw in a plan");
    return [`-${storey}.dxf`, plan.dxf];
  },
  elevation: () => [".dxf", model.elevations({ sections: true, scale: 10 }).dxf],
  glb: () => [".glb", model.glb({ parts: true })],
  bcf: () => [".bcf", model.bcf(checks)],
  report: () => [".html", model.report(checks)],
  ifc: () => [".ifc", model.ifc()],
  step: () => [".step", model.step()],
  catalogue: () => [".toml", model.catalogue()],
  cutlist: () => ["-cuts.xlsx", model.xlsx({ of: "cutlist" })],
};

export const jobs = {
  /** @param {WebAssembly.Module} module */
  start(module) {
    compiled = module;
  },

  /** @param {{file: File, rules?: string, options: Api.OpenOptions}} asked */
  async read({ file, rules, options }) {
    /** How often the progress is told: enough for a bar. */
    const STEPS = 50;
    tell(`Reading ${file.name}`);
    /** @type {Api.OpenOptions["onProgress"]} */
    const onProgress = (done, count) => done % Math.ceil(count / STEPS) === 0 && tell(`Building ${done} of ${count} doors and windows`, done / count);
    keep(await jamb.open(file, { ...options, onProgress }));
    tell("Recognising, checking and drawing");
    checks = { rules };
    return { report: new TextDecoder().decode(await model.report(checks)), storeys: model.plans({ walls: false }).map((plan) => plan.name) };
  },

  /** @param {{kind: Api.Kind, keys: Api.Keys}} asked */
  async design({ kind, keys }) {
    keep(await jamb[kind](keys));
    return { row: model.schedule().elements[0], mesh: model.meshes()[0], plan: model.symbols()[0], elevation: model.symbols({ view: "elevation" })[0] };
  },

  /** @param {{name: string, storey?: string}} asked */
  async file({ name, storey = "" }) {
    const [ending, content] = files[name](storey);
    return { ending, blob: new Blob([await content]) };
  },
};

let earlier = Promise.resolve();
onmessage = (/** @type {MessageEvent<{job: keyof typeof jobs, asked: never}>} */ { data }) => {
  earlier = earlier
    .then(async () => postMessage({ result: await jobs[data.job](data.asked) }))
    .catch((error) => postMessage({ error: error.message }));
};
