// Turns what the user does into requests to the worker, one at a time.
import { endless, Frame, hasEnded, Reply, Request, Setup, Sight } from "./protocol";

/** Heading for one step, moving at a chosen speed, or at full speed. */
export type Mode = "still" | "playing" | "running";

export interface Audience {
  /** `isMoving` unless the frame is to be of the same step as the last. */
  sight(isMoving: boolean): Sight;
  show(frame: Frame): void;
  fail(message: string): void;
}

export class Player {
  mode: Mode = "still";
  stepsPerSecond = 1;
  stopsAtBreakpoints = true;
  frame?: Frame;

  private goal = 0n;
  /** How a key sets the machine going again. */
  private lastPace: Mode = "running";
  private isWaiting = false;
  /** Since the last request: another is wanted; its frame is not; its frame is to be the last. */
  private isStale = false;
  private isOvertaken = false;
  private isStopping = false;
  /** The fraction of a step that play has earned, and when. */
  private credit = 0;
  private creditTime = 0;
  private animation = 0;

  constructor(private readonly worker: Worker, private readonly audience: Audience, public setup: Setup) {
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      this.isWaiting = false;
      if ("frame" in data) return this.receive(data.frame);
      this.isOvertaken = false;
      if (this.isStale) return this.refresh();
      this.mode = "still";
      return audience.fail(data.failure);
    };
    worker.onerror = (event) => audience.fail(event.message);
  }

  get isBusy(): boolean {
    return this.mode !== "still" || this.isWaiting;
  }

  load(setup: Setup, step = 0n): void {
    this.setup = setup;
    this.frame = undefined;
    this.head("still", step);
  }

  restart(): void {
    this.load({ ...this.setup, keys: [] });
  }

  /** Going back takes back the keys that were pressed since. */
  goTo(step: bigint): void {
    if (this.frame && step <= this.frame.steps) {
      const kept = this.frame.presses.filter((pressed) => pressed < step).length;
      this.setup = { ...this.setup, keys: this.setup.keys.slice(0, kept) };
    }
    this.head("still", step < 0n ? 0n : step > endless ? endless : step);
  }

  stepBy(steps: bigint): void {
    this.goTo((this.mode === "still" ? this.goal : this.frame?.steps ?? 0n) + steps);
  }

  go(mode: Mode): void {
    this.lastPace = mode;
    this.credit = 0;
    this.creditTime = performance.now();
    this.head(mode, mode === "running" ? endless : (this.frame?.steps ?? 0n) + 1n);
  }

  /** The slice that is under way ends, and the run rests there. */
  stop(): void {
    cancelAnimationFrame(this.animation);
    this.mode = "still";
    this.isStopping = this.isWaiting;
    if (!this.isWaiting && this.frame) this.rest(this.frame);
  }

  press(key: number): void {
    this.setup = { ...this.setup, keys: [...this.setup.keys, key] };
    this.go(this.lastPace);
  }

  /** Asks for a frame, as after a change of what is in sight. */
  refresh(): void {
    cancelAnimationFrame(this.animation);
    this.isStale = this.isWaiting;
    if (this.isWaiting) return;
    this.isWaiting = true;
    const stopsAtBreakpoints = this.stopsAtBreakpoints && this.mode !== "still";
    const sight = this.audience.sight(this.goal !== this.frame?.steps);
    const request: Request = { setup: this.setup, goal: this.goal, stopsAtBreakpoints, sight };
    this.worker.postMessage(request);
  }

  private head(mode: Mode, goal: bigint): void {
    this.mode = mode;
    this.goal = goal;
    this.isStopping = false;
    this.isOvertaken = this.isWaiting;
    this.refresh();
  }

  private receive(frame: Frame): void {
    if (this.isOvertaken) {
      this.isOvertaken = false;
      return this.refresh();
    }
    this.frame = frame;
    if (this.isStopping || hasEnded(frame) || frame.status === "breakpoint") return this.rest(frame);
    if (this.isStale || frame.status === "running") this.refresh();
    else if (this.mode === "playing") this.awaitStep();
    return this.audience.show(frame);
  }

  private rest(frame: Frame): void {
    this.mode = "still";
    this.goal = frame.steps;
    this.isStopping = false;
    this.audience.show(frame);
    if (this.isStale) this.refresh();
  }

  private awaitStep(): void {
    this.animation = requestAnimationFrame(() => {
      // A tab that was hidden does not make up for lost time.
      const now = performance.now();
      this.credit += (Math.min(now - this.creditTime, 250) / 1000) * this.stepsPerSecond;
      this.creditTime = now;
      const steps = Math.floor(this.credit);
      this.credit -= steps;
      this.goal += BigInt(steps);
      return steps > 0 ? this.refresh() : this.awaitStep();
    });
  }
}
