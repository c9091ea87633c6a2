// Lengths are metres and angles radians, with z up, except in the keys of a catalogue. What is unknown is null.

/** Reads IFC (STEP, ifcXML or zipped) or a catalogue (TOML, CSV or .xlsx). */
export function open(input: Uint8Array | ArrayBuffer | Blob | string, options?: OpenOptions): Promise<Model>;

/** A model of one door. It fails with the cause if the door cannot be built. */
export function door(keys: Keys, options?: EntryOptions): Promise<Model>;

/** A model of one window. It fails with the cause if the window cannot be built. */
export function window(keys: Keys, options?: EntryOptions): Promise<Model>;

/** A model of any number of doors and windows. Each needs its `Kind`, unless its operation tells that. */
export function fromEntries(entries: readonly Keys[], options?: EntryOptions): Promise<Model>;

/** One mesh with an element for each row. A row whose numbers cannot be built has no parts, and is in `failures`. */
export function batch(columns: Columns, options?: BatchOptions): Promise<BatchMesh>;

/** What every call throws for bad input. */
export interface JambError extends Error {
  /** The key or the option that is at fault, if it is one alone. */
  key?: string;
}

export type Bytes = Uint8Array<ArrayBuffer>;
export type Kind = "door" | "window";
export type Unit = "mm" | "cm" | "dm" | "m" | "in" | "ft";
export type Severity = "error" | "warning" | "unknown";
export type Point = [x: number, y: number, z: number];
export type Value = string | number | boolean | null | undefined | readonly Value[] | Keys;

/** The keys of a catalogue's entry. A length is a number of millimetres, or text such as "36in". */
export interface Keys {
  readonly [key: string]: Value;
}

/** The keys that build an element, with lengths in millimetres. They hold only what is set. */
export interface Entry extends Keys {
  readonly Kind: Kind;
}

/** For each key, a value for every row or one for all. null, undefined and NaN in a list of numbers mean unset. */
export interface Columns {
  readonly [key: string]: Value | Float64Array | Float32Array | Int32Array | Uint32Array | Int16Array | Uint16Array | Uint8Array;
}

export interface BatchOptions extends Pick<EntryOptions, "tolerance" | "unit" | "files">, Pick<BuildOptions, "uv" | "detail"> {
  /** How far leaves and sashes are open, from 0 to 1. */
  open?: number;
}

export interface EntryOptions {
  /** How far a chord may stray from its curve. */
  tolerance?: number;
  /** The unit of a catalogue's bare numbers. */
  unit?: Unit;
  /** The text of each DXF drawing that a section names, by that name. */
  files?: Record<string, string>;
  /** For elements that state none: the U-values of glass, frames and panels, and that of the glass's edge. */
  ug?: number;
  uf?: number;
  upanel?: number;
  psi?: number;
}

export interface OpenOptions extends EntryOptions {
  /** The file's name, for messages and titles. */
  name?: string;
  source?: "auto" | "parameters" | "explicit" | "fitted";
  symbols?: "auto" | "generated" | "stored";
  /** Also builds the types that nothing uses. */
  types?: boolean;
  storey?: string;
  /** GlobalIds, labels, type marks or names. */
  only?: readonly string[];
  /** Of a table: its sheet, the key that each header stands for, and the kind of rows that state none. */
  sheet?: string;
  columns?: Record<string, string>;
  kind?: Kind;
  /** Is called as the elements of an IFC file are read. */
  onProgress?(done: number, count: number): void;
}

export interface BuildOptions {
  /** How far leaves and sashes are open, from 0 to 1. */
  open?: number;
  /** Splits explicit bodies into their recognised parts. */
  parts?: boolean;
  /** Lays the door symbols on a GLB's floor. */
  swings?: boolean;
  /** Tilt-and-turn sashes tilt. */
  tilt?: boolean;
  /** What the nodes of a GLB stand for. The later, the sooner a viewer has loaded it. */
  nodes?: "parts" | "elements" | "instanced" | "merged";
  /** Texture coordinates in metres, with u along each member. */
  uv?: boolean;
  /** A simple mesh has plain blocks for sections, and for explicit bodies their fits. */
  detail?: "full" | "simple";
  /** For IFC that is written from a catalogue. */
  schema?: "IFC2X3" | "IFC4" | "IFC4X3_ADD2";
}

export interface CheckOptions {
  minClearWidth?: number;
  /** Codes that are not reported. */
  ignore?: readonly string[];
  /** "ada", the text of a file of rules, or a list of such. */
  rules?: string | readonly string[];
}

export interface DrawingOptions {
  /** 100 is 1:100. */
  scale?: number;
  unit?: Unit;
  title?: boolean;
  cutHeight?: number;
  walls?: boolean;
  tags?: boolean;
  square?: boolean;
  mapCoordinates?: boolean;
  /** How far open a plan draws the leaves, from 15 to 90 degrees. */
  swingAngle?: number;
  straightSwings?: boolean;
  sections?: boolean;
  apex?: "latch" | "hinge";
  /** New names for DXF layers. */
  layers?: Record<string, string>;
}

/** Plans show the clashes that `check` finds if `findings` is true, or if any option of checks is given. */
export interface PlanOptions extends DrawingOptions, CheckOptions {
  findings?: boolean;
}

export type Output =
  | "glb" | "obj" | "stl" | "step" | "ifc"
  | `${"schedule" | "cutlist"}.${"json" | "csv" | "xlsx"}`
  | "findings.json" | "findings.bcf" | "report.html"
  | `${"plan" | "elevations"}.${"svg" | "dxf"}` | "plans.pdf" | "types.pdf" | "schedule.pdf"
  | "catalogue.toml" | "entries.toml";

export interface TableOptions {
  of?: "schedule" | "cutlist";
  unit?: Unit;
  group?: boolean;
  /** More properties to list, each as "SET.NAME". */
  properties?: readonly string[];
}

/** Every method throws an `Error` with the cause if it fails, and the model stays usable. */
export interface Model {
  /** What was repaired or passed over in the file as a whole. */
  readonly notes: string[];
  /** What `jamb schedule --format json` gives. */
  schedule(options?: { properties?: readonly string[]; group?: boolean }): Schedule;
  /** What `jamb cutlist --format json` gives. */
  cutList(): CutList;
  /** What `jamb check --format json` gives. */
  check(options?: CheckOptions): Check;
  /**
   * For each row of the schedule, the keys that `door`, `window` and `fromEntries` take. Those of an explicit body are its fit.
   * An element that has neither parameters nor a fit is null, and `entry` throws the reason.
   */
  entries(): (Entry | null)[];
  /** The keys of one element, by its index or its GlobalId, with any `changes`. A change to null takes its key away. */
  entry(element: number | string, changes?: Keys): Entry;
  /** The parameters nearest to the explicit body of one element. It throws the reason if there are none. */
  fit(element: number | string): Fit;
  /** A mesh for each element that has geometry. With `parts: false`, bodies are not recognised, which is faster. */
  meshes(options?: Pick<BuildOptions, "parts" | "uv" | "detail">): Mesh[];
  /** Each element's plan symbol in the world, or its elevation in its own frame. */
  symbols(options?: { view?: "plan" | "elevation"; lineWidth?: number; apex?: "latch" | "hinge" }): Linework[];
  /** One for each storey. */
  plans(options?: PlanOptions): Drawing[];
  /** Each type once. */
  elevations(options?: DrawingOptions): Drawing;
  glb(options?: BuildOptions): Bytes;
  obj(options?: BuildOptions): Bytes;
  stl(options?: BuildOptions): Bytes;
  csv(options?: TableOptions): Bytes;
  /** Each distinct parametric element as TOML. In a model opened with `source: "fitted"`, the bodies too. */
  catalogue(): Bytes;
  /** Any output by its name, with the options of the method that gives it. */
  toBytes(format: Output, options?: BuildOptions & PlanOptions & Omit<TableOptions, "of"> & SheetOptions & { storey?: string }): Promise<Bytes>;
  // These exports are in a second module, which loads on first use.
  step(options?: BuildOptions): Promise<Bytes>;
  ifc(options?: BuildOptions): Promise<Bytes>;
  bcf(options?: CheckOptions): Promise<Bytes>;
  /** One HTML page. */
  report(options?: CheckOptions): Promise<Bytes>;
  xlsx(options?: TableOptions & CheckOptions): Promise<Bytes>;
  pdf(options?: PlanOptions & SheetOptions & Omit<TableOptions, "of"> & { of?: "plans" | "types" | "schedule" }): Promise<Bytes>;
  /** Makes all of the changes to its IFC file, or throws with each element that cannot be changed. The model itself stays as it is. */
  edit(changes?: Changes, options?: EditOptions): Promise<Edited>;
  /** What `jamb diff --format json` gives for this model and a newer one. */
  diff(newer: Model): Promise<Diff>;
  /** The plans of a newer model, with a cloud round each difference. */
  diffPlans(newer: Model, options?: DrawingOptions): Promise<Drawing[]>;
  diffBytes(newer: Model, format: "diff.json" | "diff.xlsx" | "plans.pdf", options?: DrawingOptions & SheetOptions): Promise<Bytes>;
  /** Releases its memory now, and not only when it is collected. */
  free(): void;
}

/** What the sheets of a PDF state. */
export interface SheetOptions {
  paper?: string;
  /** The drawing number of the first sheet, such as "A-101". Its last digits count up. */
  number?: string;
  revision?: string;
  /** The issue date, in any form. */
  date?: string;
}

/** A number in the unit of the changes, or text such as "36in". */
export type Length = number | string;

/** The keys of a file of changes. */
export interface Changes {
  /** The unit of bare lengths, which is else the millimetre. */
  unit?: Unit;
  change?: readonly Change[];
  add?: readonly Addition[];
  /** What to write into the model for other programs. */
  write?: readonly ("marks" | "quantities" | "symbols" | `clear-${"width" | "height"}=${string}`)[];
  /** That replaces the values and symbols that the model has. */
  overwrite?: boolean;
}

/** Its parts are made in this order: `type`, `move`, `flip`, `set`. */
export interface Change {
  /** GlobalIds, labels, marks, type marks, names or type names. */
  only: string | readonly string[];
  /** The name of a type of the catalogue, or of the model. */
  type?: string;
  /** Along the wall, in the direction of the element's own x axis. */
  move?: Length;
  flip?: "hand" | "facing" | "both";
  /** Any key of a catalogue, `SillHeight`, and properties as "SET.NAME". null takes a value away. */
  set?: Keys;
  /** What stays in its place if the width changes. */
  keep?: "middle" | "hinge" | "latch";
  remove?: boolean;
}

export interface Addition {
  type: string;
  /** The GlobalId or the name of a wall, a slab or a roof. */
  host: string;
  /** A point of the plan. The nearest point of the host becomes its middle. */
  at: readonly [x: Length, y: Length];
  /** A point on the side that it opens to. */
  towards?: readonly [x: Length, y: Length];
  sill?: Length;
  /** Its storey, if that is not its host's. */
  storey?: string;
  set?: Keys;
}

export interface EditOptions {
  /** The content of a file of changes in TOML, or of a schedule that has been edited, as CSV or .xlsx. */
  file?: Uint8Array | ArrayBuffer | string;
  /** Types to choose from by name. */
  catalogue?: Model;
}

export interface Edited {
  /** The changed file. */
  ifc: Bytes;
  /** What was done, in words. It is empty if the model was as asked already. */
  actions: string[];
  /** What was assumed, and what could not follow a change. */
  notes: string[];
  /** What `check` finds now and did not before, such as a new clash. */
  findings: { global_id: string; code: string; severity: Severity; message: string; mend: string }[];
}

export interface Diff {
  format: number;
  changes: {
    global_id: string;
    label: string;
    change: "added" | "removed" | "changed";
    /** For each field of the schedule that differs. There is none if only the shape does. */
    fields: Record<string, [old: unknown, new: unknown]>;
  }[];
}

/** In metres. */
export interface Fit {
  operation: string;
  /** The values of the whole element, under their names in a catalogue. */
  parameters: Record<string, number>;
  panels: [operation: string, values: Record<string, number>][];
  /** A grid takes the place of `panels`. `entry` has it. */
  has_grid: boolean;
  /** The greatest distance between like parts of the fit and the body. */
  deviation: number;
}

export interface BatchMesh extends Omit<Triangles, "globalId"> {
  /** The world point that `positions` are measured from. */
  origin: Point;
  /** Four numbers for each part: its row, its index in `roles`, and its first and end triangle. */
  parts: Uint32Array<ArrayBuffer>;
  roles: string[];
  /** Why a row could not be built, by its index. */
  failures: Record<number, string>;
}

export interface Drawing {
  name: string;
  svg: string;
  dxf: string;
}

/** The arrays of one call are views of two shared buffers. */
export interface Triangles {
  globalId: string;
  positions: Float32Array<ArrayBuffer>;
  normals: Float32Array<ArrayBuffer>;
  /** Two numbers for each vertex, if they were asked for. */
  uv?: Float32Array<ArrayBuffer>;
  indices: Uint32Array<ArrayBuffer>;
}

/** An element, shut. Elements of one shape have the very same arrays, parts and joints. */
export interface Mesh extends Triangles {
  name: string;
  kind: Kind;
  /** From `positions` to the world: 4 by 4, column by column. It may mirror. */
  matrix: number[];
  parts: Part[];
  joints: Joint[];
}

export interface Part {
  /** Such as "lining", "leaf", "sash", "glazing" or "handle". What is not recognised is "body". */
  role: string;
  /** Its range of `indices`. */
  start: number;
  count: number;
  /** sRGB, from 0 to 1. */
  color: [number, number, number];
  opacity: number;
  /** The index of the joint that moves it. */
  joint: number | null;
}

/** It turns about `axis` through `point`, then shifts, and then moves with its parent. All is in the frame of `positions`. */
export interface Joint {
  kind: string;
  parent: number | null;
  point: Point;
  axis: Point;
  /** At even steps from shut to open. */
  keys: [angle: number, shift: Point][];
}

/** A symbol as paths, and as flat triangles with joins and dashes. Both are measured from `origin`. */
export interface Linework extends Triangles {
  origin: [x: number, y: number];
  /** `d` is SVG path data, with y up. */
  paths: { pen: string; d: string }[];
}

export interface Room {
  global_id: string;
  number: string | null;
  name: string | null;
}

export interface Schedule {
  format: number;
  elements: Row[];
  /** With `group`: one for all types of one name. */
  groups?: Record<string, unknown>[];
}

export interface Row {
  global_id: string;
  id: number;
  kind: Kind;
  label: string;
  type_mark: string;
  mark: string | null;
  name: string | null;
  type_name: string | null;
  is_type: boolean;
  storey: string | null;
  from_room: Room | null;
  to_room: Room | null;
  source: string;
  reason: string;
  operation: string;
  hand: string | null;
  width: number | null;
  height: number | null;
  sill_height: number | null;
  leaf_widths: number[] | null;
  clear_width: number | null;
  clear_height: number | null;
  /** Of a window. */
  clear_area?: number | null;
  predefined_type?: string | null;
  glass_area: number | null;
  frame_area: number | null;
  panes: { area: number; width: number; height: number; corners: Point[] }[] | null;
  u_value: number | null;
  u_value_calculated: number | null;
  fire_rating: string | null;
  properties: Record<string, unknown>;
  /** The parameters that nothing states, as they are taken. */
  defaults: Record<string, number>;
  /** For each figure that is known, where it is from; and for each other, why it is not. */
  basis: Record<string, string>;
  unknown: Record<string, string>;
  findings: { code: string; severity: Severity; message: string }[];
  [field: string]: unknown;
}

export interface CutList {
  format: number;
  pieces: { global_id: string; role: string; section: string; length: number; angles: number[]; count: number; [field: string]: unknown }[];
  panes: { global_id: string; width: number; height: number; glazing: string; count: number; [field: string]: unknown }[];
  [field: string]: unknown;
}

export interface Check {
  format: number;
  summary: { elements: number; passed: number; errors: number; warnings: number; unknown: number };
  notes: string[];
  /** Grouped by code and type, gravest first. */
  findings: {
    code: string;
    severity: Severity;
    message: string;
    mend: string;
    type_name: string;
    count: number;
    global_id: string;
    elements: { global_id: string; label: string; message: string; other_global_id: string | null; [field: string]: unknown }[];
  }[];
}
