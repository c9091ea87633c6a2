// Drives the page in Chromium, or in the browser that `JAMB_BROWSER` names.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { resolve } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";

const { launch } = await import(`./${process.env.JAMB_BROWSER ?? "chromium"}.cjs`);
export const browser = await launch();
after(() => browser.close());

const server = createServer((_, response) => response.setHeader("Content-Type", "text/html").end(readFileSync("jamb.html")));
await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
after(() => server.close().closeAllConnections());

export const ADDRESSES = { disk: pathToFileURL(resolve("jamb.html")).href, server: `http://127.0.0.1:${server.address().port}/` };

/** Runs `use` on a fresh page, which may neither log an error nor ask the network for anything but itself. */
export async function onPage(hash, use, viewport = { width: 1440, height: 900 }, address = ADDRESSES.disk) {
  const [page, errors] = [await browser.newPage({ viewport, offline: address === ADDRESSES.disk }), []];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(error.message));
  page.context().on("request", (request) => /^(file|data|blob):/.test(request.url()) || request.url() === address || errors.push(request.url()));
  await page.goto(address + hash);
  await use(page);
  assert.deepEqual(errors, []);
  await page.close();
}

/** `page` may be a frame. */
export async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(([name, text]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))], name));
    return transfer;
  }, [name, bytes.toString("base64")]);
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

/** Firefox's driver tells of no download, so there the file is taken from the link that the page follows. */
async function downloadInFirefox(page, name) {
  await page.evaluate(() => {
    globalThis.followed = new Promise((resolve) => {
      HTMLAnchorElement.prototype.click = function () {
        resolve(this.download);
      };
    });
    URL.createObjectURL = (blob) => ((globalThis.saved = blob), "blob:");
  });
  await page.getByRole("button", { name, exact: true }).press("Enter");
  const path = await page.evaluate(() => globalThis.followed);
  const text = await page.evaluate(async () => Array.from(new Uint8Array(await globalThis.saved.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(""));
  writeFileSync(path, text, "latin1");
  return path;
}

export async function download(page, name) {
  if (process.env.JAMB_BROWSER === "firefox") return downloadInFirefox(page, name);
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name, exact: true }).press("Enter")]);
  await file.saveAs(file.suggestedFilename());
  return file.suggestedFilename();
}

export const schedule = (path) => JSON.parse(spawnSync(process.env.JAMB, ["schedule", path, "--format", "json"]).stdout).elements;
export const settled = (page) => page.waitForSelector("#result[aria-busy=false]");
export const holds = (path, words) => assert.ok(readFileSync(path, "latin1").includes(words), `${path}: ${words}`);

export async function set(page, values) {
  for (const [id, value] of Object.entries(values)) {
    const field = page.locator(`#${id}`);
    // Firefox's driver would add to a number, and not replace it.
    const type = await field.evaluate((own) => (own.type === "number" && (own.value = ""), own.type));
    await (type === "select-one" ? field.selectOption(value) : field.fill(value));
    await settled(page);
  }
}
