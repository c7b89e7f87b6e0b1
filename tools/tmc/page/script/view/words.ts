// A frame in sentences.
import { blank, Cell, Machine, spell, symbolName, visible } from "../machine";
import { endless, Frame, hasEnded, TapeFrame } from "../protocol";
import { Content, make } from "./dom";

export const grouped = (number: bigint | number): string => number.toLocaleString("en");

export function counted(number: bigint | number, noun: string): string {
  return `${grouped(number)} ${noun}${BigInt(number) === 1n ? "" : "s"}`;
}

const quote = (text: string) => make("code", "", text);

function joined(parts: Content[][], separator: string): Content[] {
  return parts.flatMap((part, index) => (index > 0 ? [separator, ...part] : part));
}

function describeMove(move: number[]): string {
  if (move.every((distance) => distance === 0)) return "stay";
  return move.length > 1 ? `move by (${move.join(", ")})` : move[0] > 0 ? "move right" : "move left";
}

const headlines: Record<string, string> = {
  accept: "Accepted",
  reject: "Rejected",
  "no-rule": "Rejected",
  "off-tape": "Rejected",
  halt: "Halted",
  "step-limit": "Stopped",
  "memory-limit": "Out of memory",
  breakpoint: "Breakpoint",
};

export class Narrator {
  constructor(private readonly machine: Machine) {}

  headline(frame: Frame, isBusy: boolean): string {
    if (!isBusy) return headlines[frame.status] ?? (frame.steps === 0n ? "Ready" : "Paused");
    return this.isSearching(frame) ? "Searching" : "Running";
  }

  /** Why the run has ended, or what it does next. */
  explain(frame: Frame): Content[] {
    if (this.isSearching(frame)) return [`${counted(frame.explored, "configuration")} explored so far.`];
    if (hasEnded(frame)) return [`After ${counted(frame.steps, "step")}, `, ...this.reason(frame)];
    if (!frame.next) return [];
    const { actions, target } = frame.next;
    const deeds = actions.map(({ written, move }, tape) => [
      ...(written === frame.tapes[tape].seen ? [] : ["write ", this.symbol(written), " and "]),
      describeMove(move) + this.onTape(tape),
    ]);
    const last = target === frame.state ? ["."] : ["; go to ", this.state(target), "."];
    const situation = ["In ", this.state(frame.state), ", reading ", ...this.reading(frame)];
    return [...situation, ": ", ...joined(deeds, "; "), ...last];
  }

  /** What is left on a tape at the end. */
  output({ result }: TapeFrame): Content[] {
    if (!result) return [];
    if (this.machine.plane) return [`${counted(result.nonblank, "cell")} written`];
    if (result.length === 0n) return ["empty"];
    const text = quote(visible(Array.from(result.cells, (cell) => spell(this.machine, cell)).join("")));
    const rest = result.length - BigInt(result.cells.length);
    return rest > 0n ? [text, ` and ${counted(rest, "more cell")}; ${grouped(result.nonblank)} are not blank`] : [text];
  }

  private isSearching(frame: Frame): boolean {
    return this.machine.isNondeterministic && frame.status === "running" && !frame.next;
  }

  private reason(frame: Frame): Content[] {
    const state = this.state(frame.state);
    const { isFinal, verdict } = this.machine.states[frame.state];
    const explored = counted(frame.explored, "configuration");
    switch (frame.status) {
      case "step-limit":
        if (frame.steps === endless) return ["which is as many as can be counted, it is in state ", state, "."];
        return ["it has reached the file's limit, in state ", state, "."];
      case "memory-limit":
        return ["it needs more memory than the page has, in state ", state, "."];
      case "off-tape":
        return ["a head has fallen off the left end of its tape, in state ", state, "."];
    }
    if (this.machine.isNondeterministic && frame.status === "reject") {
      return ["the longest path ends in state ", state, `. No path succeeds, among ${explored}.`];
    }
    const kind = verdict === "accept" ? "accepting " : verdict === "reject" && isFinal ? "rejecting " : "";
    const place = [`it is in the ${kind}state `, state];
    const stuck = isFinal ? [] : [", which has no rule for ", ...this.reading(frame)];
    const unaccepted = isFinal && verdict === "no-rule" ? [", which has no rules and does not accept"] : [];
    const search = this.machine.isNondeterministic ? ` This is a shortest path, among ${explored}.` : "";
    const keys = this.machine.keys.length > 0 ? " Press a key to go on." : "";
    return [...place, ...stuck, ...unaccepted, `.${search}${keys}`];
  }

  private reading(frame: Frame): Content[] {
    const place = ({ head }: TapeFrame) => (head.length > 1 ? ` at (${head.join(", ")})` : ` in cell ${head[0]}`);
    const each = (tape: TapeFrame, index: number) => [
      this.symbol(tape.seen),
      (hasEnded(frame) ? place(tape) : "") + this.onTape(index),
    ];
    return joined(frame.tapes.map(each), " and ");
  }

  private onTape(tape: number): string {
    return this.machine.tapes > 1 ? ` on tape ${tape + 1}` : "";
  }

  private state(state: number): Content {
    return quote(visible(this.machine.states[state].name));
  }

  private symbol(cell: Cell): Content {
    return cell === blank ? "a blank" : quote(symbolName(this.machine, cell));
  }
}
