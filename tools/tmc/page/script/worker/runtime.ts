// A run inside the machine's module, through the functions of runtime/page/Exports.cpp.
import { Cell, Machine } from "../machine";
import { Step } from "../protocol";

type Pointer = number;

interface Exports {
  memory: WebAssembly.Memory;
  tmcScratch(bytes: number): Pointer;
  tmcKeepImage(): void;
  tmcBegin(maxMemory: bigint, stepLimit: bigint): number;
  tmcLay(tape: number, bytes: number): number;
  tmcAdvance(goal: bigint, stopsAtBreakpoints: number, milliseconds: number): Pointer;
  tmcPress(key: number): void;
  tmcSteps(): bigint;
  tmcExplored(): bigint;
  tmcEndless(): Pointer;
  tmcState(): number;
  tmcHead(tape: number, dimension: number): bigint;
  tmcCountNonBlank(tape: number): bigint;
  tmcReadCells(tape: number, across: number, down: number, columns: number, rows: number): void;
  tmcFindBounds(tape: number): number;
  tmcDescribeStep(): number;
}

/** What a phone can spare. */
const maxMemory = 256n << 20n;
const pageBytes = 1 << 16;
const pointBytes = 16 * 8;

function decode(base64: string): Uint8Array {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
}

export class Program {
  static async compile(machine: Machine): Promise<Program> {
    return new Program(machine, await WebAssembly.compile(decode(machine.module)), decode(machine.image ?? ""));
  }

  private constructor(readonly machine: Machine, readonly module: WebAssembly.Module, readonly image: Uint8Array) {}
}

export class Run {
  private readonly exports: Exports;

  static start(program: Program, inputs: string[], stepLimit: bigint): Run {
    const run = new Run(program);
    if (program.image.length > 0) {
      run.send(program.image);
      run.exports.tmcKeepImage();
    }
    const lay = (input: string, tape: number) => run.exports.tmcLay(tape, run.send(new TextEncoder().encode(input)));
    if (!run.exports.tmcBegin(maxMemory, stepLimit) || !inputs.every(lay)) {
      throw new Error("the input does not fit in memory");
    }
    if (program.machine.refusesUnnamed && inputs.some((input, tape) => run.holdsUnnamed(input, tape))) {
      throw new Error("the input has a character that is no symbol of this machine");
    }
    return run;
  }

  /** All of a run is in the module's memory, so a copy of that is a way back. */
  static restore(program: Program, saved: Uint8Array): Run {
    const run = new Run(program);
    const { memory } = run.exports;
    memory.grow((saved.length - memory.buffer.byteLength) / pageBytes);
    new Uint8Array(memory.buffer).set(saved);
    return run;
  }

  private constructor(private readonly program: Program) {
    const clock_time_get = (_clock: number, _precision: bigint, time: Pointer) => {
      new DataView(this.buffer).setBigUint64(time, BigInt(Math.round(performance.now() * 1e6)), true);
      return 0;
    };
    const instance = new WebAssembly.Instance(program.module, { wasi_snapshot_preview1: { clock_time_get } });
    this.exports = instance.exports as unknown as Exports;
  }

  get bytes(): number {
    return this.buffer.byteLength;
  }

  get steps(): bigint {
    return BigInt.asUintN(64, this.exports.tmcSteps());
  }

  get explored(): bigint {
    return this.exports.tmcExplored();
  }

  get whyEndless(): string | undefined {
    const reason = this.exports.tmcEndless();
    return reason === 0 ? undefined : this.text(reason);
  }

  get state(): number {
    return this.exports.tmcState();
  }

  save(): Uint8Array {
    return new Uint8Array(this.buffer).slice();
  }

  advance(goal: bigint, stopsAtBreakpoints: boolean, milliseconds: number): string {
    return this.text(this.exports.tmcAdvance(goal, Number(stopsAtBreakpoints), milliseconds));
  }

  press(key: number): void {
    this.exports.tmcPress(key);
  }

  head(tape: number): bigint[] {
    return Array.from({ length: this.program.machine.dimensions }, (_, d) => this.exports.tmcHead(tape, d));
  }

  countNonBlank(tape: number): bigint {
    return this.exports.tmcCountNonBlank(tape);
  }

  /** Row by row from a corner, where `across` and `down` are dimensions. */
  cells(tape: number, corner: bigint[], columns: number, rows = 1, across = 0, down = 0): Int32Array {
    const scratch = this.scratch(pointBytes + 4 * columns * rows);
    new BigInt64Array(this.buffer, scratch, pointBytes / 8).fill(0n).set(corner);
    this.exports.tmcReadCells(tape, across, down, columns, rows);
    return new Int32Array(this.buffer, scratch + pointBytes, columns * rows).slice();
  }

  /** Around what is written, without `high`. Nothing if that would take long to find. */
  bounds(tape: number): { low: BigInt64Array; high: BigInt64Array } | undefined {
    const scratch = this.scratch(2 * pointBytes);
    const point = (at: Pointer) => new BigInt64Array(this.buffer, at, pointBytes / 8).slice();
    return this.exports.tmcFindBounds(tape) ? { low: point(scratch), high: point(scratch + pointBytes) } : undefined;
  }

  nextStep(): Step | undefined {
    const { tapes, dimensions } = this.program.machine;
    const length = 2 + tapes * (1 + dimensions);
    const scratch = this.scratch(4 * length);
    if (!this.exports.tmcDescribeStep()) return undefined;
    const [rule, target, ...rest] = new Int32Array(this.buffer, scratch, length);
    const action = (): { written: Cell; move: number[] } => {
      const [written, ...move] = rest.splice(0, 1 + dimensions);
      return { written, move };
    };
    return { rule, target, actions: Array.from({ length: tapes }, action) };
  }

  /** It is a new one each time the memory has grown. */
  private get buffer(): ArrayBuffer {
    return this.exports.memory.buffer;
  }

  /** Looks at the cells that an input has just been laid on, since the module knows how it is folded. */
  private holdsUnnamed(input: string, tape: number): boolean {
    const rows = this.program.machine.plane ? input.split("\\n") : [input];
    return rows.some((row, y) => this.cells(tape, [0n, BigInt(y)], row.length).some((cell) => cell < 0));
  }

  private text(start: Pointer): string {
    const bytes = new Uint8Array(this.buffer, start);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  private scratch(bytes: number): Pointer {
    const pointer = this.exports.tmcScratch(bytes);
    if (pointer === 0) throw new Error("the browser has no more memory to give");
    return pointer;
  }

  private send(bytes: Uint8Array): number {
    const scratch = this.scratch(bytes.length);
    new Uint8Array(this.buffer).set(bytes, scratch);
    return bytes.length;
  }
}
