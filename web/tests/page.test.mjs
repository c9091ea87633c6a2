// The page in Chromium, opened from the disk. It leaves its screenshots in the working folder.
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import { browser, download, drop, holds, onPage, schedule, set, settled } from "./page.mjs";

test("a broken file is explained, and then a real model gives its report and its files", () =>
  onPage("", async (page) => {
    const duplex = readFileSync(`${process.env.JAMB_CORPUS}/files/revit2011-duplex.ifc`);
    await drop(page, "cut.ifc", duplex.subarray(0, 50_000));
    await page.getByRole("alert").getByText("cut.ifc: the file is truncated").waitFor();
    await page.screenshot({ path: "broken.png" });
    await drop(page, "duplex.ifc", duplex);
    const rows = page.frameLocator("#report").locator("#rows tr");
    await rows.first().click();
    assert.deepEqual([await rows.count(), await page.locator("#failure").textContent()], [38, ""]);
    await page.screenshot({ path: "model.png" });
    assert.equal(schedule(await download(page, "Workbook")).length, 38);
    await page.frameLocator("#report").getByLabel("Storey", { exact: true }).selectOption("Level 1");
    const marks = { "Schedule, PDF": "%PDF", "Plans, PDF": "%PDF", "Types, PDF": "%PDF", "Plan, DXF": "B101", GLB: "hinge.1", "Findings, BCF": "bcf.version", Report: "<!doctype" };
    for (const [button, words] of Object.entries(marks)) holds(await download(page, button), words);
    await page.getByLabel("or choose one").setInputFiles("examples/schedule.csv");
    await page.frameLocator("#report").getByRole("heading", { name: "schedule", level: 1 }).waitFor();
    assert.equal(await rows.count(), schedule("examples/schedule.csv").length);
  }));

test("a window is designed by keyboard, and its files hold it", () =>
  onPage("", async (page) => {
    for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    await settled(page);
    for (const key of ["Tab", "Tab", "Tab", "Tab", "ArrowDown"]) await page.keyboard.press(key);
    await settled(page);
    assert.equal(await page.locator("#u_value_calculated").textContent(), "1.35 W/(m² K)");
    await page.locator("#Width").selectText();
    await page.keyboard.type("15");
    await page.waitForSelector("#Width[aria-invalid] + .error");
    assert.ok(await page.getByRole("button", { name: "IFC" }).isDisabled());
    await page.screenshot({ path: "impossible.png" });
    await page.keyboard.type("00");
    await set(page, { sashes: "2", Height: "2200", Outline: "segmental", top: "500", GlazingColumns: "2", open: "0.4" });
    assert.equal(await page.locator("[aria-invalid]").count(), 0);
    await page.screenshot({ path: "design.png" });
    for (const button of ["IFC", "Catalogue"]) {
      const [row] = schedule(await download(page, button));
      assert.deepEqual([row.kind, row.width, row.height], ["window", 1.5, 2.2], button);
    }
    holds(await download(page, "STEP"), "CYLINDRICAL_SURFACE");
    holds(await download(page, "DXF"), "ENTITIES");
    assert.ok(statSync(await download(page, "Cut list")).size > 3000);
  }));

test("every choice of the designer builds, at a phone's width", () =>
  onPage("#design", async (page) => {
    await settled(page);
    assert.match(await page.locator("#clear_width").textContent(), /^8\d\d mm/);
    const isDrawn = (canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some((value) => value > 0 && value < 200);
    assert.ok(await page.locator("canvas").evaluate(isDrawn));
    await page.screenshot({ path: "phone.png" });
    await set(page, { Width: "1800", left: "350", right: "350", top: "0", Unit: "in" });
    assert.match(await page.locator("#clear_width").textContent(), /^3\d\.\d+ in/);
    assert.equal(schedule(await download(page, "Catalogue"))[0].operation, "SINGLE_SWING_LEFT");
    await set(page, { Unit: "mm", left: "", right: "" });
    for (const [kind, lists] of [["door", ["Operation", "LiningSection"]], ["window", ["PanelOperation", "LiningSection", "Outline"]]]) {
      await set(page, { kind, Width: "1600", Height: kind === "door" ? "2400" : "1600" });
      for (const id of lists) {
        const values = await page.locator(`#${id} option`).evaluateAll((all) => all.map((option) => option.value));
        for (const value of [...values, values[0]]) {
          await set(page, { [id]: value });
          assert.deepEqual(await page.locator("[aria-invalid] + .error").allTextContents(), [], value);
        }
      }
    }
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  }, { width: 375, height: 740 }));

test("the package loads in a browser and in its workers", async () => {
  const types = { js: "text/javascript", wasm: "application/wasm" };
  const use = "const { door } = await import('/node_modules/jamb-ifc/index.js'); postMessage((await (await door({ Width: 900, Height: 2100 })).pdf()).length);";
  const server = createServer(({ url }, response) => {
    response.setHeader("Content-Type", types[url.split(".").at(-1)] ?? "text/html");
    response.end(url.startsWith("/node_modules/jamb-ifc/") ? readFileSync(`.${url}`) : url === "/use.js" ? use : "");
  });
  await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const sizes = await page.evaluate(() =>
      Promise.all([globalThis, new Worker("/use.js", { type: "module" })].map((side, index) => new Promise((done, fail) => {
        [side.onmessage, side.onerror] = [({ data }) => done(data), fail];
        if (index === 0) import("/use.js").catch(fail);
      }))),
    );
    assert.ok(sizes[0] > 1000 && sizes[0] === sizes[1]);
  } finally {
    server.close().closeAllConnections();
  }
});
