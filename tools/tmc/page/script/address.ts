// A run in the page's address: `#input=1011&input2=&key=up&key=left&step=12`.
import { Machine } from "./machine";
import { Setup } from "./protocol";

const inputName = (tape: number) => (tape === 0 ? "input" : `input${tape + 1}`);

/** What the address does not say is as in the machine's file. Of two keys with one name, the last counts. */
export function readAddress(machine: Machine): { setup: Setup; step: bigint } {
  const fields = new URLSearchParams(location.hash.slice(1));
  const inputOf = (tape: number) => fields.get(inputName(tape)) ?? (tape === 0 ? machine.input : "");
  const setup = {
    inputs: Array.from({ length: machine.tapes }, (_, tape) => inputOf(tape)),
    keys: fields.getAll("key").map((name) => machine.keys.lastIndexOf(name)).filter((key) => key >= 0),
    obeysStepLimit: fields.get("limit") !== "off",
  };
  return { setup, step: parseStep(fields.get("step") ?? "") ?? 0n };
}

export function writeAddress(machine: Machine, { inputs, keys, obeysStepLimit }: Setup, step: bigint): void {
  const fields = new URLSearchParams();
  inputs.forEach((text, tape) => (tape === 0 || text !== "") && fields.append(inputName(tape), text));
  keys.forEach((key) => fields.append("key", machine.keys[key]));
  if (!obeysStepLimit) fields.append("limit", "off");
  if (step > 0n) fields.append("step", String(step));
  history.replaceState(null, "", `#${fields}`);
}

/** Understands `1,000`, `1_000` and `1e9`, up to 2^64 - 1. */
export function parseStep(text: string): bigint | undefined {
  const match = /^(\d{1,20})(?:e(\d\d?))?$/i.exec(text.replace(/[,_\s]/g, ""));
  const step = match ? BigInt(match[1]) * 10n ** BigInt(match[2] ?? 0) : undefined;
  return step !== undefined && step === BigInt.asUintN(64, step) ? step : undefined;
}
