// What wasm-bindgen makes of `web/src`. It is not part of the package.

export interface Arrays {
  floats(): Float32Array<ArrayBuffer>;
  indices(): Uint32Array<ArrayBuffer>;
  json(): string;
  free(): void;
}

export interface Model {
  input(): Uint8Array;
  notes(): string[];
  write(output: string, options: string): Uint8Array<ArrayBuffer>;
  drawings(plans: boolean, options: string): string;
  entries(): string;
  find(globalId: string): number | undefined;
  entry(index: number, changes?: string): string;
  fit(index: number): string;
  meshes(options: string): Arrays;
  symbols(plans: boolean, options: string): Arrays;
  /** Only the module that writes documents has these two. `edit` frees the catalogue. */
  edit(keys: string, file?: Uint8Array, catalogue?: Model): { ifc: Uint8Array<ArrayBuffer>; report: string; free(): void };
  compare(newer: Model, output: string, options: string): Uint8Array<ArrayBuffer>;
  free(): void;
}

export interface Columns {
  add(key: string, numbers: Float64Array): void;
  /** It frees the columns. */
  mesh(options: string): Arrays;
}

export interface Instance {
  /** Only the module that writes documents has these two, for the page. */
  use_words_of_page(): void;
  metres_of(text: string, unit: string): number | undefined;
  Columns: { of(json: string): Columns };
  Model: {
    open(bytes: Uint8Array, options: string, listener?: { step(done: number, count: number): void }): Model;
    of(kind: string, keys: string, options: string): Model;
    of_entries(list: string, options: string): Model;
  };
}

export function instantiate(module: WebAssembly.Module): Promise<Instance>;

export type Load = () => Promise<{ instantiate: typeof instantiate; module: WebAssembly.Module }>;
