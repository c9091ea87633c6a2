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
  meshes(options: string): Arrays;
  symbols(plans: boolean, options: string): Arrays;
  free(): void;
}

export interface Instance {
  Model: {
    open(bytes: Uint8Array, options: string, listener?: { step(done: number, count: number): void }): Model;
    of(kind: string, keys: string, options: string): Model;
  };
}

export function instantiate(module: WebAssembly.Module): Promise<Instance>;

export type Load = () => Promise<{ instantiate: typeof instantiate; module: WebAssembly.Module }>;
