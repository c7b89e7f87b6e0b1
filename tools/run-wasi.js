#!/usr/bin/env node
// Runs a WASI command on node's own host, with every file in reach.
//
// usage: tools/run-wasi.js [--name COMMAND] MODULE [ARGUMENT...]
"use strict";

// Node 20 crashes if it collects garbage inside a fast call, as it may once the module's memory has grown.
require("v8").setFlagsFromString("--no-turbo-fast-api-calls");
// It would call WASI experimental on the command's standard error.
process.removeAllListeners("warning");

const { readFileSync } = require("fs");
const { WASI } = require("wasi");

const words = process.argv.slice(2);
const name = words[0] === "--name" ? words.splice(0, 2)[1] : undefined;
const [path, ...rest] = words;
if (path === undefined) {
  console.error("usage: run-wasi.js [--name COMMAND] MODULE [ARGUMENT...]");
  process.exit(2);
}
const options = {
  version: "preview1",
  args: [name || path, ...rest],
  preopens: { "/": "/", ".": "." },
  returnOnExit: true,
};
const host = new WASI(options);
const compiled = new WebAssembly.Module(readFileSync(path));
process.exitCode = host.start(new WebAssembly.Instance(compiled, { wasi_snapshot_preview1: host.wasiImport }));
