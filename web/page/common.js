// What both views need: their workers, and downloads.
/** @import { jobs } from "./worker.js" */

/** @type {<T extends Element = HTMLElement>(id: string) => T} */
export const byId = (id) => /** @type {never} */ (document.getElementById(id));

/** @type {(tag: string, properties: object, ...children: (Node | string)[]) => HTMLElement} */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

async function compileModule() {
  const text = atob(byId("module").textContent);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

const compiledModule = compileModule();
const workerScript = URL.createObjectURL(new Blob([byId("worker").textContent], { type: "text/javascript" }));

/** A worker, which answers in the order that it is asked. */
export class Helper {
  #worker = new Worker(workerScript);
  /** @type {{resolve(result: never): void, reject(error: Error): void}[]} */ #waiting = [];
  #started = compiledModule.then((module) => this.#post("start", module));

  /** @param {(stage: string, share?: number) => void} [onStage] */
  constructor(onStage) {
    this.#worker.onmessage = ({ data }) => {
      if (data.stage) onStage?.(data.stage, data.share);
      else if ("error" in data) this.#waiting.shift()?.reject(new Error(data.error));
      else this.#waiting.shift()?.resolve(/** @type {never} */ (data.result));
    };
    this.#worker.onerror = ({ message }) => this.#waiting.splice(0).forEach(({ reject }) => reject(new Error(message || "the worker has stopped")));
  }

  /** @type {(job: string, asked: unknown) => Promise<never>} */
  #post(job, asked) {
    this.#worker.postMessage({ job, asked });
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /**
   * @template {keyof typeof jobs} Job
   * @param {Job} job
   * @param {Parameters<(typeof jobs)[Job]>[0]} asked
   * @returns {Promise<Awaited<ReturnType<(typeof jobs)[Job]>>>}
   */
  async ask(job, asked) {
    await this.#started;
    return this.#post(job, asked);
  }

  /**
   * Saves one of the worker's files, under a name that starts with `stem`.
   * @param {string} stem
   * @param {Parameters<typeof jobs.file>[0]} asked
   */
  async download(stem, asked) {
    /** How long a browser may take to start saving, in milliseconds. */
    const PATIENCE = 60_000;
    const { ending, blob } = await this.ask("file", asked);
    const href = URL.createObjectURL(blob);
    Object.assign(document.createElement("a"), { href, download: stem + ending }).click();
    setTimeout(() => URL.revokeObjectURL(href), PATIENCE);
  }

  /** What it was asked is never answered. */
  stop() {
    this.#worker.terminate();
  }
}

/** @type {(holder: string, save: (name: string) => void) => void} */
export function onDownload(holder, save) {
  for (const button of byId(holder).querySelectorAll("button")) button.onclick = () => save(button.dataset.file ?? "");
}
