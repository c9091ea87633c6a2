// The installed package, beside the command that `JAMB` names. `web/test` runs this outside the checkout.
import { batch, door, fromEntries, open, window } from "jamb-ifc";
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { Worker } from "node:worker_threads";
import { gzipSync } from "node:zlib";

const HOUSE = readFileSync("examples/house.ifc");
const DOOR = { Operation: "SINGLE_SWING_LEFT", Width: 900, Height: 2100, LiningThickness: 50, LiningDepth: 100, PanelDepth: 40 };
const MODELS = `archicad20-fzk-haus.ifc revit2011-duplex.ifc revit2011-office-a.ifc revit2013-jesse.ifc renga-house.ifc
allplan-smiley-west.ifc freecad-lantern-hollow.ifc homemaker-simple.ifc vectorworks2013-sjis.ifc archicad-schependomlaan-kozijnen.ifczip
revit2015-sample-house-ifc4.ifc revit2014-lantern-hollow-feet.ifc`;

const command = (...words) => spawnSync(process.env.JAMB, [...words, "--quiet"], { maxBuffer: 2 ** 28 }).stdout;
const text = (bytes) => new TextDecoder().decode(bytes);

for (const name of MODELS.split(/\s/)) {
  test(`the schedule and the findings of ${name} are the command's`, async () => {
    const path = `${process.env.JAMB_CORPUS}/files/${name}`;
    assert.deepEqual((await open(readFileSync(path))).schedule(), JSON.parse(command("schedule", path, "--format", "json")));
    const checked = await open(readFileSync(path), { types: true });
    assert.deepEqual(checked.check({ rules: "ada" }), JSON.parse(command("check", path, "--rules", "ada", "--format", "json")));
  });
}

test("the module that open loads is at most 1.5 MB compressed", () => {
  const sizes = ["core.wasm", "core.js", "model.js", "index.js"].map((name) => gzipSync(readFileSync(`node_modules/jamb-ifc/${name}`)).length);
  assert.ok(sizes.reduce((sum, size) => sum + size) <= 1.5e6, `${sizes}`);
});

test("every output is written, and a workbook and IFC are read back", async () => {
  const model = await open(HOUSE, { name: "house.ifc" });
  const starts = { glb: "glTF", step: "ISO-10303", ifc: "ISO-10303", bcf: "PK", xlsx: "PK", pdf: "%PDF", report: "<!doctype", catalogue: "format" };
  for (const [method, start] of Object.entries(starts)) assert.ok(text(await model[method]()).startsWith(start), method);
  assert.equal(text(model.csv()), text(command("schedule", "examples/house.ifc", "--format", "csv")));
  assert.equal(model.stl().length, 84 + 50 * text(model.obj()).match(/^f /gm).length);
  assert.deepEqual(model.plans().map(({ name }) => name), ["Ground floor", "Upper floor"]);
  assert.ok(model.elevations().dxf.includes("ENTITIES") && model.cutList().pieces.length > 0);
  const labels = (own) => own.schedule().elements.map(({ label }) => label).sort();
  for (const bytes of [await model.xlsx(), await model.ifc()]) assert.deepEqual(labels(await open(new Blob([bytes]))), labels(model));
});

test("a failure is an Error with the cause, and leaves the module usable", async () => {
  const model = await open(HOUSE);
  await assert.rejects(open(HOUSE.subarray(0, 5000), { name: "cut.ifc" }), { name: "Error", message: /^cut.ifc: the file is truncated/ });
  await assert.rejects(open(new Uint8Array()), Error);
  await assert.rejects(open(42), TypeError);
  await assert.rejects(open(HOUSE, { sorce: "auto" }), /option sorce is not known/);
  await assert.rejects(open("examples/house.ifc"), /not its path/);
  await assert.rejects(door({ ...DOOR, Width: NaN }), /Width is NaN/);
  assert.throws(() => model.check({ minClearWidth: 800 }), /in metres/);
  assert.throws(() => model.plans({ scale: "1:50" }), /option scale is wrong/);
  assert.throws(() => model.meshes({ open: 1 }), /option open is not known/);
  await assert.rejects(door({ ...DOOR, LiningThickness: 480 }), /^Error: door: .*480 mm/);
  await assert.rejects(window({ Widht: 900 }), /Widht.*Width/);
  await assert.rejects(model.pdf({ paper: "A9" }), /A9/);
  assert.throws(() => model.check({ ignore: ["to-narrow"] }), /too-narrow/);
  assert.equal(model.schedule().elements.length, 25);
  model.free();
  assert.throws(() => model.glb(), /freed/);
  assert.equal((await door(DOOR)).schedule().elements[0].clear_width, 0.76);
});

test("meshes can have texture coordinates and less detail", async () => {
  const model = await window({ Partitioning: "SINGLE_PANEL", LiningSection: "pvc-70" });
  const [[full], [simple]] = [model.meshes(), model.meshes({ uv: true, detail: "simple" })];
  assert.ok(!full.uv && simple.indices.length < full.indices.length);
  assert.deepEqual([simple.uv.length / 2, simple.normals.length / 3], [simple.positions.length / 3, simple.positions.length / 3]);
  assert.ok(new TextDecoder().decode(model.glb({ nodes: "merged" })).includes('"GlobalIds"'));
});

test("meshes have parts and joints, and equal shapes share their arrays", async () => {
  const [{ positions, normals, indices, parts, joints, matrix }] = (await door({ ...DOOR, X: 2000 })).meshes();
  const leaf = parts.find(({ role }) => role === "leaf");
  const across = [...indices.subarray(leaf.start, leaf.start + leaf.count)].map((index) => positions[3 * index] + matrix[12]);
  assert.deepEqual([Math.min(...across), Math.max(...across)].map((x) => x.toFixed(3)), ["2.050", "2.850"]);
  assert.deepEqual([normals.length, joints[leaf.joint].point[0], joints[leaf.joint].keys.at(-1)[0].toFixed(3)], [positions.length, 0.05, "1.571"]);
  const steps = [];
  const all = (await open(HOUSE, { onProgress: (done) => steps.push(done) })).meshes();
  assert.ok(all.length === 25 && steps.at(-1) === 25 && new Set(all.map((mesh) => mesh.positions)).size < 25);
});

test("every element gives keys that build it again, a body its fit", async () => {
  const model = await open(HOUSE);
  const [rows, entries] = [model.schedule().elements, model.entries()];
  const figures = ({ global_id, mark, hand, width, clear_width, glass_area }) => [global_id, mark, hand, width, clear_width, glass_area];
  // IFC has places to a nanometre.
  const rounded = (list) => JSON.parse(JSON.stringify(list), (_, value) => (typeof value === "number" ? +value.toFixed(4) : value));
  for (const [index, keys] of entries.entries()) {
    const again = await (keys.Kind === "door" ? door : window)(keys);
    assert.deepEqual(figures(again.schedule().elements[0]), figures(rows[index]));
    assert.deepEqual(rounded(again.entries()), rounded([keys]));
  }
  const all = await fromEntries(entries);
  assert.deepEqual(rounded((await open(await all.ifc())).entries()), rounded(entries));
  assert.deepEqual(rounded((await open(await all.toBytes("entries.toml"))).entries()), rounded(entries));

  const body = rows.find(({ source }) => source === "map");
  assert.ok(model.fit(body.global_id).deviation < 1e-3 && model.fit(rows.indexOf(body)).operation === body.operation);
  assert.equal((await door(model.entry(body.global_id, { Width: 1010, Mark: null }))).schedule().elements[0].width, 1.01);
  assert.equal(model.entry(0, { Mark: null }).Mark, undefined);
  assert.throws(() => model.fit(0), /not made of an explicit body/);
  assert.throws(() => model.entry("D99"), /no element D99/);
  const broken = await open("Name,Operation,Width\nA,REVOLVING,-1\n");
  assert.deepEqual(broken.entries(), [null]);
  assert.throws(() => broken.entry(0), /is negative/);
});

test("a bad value names its key", async () => {
  await assert.rejects(door({ ...DOOR, LiningDepth: "deep" }), { key: "LiningDepth", message: /no length/ });
  await assert.rejects(door({ ...DOOR, Width: 0.9 }), { key: "OverallWidth", message: /is meant, write that$/ });
  await assert.rejects(fromEntries([DOOR, { ...DOOR, Ug: 101 }]), { key: "Ug", message: /^entry 2/ });
  await assert.rejects(open(HOUSE, { ug: 101 }), { key: "ug", message: /from 0 to 100/ });
  await assert.rejects(batch({ Operation: "SINGLE_PANEL", LiningSection: "pvc-7" }), { key: "LiningSection" });
  await assert.rejects(batch({ Width: [900, 1000], Height: [1, 2, 3] }), { key: "Height", message: /one length/ });
  const model = await open(HOUSE);
  assert.throws(() => model.plans({ cutHeight: -1 }), { key: "cutHeight" });
});

test("a batch has a part for each of its rows, and a bad row fails alone", async () => {
  const columns = { Operation: ["SINGLE_SWING_LEFT", "REVOLVING", "SINGLE_PANEL"], Width: Float32Array.of(900, -1, NaN), X: [0, null, 5000], Height: "2 m" };
  const { origin, positions, normals, indices, parts, roles, failures } = await batch(columns, { open: 1 });
  assert.deepEqual(failures, { 1: "OverallWidth -1 mm is negative" });
  assert.deepEqual([...parts].filter((_, at) => at % 4 === 0), [0, 0, 2, 2, 2]);
  assert.deepEqual([roles[parts[5]], 3 * parts.at(-1), normals.length], ["leaf", indices.length, positions.length]);
  assert.equal((origin[0] + Math.max(...positions.filter((_, at) => at % 3 === 0))).toFixed(3), "6.200");
});

test("plans show findings, and any output comes by its name", async () => {
  const doors = await fromEntries([{ ...DOOR, X: 0 }, { ...DOOR, X: 1000, Y: 1000, Angle: 180 }]);
  assert.notEqual(doors.plans({ findings: true })[0].svg, doors.plans()[0].svg);
  assert.notDeepEqual(await doors.pdf({ findings: true }), await doors.pdf());
  assert.equal(text(await doors.toBytes("plan.svg", { rules: "ada" })), doors.plans({ rules: "ada" })[0].svg);
  assert.ok(text(await doors.toBytes("cutlist.xlsx")).startsWith("PK") && doors.schedule({ group: true }).groups.length === 1);
});

test("text is read in its encoding, and accents in either spelling", async () => {
  const names = async (bytes) => (await open(bytes)).schedule().elements.map(({ name }) => name);
  const table = "Name;Operation;Höhe\nTür €;SINGLE_SWING_LEFT;2100";
  for (const bytes of [Buffer.from(table.replace("€", "\x80"), "latin1"), Buffer.from(`\ufeff${table}`, "utf16le"), table.normalize("NFD")]) {
    assert.deepEqual(await names(bytes), ["Tür €"]);
  }
  assert.ok((await names(text(HOUSE).replace("'D01',$", "'\\PE\\\\S\\4',$"))).includes("Д"));
});

test("a symbol has paths and triangles", async () => {
  const [{ paths, indices }] = (await door(DOOR)).symbols({ lineWidth: 0.01 });
  assert.ok(paths.some(({ pen, d }) => pen === "swing" && d.includes("C")) && indices.length > 100);
});

test("it runs in a worker", async () => {
  writeFileSync("worker.mjs", `import { door } from "jamb-ifc"; import { parentPort } from "node:worker_threads";
    parentPort.postMessage((await door(${JSON.stringify(DOOR)})).glb());`);
  const glb = await new Promise((resolve, reject) => new Worker("./worker.mjs").on("message", resolve).on("error", reject));
  assert.deepEqual(glb, (await door(DOOR)).glb());
});

test("every sample of the manual runs", () => {
  const samples = ["README.md", "node_modules/jamb-ifc/README.md"].flatMap((page) => [...readFileSync(page, "utf8").matchAll(/```js\n(.*?)```/gs)]);
  assert.ok(samples.length >= 4);
  for (const [, sample] of samples) {
    // The open leaf stands square to its wall.
    const held = sample.includes("THREE") ? "if (Math.abs(new THREE.Box3().setFromObject(joints[0], true).getSize(new THREE.Vector3()).y - 0.9) > 0.11) process.exit(1);" : "";
    writeFileSync("sample.mjs", sample + held);
    execFileSync(process.execPath, ["sample.mjs"]);
  }
});

test("an edit and its differences are the command's", async () => {
  const model = await open(HOUSE);
  const edited = await model.edit({ change: [{ only: "D05", flip: "hand", set: { Width: 1010 } }, { only: ["W06"], remove: true }] });
  writeFileSync("changes.toml", "format = 1\n[[change]]\nonly = 'D05'\nflip = 'hand'\nset = { Width = 1010 }\n[[change]]\nonly = 'W06'\nremove = true\n");
  command("edit", "examples/house.ifc", "-o", "edited.ifc", "--changes", "changes.toml");
  assert.equal(text(edited.ifc), readFileSync("edited.ifc", "utf8"));
  assert.deepEqual((await model.edit({}, { file: readFileSync("changes.toml") })).ifc, edited.ifc);

  const newer = await open(edited.ifc);
  assert.deepEqual(await model.diff(newer), JSON.parse(command("diff", "examples/house.ifc", "edited.ifc", "--format", "json")));
  assert.match((await model.diffPlans(newer))[0].svg, /class="revision"/);
  assert.equal(text((await model.diffBytes(newer, "plans.pdf")).subarray(0, 4)), "%PDF");
});

test("a type comes from a catalogue, and a refusal leaves the model usable", async () => {
  const model = await open(HOUSE);
  const catalogue = await window({ Name: "Hatch", Width: 600, Height: 600 });
  await assert.rejects(model.edit({ change: [{ only: "W03", move: "40m" }] }), /W03.*would reach outside/);
  await assert.rejects(model.diff(HOUSE), TypeError);
  const { ifc } = await model.edit({ change: [{ only: "W03", type: "Hatch" }] }, { catalogue });
  assert.deepEqual((await model.diff(await open(ifc))).changes[0].fields.width, [0.9, 0.6]);
});
