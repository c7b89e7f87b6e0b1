// A run that can also go backwards: it returns to an earlier copy of itself, and replays from there at full speed.
import { endless, Setup } from "../protocol";
import { Program, Run } from "./runtime";

interface Checkpoint {
  steps: bigint;
  presses: bigint[];
  memory: Uint8Array;
}

const sliceMilliseconds = 40;
const mostCheckpointBytes = 128 << 20;
/** A replay leaves a checkpoint this far short of its goal, since one step back is seldom the last. */
const runUp = 4096n;
const endsThatTakeKeys = ["halt", "accept", "reject", "no-rule"];

const smaller = (a: bigint, b: bigint) => (a < b ? a : b);

export class Timeline {
  run: Run;
  /** The step at which each key so far was pressed. */
  presses: bigint[] = [];

  private readonly stepLimit: bigint;
  private keys: number[] = [];
  private checkpoints: Checkpoint[] = [];
  /** The milliseconds that a replay from the last checkpoint would take, and that saving one took. */
  private unsaved = 0;
  private savingCost = 0;
  private replayEnd = 0n;

  constructor(private readonly program: Program, private readonly setup: Setup) {
    this.stepLimit = setup.obeysStepLimit ? BigInt(program.machine.stepLimit ?? endless) : endless;
    this.run = this.start();
  }

  /** Whether a setup differs from its own in the keys at most. */
  serves({ inputs, obeysStepLimit }: Setup): boolean {
    const { setup } = this;
    return obeysStepLimit === setup.obeysStepLimit && inputs.every((text, tape) => text === setup.inputs[tape]);
  }

  /** Goes towards a step for one slice of time, and returns the status of the frame. */
  seek(goal: bigint, keys: number[], stopsAtBreakpoints: boolean): string {
    let sameKeys = 0;
    while (sameKeys < keys.length && keys[sameKeys] === this.keys[sameKeys]) ++sameKeys;
    this.keys = keys;
    if (goal < this.run.steps || sameKeys < this.presses.length) this.rewind(goal, sameKeys);

    const deadline = performance.now() + sliceMilliseconds;
    let status: string;
    do {
      status = this.advance(smaller(goal, this.stepLimit), stopsAtBreakpoints);
    } while (status === "running" && performance.now() < deadline);
    if (this.unsaved > Math.max(250, 20 * this.savingCost)) this.save();
    return status === "step-limit" && this.run.steps < this.stepLimit ? "paused" : status;
  }

  private start(): Run {
    return Run.start(this.program, this.setup.inputs, this.stepLimit);
  }

  private advance(goal: bigint, stopsAtBreakpoints: boolean): string {
    const halfway = this.run.steps < this.replayEnd && this.replayEnd < goal;
    const began = performance.now();
    let status = this.run.advance(halfway ? this.replayEnd : goal, stopsAtBreakpoints, sliceMilliseconds);
    this.unsaved += performance.now() - began;
    if (status === "breakpoint" && this.run.advance(this.run.steps, false, sliceMilliseconds) !== "step-limit") {
      // The marked rule was the last, so there is nothing to pause before.
      status = "running";
    } else if (status === "step-limit" && halfway) {
      if (this.unsaved > sliceMilliseconds) this.save();
      status = "running";
    } else if (endsThatTakeKeys.includes(status) && this.presses.length < this.keys.length) {
      this.run.press(this.keys[this.presses.length]);
      this.presses.push(this.run.steps);
      status = "running";
    }
    return status;
  }

  private rewind(goal: bigint, mostPresses: number): void {
    this.checkpoints = this.checkpoints.filter(({ steps, presses }) => steps <= goal && presses.length <= mostPresses);
    const last: Checkpoint | undefined = this.checkpoints[this.checkpoints.length - 1];
    this.run = last ? Run.restore(this.program, last.memory) : this.start();
    this.presses = last ? [...last.presses] : [];
    this.replayEnd = goal - runUp;
    this.unsaved = 0;
  }

  /** When there is no room, every other checkpoint goes. */
  private save(): void {
    const room = mostCheckpointBytes - this.run.bytes;
    if (room < 0) return;
    while (this.checkpoints.reduce((bytes, { memory }) => bytes + memory.length, 0) > room) {
      this.checkpoints = this.checkpoints.filter((_, index) => index % 2 === 1);
    }
    const began = performance.now();
    this.checkpoints.push({ steps: this.run.steps, presses: [...this.presses], memory: this.run.save() });
    this.savingCost = performance.now() - began;
    this.unsaved = 0;
  }
}
