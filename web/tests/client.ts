// It passes by type-checking against the installed package.
import { batch, door, fromEntries, open, window, type Mesh, type Model } from "jamb-ifc";

const model: Model = await open(new Uint8Array(), { source: "fitted", onProgress: (done, count) => done / count });
const widths: (number | null)[] = model.schedule().elements.map((row) => row.clear_width);
const files: Blob = new Blob([model.glb({ open: 0.5 }), await model.pdf({ of: "types", paper: "A4" }), model.plans()[0].dxf]);
const [mesh]: Mesh[] = (await door({ Operation: "SINGLE_SWING_LEFT", Width: 900, Height: "7 ft" })).meshes();
const angle: number = mesh.joints[0].keys[1][0];
await window({ Grid: { up: ["TOPHUNG", { fill: "glazing", length: 400 }] } });
console.log(widths, files, angle, model.check({ rules: "ada" }).summary.errors);

const copy: Model = await fromEntries(model.entries().filter((keys) => keys !== null));
await door(copy.entry(0, { Width: 1000 }));
const rows: Uint32Array = (await batch({ Operation: "SINGLE_PANEL", Width: Float64Array.of(900, 1000), Grid: { up: ["glazing"] } })).parts;
console.log(rows, copy.fit("id").deviation, await copy.toBytes("plans.pdf", { rules: "ada", paper: "A4" }));

const edited = await model.edit({ change: [{ only: "D05", flip: "hand", set: { Width: 1010 } }], write: ["marks"] }, { catalogue: copy });
console.log(edited.findings[0].mend, (await model.diff(await open(edited.ifc))).changes[0].fields);

// @ts-expect-error: it is no flip
await model.edit({ change: [{ only: "D05", flip: "over" }] });
// @ts-expect-error: it is no option
model.glb({ opened: 1 });
// @ts-expect-error: what is unknown is null
model.schedule().elements[0].clear_width.toFixed();
