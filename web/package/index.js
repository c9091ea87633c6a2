// Finds the WebAssembly modules beside this file, in a browser, a worker or Node.
import { instantiate } from "./core.js";
import { bind } from "./model.js";

/** @param {URL} url */
async function compile(url) {
  return read(url).catch((cause) => {
    throw new Error(`${url} cannot be loaded (${cause.message}); after bundling, copy the .wasm files of jamb-ifc beside the bundle`, { cause });
  });
}

/** @param {URL} url */
async function read(url) {
  if (url.protocol === "file:") {
    // A name that bundlers do not follow.
    const files = "node:fs/promises";
    const { readFile } = await import(/* webpackIgnore: true */ /* @vite-ignore */ files);
    return WebAssembly.compile(await readFile(url));
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`status ${response.status}`);
  const canStream = response.headers.get("Content-Type") === "application/wasm";
  return canStream ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

const { open, door, window: makeWindow, fromEntries, batch } = bind(
  async () => ({ instantiate, module: await compile(new URL("./core.wasm", import.meta.url)) }),
  async () => ({ ...(await import("./documents.js")), module: await compile(new URL("./documents.wasm", import.meta.url)) }),
);

export { open, door, makeWindow as window, fromEntries, batch };
