// Each call of the second release, with every option that it took. The lists are frozen.
import { door, open, window } from "jamb-ifc";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const ENTRY = { tolerance: 0.001, unit: "mm", files: { "a.dxf": "" }, ug: 1, uf: 1.4, upanel: 20, psi: 0 };
const OPEN = { name: "a.ifc", source: "fitted", symbols: "generated", types: true, storey: "Ground floor", only: ["D05"], sheet: "A", columns: { A: "Width" }, kind: "door" };
const BUILD = { open: 1, parts: true, swings: true, tilt: true, schema: "IFC4" };
const CHECK = { minClearWidth: 20, ignore: ["too-narrow"], rules: readFileSync("examples/ada.toml", "utf8") };
const DRAW = { scale: 50, unit: "in", title: true, cutHeight: 0, walls: false, tags: true, square: true, mapCoordinates: false, sections: true, apex: "hinge", layers: { doors: "A" } };
const TABLE = { of: "schedule", unit: "ft", group: true, properties: ["A.B"] };

const CALLS = [
  ["schedule", { properties: ["A.B"] }],
  ["cutList"],
  ["catalogue"],
  ["meshes", { parts: false }],
  ["symbols", { view: "elevation", lineWidth: 0.01, apex: "hinge" }],
  ...["glb", "obj", "stl", "step", "ifc"].map((method) => [method, BUILD]),
  ...["check", "bcf", "report"].map((method) => [method, CHECK]),
  ...["plans", "elevations"].map((method) => [method, DRAW]),
  ...["csv", "xlsx"].flatMap((method) => [[method, TABLE], [method, { of: "cutlist", unit: "cm" }]]),
  ...["plans", "types"].map((of) => ["pdf", { ...DRAW, of, paper: "A4" }]),
];

test("every call of the second release works", async () => {
  const models = [
    await open(readFileSync("examples/house.ifc"), { ...ENTRY, ...OPEN, onProgress() {} }),
    await door({ Operation: "SINGLE_SWING_LEFT", Width: null }, ENTRY),
    await window({ Grid: { up: ["TOPHUNG", { fill: "glazing", length: 400 }] } }, ENTRY),
  ];
  for (const model of models) {
    for (const [method, options] of CALLS) assert.equal(typeof (await model[method](options)), "object", method);
    assert.ok(Array.isArray(model.notes));
    model.free();
  }
});
