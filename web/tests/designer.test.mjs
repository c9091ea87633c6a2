// Everyday jobs with the page's designer.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { ADDRESSES, download, holds, onPage, schedule, set, settled } from "./page.mjs";

const scenario = (name, use, address) => test(name, () => onPage("#design", async (page) => use(page, await settled(page)), undefined, address));
const valuesOf = (page, ...ids) => Promise.all(ids.map((id) => page.locator(`#${id}`).inputValue()));
const problems = (page) => page.locator("#form .error").evaluateAll((all) => Object.fromEntries(all.map((own) => [own.previousSibling.id, own.textContent])));

for (const [place, address] of Object.entries(ADDRESSES)) {
  scenario(`a design outlasts a reload, a visit to the other view, and a link, from a ${place}`, async (page) => {
    await set(page, { kind: "window", Unit: "in", Width: "40 1/2", sashes: "2" });
    const link = await page.locator("#link").evaluate((own) => own.href);
    const ways = [
      () => page.reload(),
      () => page.locator("#to-model").click().then(() => page.locator("#to-design").click()),
      () => page.goto("about:blank").then(() => page.goto(link)),
    ];
    for (const way of ways) {
      await way();
      await settled(page);
      assert.deepEqual(await valuesOf(page, "kind", "Unit", "Width", "sashes"), ["window", "in", "40 1/2", "2"]);
    }
  }, address);
}

scenario("another unit keeps every length", async (page) => {
  await set(page, { Width: "926,5", Height: "2,100" });
  await set(page, { Unit: "in" });
  assert.deepEqual(await valuesOf(page, "Width", "Height"), ["36.476", "82.677"]);
  await set(page, { Unit: "mm" });
  assert.deepEqual(await valuesOf(page, "Width", "Height"), ["926.5", "2100"]);
  await set(page, { Unit: "in" });
  await set(page, { Width: "36", top: "12 1/2" });
  await set(page, { Unit: "mm" });
  assert.deepEqual(await valuesOf(page, "Width", "top"), ["914.4", "317.5"]);
  await set(page, { Unit: "in" });
  assert.deepEqual(await valuesOf(page, "Width", "top"), ["36", "12.5"]);
});

scenario("each kind keeps its size and its section", async (page) => {
  await set(page, { Width: "926", LiningSection: "steel-door" });
  await set(page, { kind: "window" });
  assert.deepEqual(await valuesOf(page, "Width", "LiningSection"), ["1230", "timber-68"]);
  await set(page, { kind: "door" });
  assert.deepEqual(await valuesOf(page, "Width", "LiningSection"), ["926", "steel-door"]);
});

scenario("glazing is understood or explained", async (page) => {
  await set(page, { kind: "window" });
  for (const Glazing of ["triple", "4 12 4 12 4"]) {
    await set(page, { Glazing });
    holds(await download(page, "Catalogue"), "4-12-4-12-4");
  }
  await set(page, { Glazing: "abc" });
  assert.match((await problems(page)).Glazing, /as in 4-16-4/);
  await set(page, { Glazing: "4-100-4" });
  assert.match((await problems(page)).Glazing, /108 mm thick/);
});

scenario("each message stands beside its field, in the words of the form", async (page) => {
  await set(page, { top: "1990", Ug: "110", Psi: "much" });
  assert.deepEqual(Object.keys(await problems(page)), ["top", "Ug", "Psi"]);
  assert.doesNotMatch((await problems(page)).Psi, /Psi/);
  await set(page, { Psi: "", Ug: "1.1" });
  assert.deepEqual(Object.keys(await problems(page)), ["top"]);
});

scenario("two sashes hang on their outer edges, with no false note", async (page) => {
  await set(page, { kind: "window" });
  await set(page, { PanelOperation: "SIDEHUNGRIGHTHAND", sashes: "2", LiningSection: "" });
  assert.doesNotMatch(await page.locator("#warnings").textContent(), /mullion offset/);
  const catalogue = execFileSync("cat", [await download(page, "Catalogue")]).toString();
  assert.match(catalogue, /SIDEHUNGLEFTHAND.*SIDEHUNGRIGHTHAND/s);
});

scenario("in inches, so are the messages, the drawings and the cut list", async (page) => {
  await set(page, { Unit: "in" });
  await set(page, { Width: "36", LiningThickness: "20" });
  assert.match((await problems(page)).LiningThickness, /20 in .* 36 in/);
  await set(page, { LiningThickness: "2" });
  assert.match(await page.locator("#elevation").textContent(), /36"/);
  holds(await download(page, "DXF"), '36"');
  const read = "import sys, zipfile; print(zipfile.ZipFile(sys.argv[1]).read('xl/sharedStrings.xml'))";
  assert.match(execFileSync("python3", ["-c", read, await download(page, "Cut list")]).toString(), /\(in\)/);
});

scenario("the drawing has the width of a side light, and the figures that of the leaf", async (page) => {
  await set(page, { Width: "1400", left: "400" });
  const figures = (await page.locator("#elevation text").allTextContents()).map(Number);
  assert.ok(figures.includes(1400) && figures.some((own) => own > 400 && own < 500), `${figures}`);
  assert.match(await page.locator("#leaf_widths").textContent(), /^8\d\d mm/);
});

scenario("every product of the gallery builds, and takes another width", async (page) => {
  await page.getByText("Gallery of products").click();
  await page.getByRole("button", { name: "Bay window" }).waitFor();
  await page.screenshot({ path: "gallery.png" });
  const names = await page.locator("#gallery button").allTextContents();
  await page.getByRole("button", { name: "Bay window" }).click();
  await settled(page);
  await set(page, { Width: "2600" });
  await page.screenshot({ path: "product.png" });
  assert.deepEqual(schedule(await download(page, "IFC")).map(({ name, width }) => [name, width]), [["Bay window", 2.6]]);
  assert.equal(names.length, 24);
  for (const product of names) {
    await set(page, { product });
    assert.deepEqual(await problems(page), {}, product);
  }
});
