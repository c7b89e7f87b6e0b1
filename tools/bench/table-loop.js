// The way to run a machine that a JavaScript programmer would write: a table in typed arrays, and no bounds checks.
// It takes TABLE, from baselines.py, and then the arguments of the C baselines, whose output it shares.
"use strict";

const { openSync, readFileSync, readSync } = require("fs");

const [tablePath, stepLimit, inputPath, showsTapes] = process.argv.slice(2);
/** @type {{names: string[], tapes: number, rules: [at: number, next: number, moves: number[], writes: number[]][]}} */
const { names, tapes, rules } = JSON.parse(readFileSync(tablePath, "utf8"));

// A case has four entries: the next row plus one, both symbols written, and a move for each tape.
const width = 1 << (7 * tapes);
const table = new Int32Array(4 * names.length * width);
for (const [at, next, moves, writes] of rules) {
  table.set([next * width + 1, writes[0] | (writes[1] << 8), ...moves], 4 * at);
}

const origin = 1 << 29;
const first = new Uint8Array(2 * origin);
const second = new Uint8Array(tapes > 1 ? 2 * origin : 0);
const size = readSync(openSync(inputPath, "r"), first.subarray(origin));
const at = { row: 0, heads: [origin, origin] };

/** @type {(budget: number) => number} */
function runOneTape(budget) {
  let row = at.row | 0;
  let head = at.heads[0] | 0;
  let taken = 0;
  for (; taken < budget; ++taken) {
    const rule = (row + first[head]) << 2;
    if (table[rule] === 0) break;
    first[head] = table[rule + 1];
    head = (head + table[rule + 2]) | 0;
    row = table[rule] - 1;
  }
  at.row = row;
  at.heads[0] = head;
  return taken;
}

/** @type {(budget: number) => number} */
function runTwoTapes(budget) {
  let row = at.row | 0;
  let [head, other] = at.heads;
  let taken = 0;
  for (; taken < budget; ++taken) {
    const rule = (row + first[head] + (second[other] << 7)) << 2;
    if (table[rule] === 0) break;
    first[head] = table[rule + 1];
    second[other] = table[rule + 1] >> 8;
    head = (head + table[rule + 2]) | 0;
    other = (other + table[rule + 3]) | 0;
    row = table[rule] - 1;
  }
  at.row = row;
  at.heads = [head, other];
  return taken;
}

// In slices, so that the counter of the inner loop stays a small integer.
const run = tapes > 1 ? runTwoTapes : runOneTape;
let steps = 0;
for (let taken = 1; taken > 0; steps += taken) taken = run(Math.min(Number(stepLimit) - steps, 1 << 20));

console.log(`${names[at.row / width]}\n${steps}\n${at.heads.map((head) => head - origin).join(" ")}`);
for (const tape of showsTapes === "1" ? [first, second].slice(0, tapes) : []) {
  const text = new TextDecoder().decode(tape.subarray(origin - (1 << 22), origin + size + (1 << 22)));
  const start = text.search(/[^\0]/);
  let end = text.length;
  while (end > 0 && text[end - 1] === "\0") --end;
  console.log(text.slice(Math.max(start, 0), end).replaceAll("\0", "_"));
}
