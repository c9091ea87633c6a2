// The interface of index.d.ts, over modules that the caller knows how to load.
/** @import * as Api from "./index.js" */
/** @import * as Native from "./native.js" */

/** One WebAssembly module, which is loaded on first use. */
class Engine {
  /** @type {ReturnType<Native.Load> | undefined} */ #loaded;
  /** @type {Promise<Native.Instance> | undefined} */ #instance;
  #load;

  /** @param {Native.Load} load */
  constructor(load) {
    this.#load = load;
  }

  /**
   * @template T
   * @param {(instance: Native.Instance) => T} make
   */
  async make(make) {
    this.#instance ??= (this.#loaded ??= this.#load()).then(({ instantiate, module }) => instantiate(module));
    const instance = await this.#instance.catch((error) => {
      this.#loaded = this.#instance = undefined;
      throw error;
    });
    return this.run(() => make(instance));
  }

  /**
   * An instance that has trapped may have lost memory, so later models get a new one.
   * @template T
   * @param {() => T} work
   */
  run(work) {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
      this.#instance = undefined;
      throw new Error("jamb had to stop: the input needs more memory than WebAssembly has, or jamb has a fault", { cause: error });
    }
  }
}

/**
 * JSON would turn NaN into null, which means unset.
 * @param {object} [options]
 */
const json = (options) =>
  JSON.stringify(options ?? {}, (key, value) => {
    if (typeof value === "number" && !Number.isFinite(value)) throw Object.assign(new TypeError(`${key} is ${value}`), { key });
    if (ArrayBuffer.isView(value)) return Array.from(/** @type {Float64Array} */ (value));
    return value;
  });

/** @type {(call: string, keys: unknown) => void} */
function needsKeys(call, keys) {
  if (typeof keys !== "object" || keys === null || Array.isArray(keys)) throw new TypeError(`${call} takes an object with the keys of a catalogue`);
}

/** @param {Native.Arrays} arrays */
function unpacked(arrays) {
  const [floats, indices] = [arrays.floats(), arrays.indices()];
  /** @type {[[[number, number, number], [number, number], object][], [number, object][]]} */
  const [listed, uses] = JSON.parse(arrays.json());
  arrays.free();
  const shapes = listed.map(([[start, end, uvEnd], triangles, shared]) => ({
    positions: floats.subarray(start, (start + end) / 2),
    normals: floats.subarray((start + end) / 2, end),
    ...(uvEnd > end && { uv: floats.subarray(end, uvEnd) }),
    indices: indices.subarray(...triangles),
    ...shared,
  }));
  return uses.map(([shape, own]) => Object.assign(own, shapes[shape]));
}

/** @type {(bytes: Uint8Array) => any} */
const parsed = (bytes) => JSON.parse(new TextDecoder().decode(bytes));

/** The outputs that the core module writes. */
const LIGHT = /(^|\.)(glb|obj|stl|json|csv|svg|dxf|toml)$/;

/** @implements {Api.Model} */
class Model {
  /** @type {Native.Model | undefined} */ #native;
  /** @type {(instance: Native.Instance, input: Uint8Array) => Native.Model} */ #make;
  /** @type {Engine} */ #engine;
  /** @type {Engine} */ #documents;

  /**
   * @param {Native.Model} native
   * @param {(instance: Native.Instance, input: Uint8Array) => Native.Model} make Makes it again, in the module that writes documents.
   * @param {Engine} engine
   * @param {Engine} documents
   */
  constructor(native, make, engine, documents) {
    [this.#native, this.#make, this.#engine, this.#documents] = [native, make, engine, documents];
  }

  /**
   * @template T
   * @param {(native: Native.Model) => T} work
   */
  #run(work) {
    const native = this.#native;
    if (!native) throw new Error("the model has been freed");
    return this.#engine.run(() => work(native));
  }

  /** @type {(output: string, options?: object) => Api.Bytes} */
  #write = (output, options) => this.#run((native) => native.write(output, json(options)));

  /** @type {(output: string, options?: object) => any} */
  #parsed = (output, options) => parsed(this.#write(output, options));

  /** Itself once more, in the module that writes documents. */
  #twin() {
    const input = this.#run((native) => native.input());
    return this.#documents.make((instance) => this.#make(instance, input));
  }

  /**
   * Calls `work` with itself in the module that writes documents.
   * @template T
   * @param {(native: Native.Model) => T} work
   */
  async #inDocuments(work) {
    if (this.#engine === this.#documents) return this.#run(work);
    const twin = await this.#twin();
    // After a failure it is left to the collector: one that has trapped cannot be freed.
    const result = this.#documents.run(() => work(twin));
    twin.free();
    return result;
  }

  /** @type {(output: string, options?: object) => Promise<Api.Bytes>} */
  #document = (output, options) => this.#inDocuments((native) => native.write(output, json(options)));

  /** @type {Api.Model["edit"]} */
  edit = async (changes, { file, catalogue } = {}) => {
    const types = await (catalogue && Model.#own(catalogue).#twin());
    return this.#inDocuments((native) => {
      const applied = native.edit(json(changes), file === undefined ? file : bytesOf(file), types);
      const edited = { ifc: applied.ifc, ...JSON.parse(applied.report) };
      applied.free();
      return edited;
    });
  };

  /** @param {unknown} model */
  static #own(model) {
    if (model instanceof Model) return model;
    throw new TypeError("a model is needed, as open gives it");
  }

  /** @type {(newer: Api.Model, output: string, options?: object) => Promise<Api.Bytes>} */
  #compare = async (newer, output, options) => {
    const other = await Model.#own(newer).#twin();
    const bytes = await this.#inDocuments((native) => native.compare(other, output, json(options)));
    other.free();
    return bytes;
  };

  /** @type {Api.Model["diff"]} */ diff = async (newer) => parsed(await this.#compare(newer, "diff.json"));
  /** @type {Api.Model["diffPlans"]} */ diffPlans = async (newer, options) => parsed(await this.#compare(newer, "plans.json", options));
  /** @type {Api.Model["diffBytes"]} */ diffBytes = this.#compare;

  /** @type {(plans: boolean, options?: object) => Api.Drawing[]} */
  #drawings = (plans, options) => JSON.parse(this.#run((native) => native.drawings(plans, json(options))));

  get notes() {
    return this.#run((native) => native.notes());
  }

  /** @type {Api.Model["schedule"]} */ schedule = (options) => this.#parsed("schedule.json", options);
  /** @type {Api.Model["cutList"]} */ cutList = () => this.#parsed("cutlist.json");
  /** @type {Api.Model["check"]} */ check = (options) => this.#parsed("findings.json", options);
  /** @type {Api.Model["plans"]} */ plans = (options) => this.#drawings(true, options);
  /** @type {Api.Model["elevations"]} */ elevations = (options) => this.#drawings(false, options)[0];
  /** @type {Api.Model["glb"]} */ glb = (options) => this.#write("glb", options);
  /** @type {Api.Model["obj"]} */ obj = (options) => this.#write("obj", options);
  /** @type {Api.Model["stl"]} */ stl = (options) => this.#write("stl", options);
  /** @type {Api.Model["step"]} */ step = (options) => this.#document("step", options);
  /** @type {Api.Model["ifc"]} */ ifc = (options) => this.#document("ifc", options);
  /** @type {Api.Model["bcf"]} */ bcf = (options) => this.#document("findings.bcf", options);
  /** @type {Api.Model["report"]} */ report = (options) => this.#document("report.html", options);
  /** @type {Api.Model["catalogue"]} */ catalogue = () => this.#write("catalogue.toml");
  /** @type {Api.Model["csv"]} */ csv = ({ of = "schedule", ...options } = {}) => this.#write(`${of}.csv`, options);
  /** @type {Api.Model["xlsx"]} */ xlsx = ({ of = "schedule", ...options } = {}) => this.#document(`${of}.xlsx`, options);
  /** @type {Api.Model["pdf"]} */ pdf = ({ of = "plans", ...options } = {}) => this.#document(`${of}.pdf`, options);

  /** @type {(element: number | string) => number} */
  #index = (element) => {
    const index = typeof element === "string" ? this.#run((native) => native.find(element)) : element;
    if (index === undefined || !Number.isInteger(index) || index < 0) throw new Error(`there is no element ${element}`);
    return index;
  };

  /** @type {Api.Model["entry"]} */
  entry = (element, changes) => JSON.parse(this.#run((native) => native.entry(this.#index(element), changes && json(changes))));

  /** @type {Api.Model["entries"]} */
  entries = () => JSON.parse(this.#run((native) => native.entries()));

  /** @type {Api.Model["fit"]} */
  fit = (element) => JSON.parse(this.#run((native) => native.fit(this.#index(element))));

  /** @type {Api.Model["toBytes"]} */
  toBytes = async (format, options) => (LIGHT.test(format) ? this.#write(format, options) : this.#document(format, options));

  /** @type {Api.Model["meshes"]} */
  meshes = (options) => /** @type {Api.Mesh[]} */ (this.#run((native) => unpacked(native.meshes(json(options)))));

  /** @type {Api.Model["symbols"]} */
  symbols = ({ view = "plan", ...options } = {}) => {
    if (view !== "plan" && view !== "elevation") throw new Error('the option view must be "plan" or "elevation"');
    return /** @type {Api.Linework[]} */ (this.#run((native) => unpacked(native.symbols(view === "plan", json(options)))));
  };

  free() {
    this.#native?.free();
    this.#native = undefined;
  }
}

/** @param {unknown} input */
function bytesOf(input) {
  if (typeof input === "string" && input.includes("\n")) return new TextEncoder().encode(input);
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (Object.prototype.toString.call(input) === "[object ArrayBuffer]") return new Uint8Array(/** @type {ArrayBuffer} */ (input));
  throw new TypeError("open takes the content of a file: a Uint8Array, an ArrayBuffer, a Blob or text, and not its path");
}

/** @type {(options: string) => (instance: Native.Instance, input: Uint8Array) => Native.Model} */
const reopener = (options) => (instance, input) => instance.Model.open(input, options);

/**
 * A zip archive names its members at its end.
 * @param {Uint8Array} bytes
 */
const isWorkbook = (bytes) => bytes[0] === 0x50 && bytes[1] === 0x4b && new TextDecoder().decode(bytes.subarray(-(2 ** 18))).includes("xl/workbook.xml");

/**
 * The numbers of a column that has nothing else, with NaN for each gap.
 * @param {string} key
 * @param {unknown} column
 */
function numbersOf(key, column) {
  // A direction is a list of numbers too, but one value.
  if (/^[xz]_?axis$/i.test(key)) return undefined;
  if (ArrayBuffer.isView(column)) return Float64Array.from(/** @type {Float64Array} */ (column));
  const isNumeric = Array.isArray(column) && column.every((cell) => typeof cell === "number" || cell === null || cell === undefined);
  return isNumeric ? Float64Array.from(column, (cell) => cell ?? NaN) : undefined;
}

/** @type {(instance: Native.Instance, columns: Api.Columns, options?: object) => Api.BatchMesh} */
function meshOfColumns(instance, columns, options) {
  const all = Object.entries(columns).map(([key, column]) => ({ key, column, numbers: numbersOf(key, column) }));
  const others = json(Object.fromEntries(all.filter(({ numbers }) => !numbers).map(({ key, column }) => [key, column])));
  const settings = json(options);
  const native = instance.Columns.of(others);
  for (const { key, numbers } of all) if (numbers) native.add(key, numbers);
  const [mesh] = /** @type {Api.BatchMesh[]} */ (unpacked(native.mesh(settings)));
  // The parts follow the triangles in one buffer.
  return { ...mesh, parts: new Uint32Array(mesh.indices.buffer, mesh.indices.byteLength) };
}

/**
 * @param {Native.Load} loadCore
 * @param {Native.Load} [loadDocuments] None if the core module writes documents too.
 * @returns {Pick<typeof Api, "open" | "door" | "window" | "fromEntries" | "batch">}
 */
export function bind(loadCore, loadDocuments) {
  const core = new Engine(loadCore);
  const documents = loadDocuments ? new Engine(loadDocuments) : core;
  /** @type {(kind: string) => typeof Api.door} */
  const element = (kind) => async (keys, options) => {
    needsKeys(kind, keys);
    const texts = [json(keys), json(options)];
    const make = (/** @type {Native.Instance} */ instance) => instance.Model.of(kind, texts[0], texts[1]);
    return new Model(await core.make(make), make, core, documents);
  };
  return {
    door: element("door"),
    window: element("window"),
    async fromEntries(entries, options) {
      if (!Array.isArray(entries)) throw new TypeError("fromEntries takes a list of objects with the keys of a catalogue");
      entries.forEach((keys) => needsKeys("each entry", keys));
      const texts = [json(entries), json(options)];
      const make = (/** @type {Native.Instance} */ instance) => instance.Model.of_entries(texts[0], texts[1]);
      return new Model(await core.make(make), make, core, documents);
    },
    async batch(columns, options) {
      needsKeys("batch", columns);
      return core.make((instance) => meshOfColumns(instance, columns, options));
    },
    async open(input, { onProgress, ...options } = {}) {
      const bytes = input instanceof Blob ? new Uint8Array(await input.arrayBuffer()) : bytesOf(input);
      const text = json({ name: input instanceof File ? input.name : undefined, ...options });
      const engine = isWorkbook(bytes) ? documents : core;
      const native = await engine.make((instance) => instance.Model.open(bytes, text, onProgress && { step: onProgress }));
      return new Model(native, reopener(text), engine, documents);
    },
  };
}
