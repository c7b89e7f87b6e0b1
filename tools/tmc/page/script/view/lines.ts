// Tapes of one dimension, as rows of cells.
import { blank, Machine, symbolName } from "../machine";
import { Frame, Sight, TapeFrame } from "../protocol";
import { button, make, onDrag } from "./dom";
import { grouped } from "./words";

const cellPixels = 34;

class LineView {
  /** Set while the user looks away from the head. */
  firstCell?: bigint;
  readonly row = make("div", "cells");
  readonly element: HTMLElement;

  private readonly caption = make("span", "place");
  private shown?: TapeFrame;

  constructor(private readonly machine: Machine, tape: number, refresh: () => void) {
    const lookAt = (first: bigint) => {
      this.firstCell = first;
      refresh();
    };
    const turn = (direction: number) => () =>
      lookAt((this.shown?.first ?? 0n) + BigInt(direction * Math.ceil(this.row.children.length / 2)));
    onDrag(this.row, () => {
      const first = this.shown?.first ?? 0n;
      return (dx) => lookAt(first - BigInt(Math.round(dx / cellPixels)));
    });
    const name = machine.tapes > 1 ? `Tape ${tape + 1}` : "Tape";
    const arrows = [button("‹", `${name}: look left`, turn(-1)), button("›", `${name}: look right`, turn(1))];
    this.element = make("div", "line", make("div", "bar", make("h2", "", name), this.caption, ...arrows), this.row);
  }

  show(tape: TapeFrame): void {
    this.shown = tape;
    this.caption.textContent = `head on cell ${grouped(tape.head[0])}`;
    while (this.row.children.length > tape.cells.length) this.row.lastChild?.remove();
    while (this.row.children.length < tape.cells.length) this.row.append(make("span"));
    tape.cells.forEach((cell, index) => {
      const element = this.row.children[index] as HTMLElement;
      const position = tape.first + BigInt(index);
      const isBeyond = position < (this.machine.wall ?? -Infinity);
      element.textContent = cell === blank ? "" : symbolName(this.machine, cell);
      element.className = position === tape.head[0] ? "head" : isBeyond ? "beyond" : "";
      element.dataset.position = position % 5n === 0n && !isBeyond ? grouped(position) : "";
    });
  }
}

export class LinesView {
  private readonly lines: LineView[];

  constructor(machine: Machine, parent: HTMLElement, refresh: () => void) {
    this.lines = Array.from({ length: machine.tapes }, (_, tape) => new LineView(machine, tape, refresh));
    parent.append(...this.lines.map((line) => line.element));
  }

  sight(): Sight {
    const columns = Math.max(5, Math.floor(this.lines[0].row.clientWidth / cellPixels));
    return { columns, firstCells: this.lines.map((line) => line.firstCell), width: 0, height: 0 };
  }

  followHeads(): void {
    this.lines.forEach((line) => (line.firstCell = undefined));
  }

  show(frame: Frame): void {
    this.lines.forEach((line, tape) => line.show(frame.tapes[tape]));
  }
}
