// A slice of a tape of several dimensions, in the machine's colours.
import { blank, Cell, CellColors, Machine, Palette, Plane, spell, symbolName } from "../machine";
import { Camera, Frame, PlaneFrame, Sight } from "../protocol";
import { button, make, onDrag } from "./dom";

const cellSizes = { least: 2, gridded: 8, lettered: 18, most: 96 };

const css = (color: number) => `#${color.toString(16).padStart(6, "0")}`;

export class PlaneView {
  private readonly canvas = make("canvas");
  private readonly caption = make("span", "place");
  private readonly darkness = matchMedia("(prefers-color-scheme: dark)");
  /** Set once the user has moved or zoomed. */
  private camera?: Camera;
  private shown: Camera = { x: 0, y: 0, cellSize: cellSizes.lettered };

  constructor(
    private readonly machine: Machine,
    private readonly plane: Plane,
    parent: HTMLElement,
    refresh: () => void
  ) {
    const use = (camera?: Camera) => {
      this.camera = camera;
      refresh();
    };
    const zoom = (factor: number) => () => {
      const cellSize = Math.min(Math.max(Math.round(this.shown.cellSize * factor), cellSizes.least), cellSizes.most);
      use({ ...this.shown, cellSize });
    };
    onDrag(this.canvas, () => {
      const { x, y, cellSize } = this.shown;
      return (dx, dy) => use({ x: x - dx / cellSize, y: y - dy / cellSize, cellSize });
    });
    this.darkness.onchange = refresh;
    this.canvas.setAttribute("role", "img");
    this.canvas.ariaLabel = "The cells of the plane";
    const buttons = [
      button("−", "Zoom out", zoom(2 / 3)),
      button("+", "Zoom in", zoom(3 / 2)),
      button("Fit", "Fit all that is written", () => use(undefined)),
    ];
    parent.append(make("div", "bar", make("h2", "", "Plane"), this.caption, ...buttons), this.canvas);
  }

  sight(): Sight {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    return { columns: 0, firstCells: [], width, height, camera: this.camera };
  }

  show({ plane: frame, tapes }: Frame): void {
    const context = this.canvas.getContext("2d");
    if (!frame || !context) return;
    const { x, y, cellSize } = (this.shown = frame.camera);
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const palette = this.darkness.matches ? this.plane.dark : this.plane.light;
    this.caption.textContent = `head at (${tapes[0].head.join(", ")})`;
    this.canvas.width = Math.round(width * devicePixelRatio);
    this.canvas.height = Math.round(height * devicePixelRatio);
    context.scale(devicePixelRatio, devicePixelRatio);
    context.fillStyle = css(palette.cells[blank][0]);
    context.fillRect(0, 0, width, height);

    // From here on, the origin is the corner of the first cell.
    const { left, top, columns, rows, head } = frame;
    context.translate(Math.round(width / 2 + (left - x) * cellSize), Math.round(height / 2 + (top - y) * cellSize));
    this.paintCells(context, frame, palette);
    if (this.plane.hasGrid && cellSize >= cellSizes.gridded) {
      context.fillStyle = palette.grid === undefined ? "#8883" : css(palette.grid);
      for (let column = 0; column <= columns; ++column) context.fillRect(column * cellSize, 0, 1, rows * cellSize);
      for (let row = 0; row <= rows; ++row) context.fillRect(0, row * cellSize, columns * cellSize, 1);
    }
    if (head) {
      context.strokeStyle = css(palette.head);
      context.lineWidth = 3;
      context.strokeRect((head.x - left) * cellSize, (head.y - top) * cellSize, cellSize, cellSize);
    }
  }

  private colorsOf(cell: Cell, palette: Palette): CellColors {
    if (cell >= 0) return palette.cells[cell];
    return palette.unnamed.find(([spelling]) => spelling === spell(this.machine, cell))?.[1] ?? palette.otherwise;
  }

  private paintCells(context: CanvasRenderingContext2D, frame: PlaneFrame, palette: Palette): void {
    const { cells, columns, camera } = frame;
    const size = camera.cellSize;
    context.font = `${Math.round(size * 0.55)}px ui-monospace, monospace`;
    context.textAlign = "center";
    context.textBaseline = "middle";
    for (let first = 0, end = 1; first < cells.length; first = end++) {
      const cell = cells[first];
      if (cell === blank) continue;
      // Equal neighbours are filled at once.
      while (end % columns !== 0 && cells[end] === cell) ++end;
      const [left, top] = [(first % columns) * size, Math.floor(first / columns) * size];
      const [fill, ink] = this.colorsOf(cell, palette);
      context.fillStyle = css(fill);
      context.fillRect(left, top, (end - first) * size, size);
      if (size < cellSizes.lettered) continue;
      context.fillStyle = css(ink);
      for (let column = 0; column < end - first; ++column) {
        context.fillText(symbolName(this.machine, cell), left + (column + 0.5) * size, top + size * 0.54, size - 4);
      }
    }
  }
}
