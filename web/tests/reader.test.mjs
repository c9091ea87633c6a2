// Everyday jobs with a model on the page, from a disk and from a server.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { ADDRESSES, download, drop, holds, onPage, schedule } from "./page.mjs";

const HOUSE = readFileSync("examples/house.ifc");
const PHONE = { width: 375, height: 740 };
const idOf = (label) => schedule("examples/house.ifc").find((row) => row.label === label).global_id;

/** Does what brings a new report, and gives the frame of that. */
async function reported(page, action) {
  await page.locator("#report").evaluate((frame) => (frame.isOld = true));
  await action();
  await page.waitForFunction(() => !document.getElementById("report").isOld && document.getElementById("working").hidden);
  return (await page.locator("#report").elementHandle()).contentFrame();
}

const load = (page, name, bytes) => reported(page, () => drop(page, name, Buffer.from(bytes)));
const selected = (report) => report.locator("#name").textContent();

async function choose(page, report, label) {
  await report.getByRole("cell", { name: label, exact: true }).first().click();
  await page.getByText(`Change ${label}`).waitFor();
}

for (const [place, address] of Object.entries(ADDRESSES)) {
  const scenario = (name, use, viewport) => test(`${name}, from a ${place}`, () => onPage("", use, viewport, address));

  scenario("the report's links scroll it", async (page) => {
    const report = await load(page, "house.ifc", HOUSE);
    await report.getByRole("link", { name: "Types" }).click();
    assert.ok(await report.evaluate(() => scrollY > 300 && document.querySelectorAll("#tiles figure").length > 0));
  });

  scenario("ADA keeps the view, needs no second reading, and is in the downloads", async (page) => {
    copyFileSync("examples/house.ifc", `${place}.ifc`);
    let report = await reported(page, () => page.getByLabel("or choose one").setInputFiles(`${place}.ifc`));
    await choose(page, report, "D12");
    writeFileSync(`${place}.ifc`, "saved anew");
    report = await reported(page, () => page.getByLabel("ADA").check());
    await report.getByRole("heading", { name: "D12" }).waitFor();
    assert.equal(await report.locator("#storey").inputValue(), "Upper floor");
    assert.equal(await download(page, "Plan, DXF"), `${place}-Upper floor.dxf`);
    assert.match(execFileSync("pdftotext", [await download(page, "Plans, PDF"), "-"]).toString(), /green a clear floor/);
    const read = "import sys, zipfile; print(zipfile.ZipFile(sys.argv[1]).read('xl/sharedStrings.xml'))";
    assert.match(execFileSync("python3", ["-c", read, await download(page, "Workbook")]).toString(), /ADA/);
  });

  scenario("a model that is dropped on the report is read", async (page) => {
    const report = await load(page, "house.ifc", HOUSE);
    await page.getByText("Change D01").waitFor();
    const second = await reported(page, () => drop(report, "second.ifc", HOUSE));
    await second.getByRole("heading", { name: "second", level: 1 }).waitFor();
  });

  scenario("a door is flipped, resized and retyped, and the last change undone", async (page) => {
    await choose(page, await load(page, "house.ifc", HOUSE), "D05");
    const change = async (action) => (await reported(page, action)).getByRole("heading", { name: "D05" }).waitFor();
    await change(() => page.getByRole("button", { name: "Flip hand" }).click());
    await page.getByLabel("Width, mm").fill("9000");
    await page.keyboard.press("Enter");
    await page.getByRole("alert").getByText("D05").waitFor();
    await page.getByLabel("Width, mm").fill("1010");
    await change(() => page.keyboard.press("Enter"));
    await page.screenshot({ path: "edited.png" });
    await change(() => page.locator("#edit-type").selectOption("Room door, left"));
    await change(() => page.getByRole("button", { name: "Undo" }).click());
    const door = schedule(await download(page, "Changed IFC")).find((row) => row.label === "D05");
    assert.deepEqual([door.hand, door.width, door.source], ["right", 1.01, "map"]);
  });
}

test("a click in a swing selects its door, even beside another or under a line", () =>
  onPage("", async (page) => {
    const door = (name, x, operation) => `${name},${operation},900,2100,${x},0`;
    const table = ["Name,Operation,Width,Height,X,Y", door("A1", 0, "SINGLE_SWING_RIGHT"), door("A2", 910, "SINGLE_SWING_LEFT")].join("\n");
    const report = await load(page, "pair.csv", table);
    for (const [name, share] of [["A2", 0.1], ["A1", 0.9]]) {
      const box = await report.locator("#plan g", { hasText: name }).locator(".target").boundingBox();
      await page.mouse.click(box.x + share * box.width, box.y + 0.6 * box.height);
      await report.getByRole("heading", { name }).waitFor();
    }
  }));

test("the targets of a plan are right in a frame that is not laid out", () =>
  onPage("", async (page) => {
    await page.addStyleTag({ content: "#report { display: none }" });
    const report = await load(page, "house.ifc", HOUSE);
    const corners = await report.locator(`[data-global-id="${idOf("D05")}"] .target`).getAttribute("points");
    assert.ok(new Set(corners.split(" ")).size > 6, corners);
  }));

test("a door that cannot be opened says why, and an obstacle is drawn", () =>
  onPage("", async (page) => {
    let report = await load(page, "blocks.ifc", readFileSync(`${process.env.JAMB_CORPUS}/files/envisioneer-beach-condo.ifc`));
    assert.match(await report.locator("#shut").textContent(), /^It cannot be opened here, because \w+/);
    const stair = `#800=IFCCARTESIANPOINT((7900.,5000.));#801=IFCAXIS2PLACEMENT2D(#800,$);#802=IFCRECTANGLEPROFILEDEF(.AREA.,$,#801,400.,400.);
#803=IFCEXTRUDEDAREASOLID(#802,#2,#117,900.);#804=IFCSHAPEREPRESENTATION(#17,'Body','SweptSolid',(#803));#805=IFCPRODUCTDEFINITIONSHAPE($,$,(#804));
#806=IFCSTAIR('0000000000000000000806',$,'Steps',$,$,#205,#805,$,$);\nENDSEC;\nEND-ISO`;
    report = await load(page, "stair.ifc", HOUSE.toString().replace("ENDSEC;\nEND-ISO", () => stair));
    assert.deepEqual([await report.locator("#plan [data-context]").count(), await report.locator("#plan .clash").count()], [1, 1]);
  }));

test("the details are at hand by keyboard, and on a phone", () =>
  onPage("", async (page) => {
    await page.getByLabel("ADA").check();
    const report = await load(page, "house.ifc", HOUSE);
    await report.locator("#groups summary").first().evaluate((summary) => (summary.parentElement.open = true));
    await report.locator("#groups li button").first().press("Enter");
    assert.equal(await report.evaluate(() => document.activeElement.tagName), "CANVAS");
    await page.keyboard.press("Escape");
    assert.equal(await report.evaluate(() => document.activeElement.tagName), "BUTTON");
    await choose(page, report, "D05");
    assert.match(await selected(report), /^D05/);
    const box = await report.locator("#name").boundingBox();
    assert.ok(box.y > 0 && box.y < PHONE.height, `${box.y}`);
    await page.screenshot({ path: "phone-model.png" });
  }, PHONE));

test("choices belong to one table, advice names them, and quantities count", () =>
  onPage("", async (page) => {
    await drop(page, "bare.csv", Buffer.from("Mark,Width,Height,Qty\nA,36,80,1\nB,32,80,3\nC,30,80,2\nE,28,80,1\n"));
    await page.getByRole("alert").getByText("“The table lists doors”").waitFor();
    assert.doesNotMatch(await page.locator("#failure").textContent(), /--|the option/);
    await reported(page, () => page.locator("#table-kind").selectOption("door"));
    let report = await reported(page, () => page.locator("#table-unit").selectOption("in"));
    assert.match(await report.locator("#summary").textContent(), /^7 doors/);
    await report.getByRole("button", { name: "Qty" }).waitFor();
    report = await load(page, "windows.csv", "Window schedule\nMark,Width,Height\nW1,1200,1200\nW2,900,1200\n");
    assert.match(await report.locator("#summary").textContent(), /^0 doors, 2 windows/);
    holds(await download(page, "Report"), '"width":1200');
  }));

test("the plan that is shown is the one that is downloaded, though two storeys have one name", () =>
  onPage("", async (page) => {
    const report = await load(page, "twins.ifc", HOUSE.toString().replace("'Upper floor'", "'Ground floor'"));
    await choose(page, report, "D11");
    holds(await download(page, "Plan, DXF"), idOf("D11"));
  }));
