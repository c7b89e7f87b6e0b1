// Chooses the cells that the page sees. The view stands still for as long as it can, so that it is the head that moves.
import { Machine, Plane } from "../machine";
import { Camera, PlaneFrame, Sight, TapeFrame } from "../protocol";
import { Run } from "./runtime";

const cellSizes = [40, 32, 24, 18, 14, 10, 8, 6, 4, 3, 2];
/** For a plane that is too large to be seen whole. */
const followingCellSize = 3;
const mostResultCells = 2000n;

/** From `low` up to, but without, `high`. */
interface Span {
  low: number;
  high: number;
}

export class Lookout {
  private firstCells: bigint[] = [];
  private columns = 0;
  private camera?: Camera;

  constructor(private readonly machine: Machine) {}

  tapes(run: Run, sight: Sight, hasEnded: boolean): TapeFrame[] {
    if (sight.columns !== this.columns) this.firstCells = [];
    this.columns = sight.columns;
    return Array.from({ length: this.machine.tapes }, (_, tape) => {
      const head = run.head(tape);
      const first = (this.firstCells[tape] = sight.firstCells[tape] ?? this.follow(tape, head[0]));
      const cells = run.cells(tape, [first], this.machine.plane ? 0 : this.columns);
      const [seen] = run.cells(tape, head, 1);
      return { head, seen, first, cells, result: hasEnded ? this.result(run, tape) : undefined };
    });
  }

  plane(run: Run, { axes }: Plane, sight: Sight): PlaneFrame {
    const head = run.head(0);
    const [across, down] = [axes.indexOf("x"), axes.indexOf("y")];
    const [x, y] = [Number(head[across] ?? 0), Number(head[down] ?? 0)];
    const camera = (this.camera = sight.camera ?? this.frame(run, sight, [across, down], [x, y]));
    // A view that lacks an axis is one cell thick.
    const span = (dimension: number, centre: number, pixels: number) => {
      const half = pixels / camera.cellSize / 2;
      const low = Math.floor(centre - half);
      return dimension < 0 ? [0, 1] : [low, Math.ceil(centre + half) - low];
    };
    const [left, columns] = span(across, camera.x, sight.width);
    const [top, rows] = span(down, camera.y, sight.height);
    const start = { x: left, y: top, z: head[axes.indexOf("z")] };
    const corner = axes.map((axis) => BigInt(typeof axis === "number" ? axis : start[axis]));
    const cells = run.cells(0, corner, columns, rows, Math.max(across, 0), Math.max(down, 0));
    const showsHead = axes.every((axis, d) => typeof axis === "string" || BigInt(axis) === head[d]);
    return { camera, left, top, columns, rows, cells, head: showsHead ? { x, y } : undefined };
  }

  private follow(tape: number, head: bigint): bigint {
    const columns = BigInt(this.columns);
    const margin = columns > 12n ? 2n : 1n;
    const first = this.firstCells[tape] ?? -margin;
    if (head >= first + margin && head < first + columns - margin) return first;
    if (head < first || head >= first + columns) return head - columns / 2n;
    return head < first + margin ? head - margin : head - columns + margin + 1n;
  }

  private result(run: Run, tape: number): TapeFrame["result"] {
    const bounds = this.machine.plane ? undefined : run.bounds(tape);
    const [low, length] = bounds ? [bounds.low[0], bounds.high[0] - bounds.low[0]] : [0n, 0n];
    const cells = run.cells(tape, [low], Number(length < mostResultCells ? length : mostResultCells));
    return { nonblank: run.countNonBlank(tape), cells, length };
  }

  /** A camera that has the head in view, and all that is written if it can. */
  private frame(run: Run, { width, height }: Sight, dimensions: number[], head: number[]): Camera {
    const pixels = [width, height];
    const bounds = run.bounds(0);
    const around = (margin: number) => head.map((at) => ({ low: at - margin, high: at + 1 + margin }));
    const whole = around(1).map(({ low, high }, axis): Span => {
      const d = dimensions[axis];
      if (!bounds || d < 0) return { low, high };
      return { low: Math.min(low, Number(bounds.low[d]) - 1), high: Math.max(high, Number(bounds.high[d]) + 1) };
    });
    const fits = (size: number) => whole.every(({ low, high }, axis) => (high - low) * size <= pixels[axis]);
    const fitting = bounds && cellSizes.find(fits);
    const [cellSize, spans] = fitting ? [fitting, whole] : [followingCellSize, around(8)];

    const last = this.camera;
    const isInView = ({ low, high }: Span, axis: number) => {
      const centre = (axis === 0 ? last?.x : last?.y) ?? NaN;
      return Math.max(centre - low, high - centre) * cellSize <= pixels[axis] / 2;
    };
    if (last?.cellSize === cellSize && spans.every(isInView)) return last;
    const [x, y] = spans.map(({ low, high }) => (low + high) / 2);
    return { x, y, cellSize };
  }
}
