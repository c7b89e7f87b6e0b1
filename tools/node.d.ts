// What the scripts here use of node. Not every package of node comes with its types.
declare function require(name: string): unknown;

declare const process: {
  argv: string[];
  exitCode?: number;
  exit(code: number): never;
  removeAllListeners(event: string): void;
};

declare module "fs" {
  export function readFileSync(path: string): Uint8Array;
  export function readFileSync(path: string, encoding: "utf8"): string;
  export function openSync(path: string, flags: "r"): number;
  export function readSync(file: number, buffer: Uint8Array): number;
}

declare module "v8" {
  export function setFlagsFromString(flags: string): void;
}

declare module "wasi" {
  export class WASI {
    constructor(options: { version: string; args: string[]; preopens: Record<string, string>; returnOnExit: boolean });
    wasiImport: WebAssembly.ModuleImports;
    start(instance: WebAssembly.Instance): number;
  }
}
