// The page says where in which run it wants to be, and what it would see. The worker goes that way for a few hundredths
// of a second, and answers with a frame. So the page stops a run by not asking again.
import { Cell } from "./machine";

/** All that decides a run. */
export interface Setup {
  inputs: string[];
  /** Indices into the machine's keys: each time it halts, the next is pressed. */
  keys: number[];
  obeysStepLimit: boolean;
}

export interface Request {
  setup: Setup;
  goal: bigint;
  stopsAtBreakpoints: boolean;
  sight: Sight;
}

export interface Sight {
  /** The cells of a line that fit, and for each tape the first of them, unless it follows the head. */
  columns: number;
  firstCells: (bigint | undefined)[];
  /** For a plane, in pixels. Without a camera, all that is written is in view if it can be. */
  width: number;
  height: number;
  camera?: Camera;
}

export interface Camera {
  /** The centre, in cells. */
  x: number;
  y: number;
  cellSize: number;
}

export interface Frame {
  /** One that an executable reports, `running` on the way to the goal, `paused` at it, or `breakpoint`. */
  status: string;
  steps: bigint;
  /** The configurations that a search has reached. */
  explored: bigint;
  /** Once it has been proved that the run never halts. */
  whyEndless?: string;
  state: number;
  /** The step at which each key was pressed. */
  presses: bigint[];
  tapes: TapeFrame[];
  plane?: PlaneFrame;
  next?: Step;
}

export interface TapeFrame {
  head: bigint[];
  seen: Cell;
  /** For a line, the cells in sight. */
  first: bigint;
  cells: Int32Array;
  /** Once the run has ended: how much is written, and on a line how that starts and how long it is. */
  result?: { nonblank: bigint; cells: Int32Array; length: bigint };
}

export interface PlaneFrame {
  camera: Camera;
  left: number;
  top: number;
  columns: number;
  rows: number;
  cells: Int32Array;
  /** Missing if the head is off the slice that is shown. */
  head?: { x: number; y: number };
}

export interface Step {
  /** Among the rules of its state; negative if the page does not know them. */
  rule: number;
  target: number;
  actions: { written: Cell; move: number[] }[];
}

export type Reply = { frame: Frame } | { failure: string };

/** The most steps that can be counted. */
export const endless = 2n ** 64n - 1n;

export function hasEnded({ status }: { status: string }): boolean {
  return !["running", "paused", "breakpoint"].includes(status);
}
