// The state graph, laid out by dagre, with the current state and the rule that comes next lit.
import { Arrow, Machine, visible } from "../machine";
import { Frame } from "../protocol";
import { draw, reveal } from "./dom";

type Box = dagre.Box;
type Point = dagre.Point;

// In pixels, for the monospaced type of page.css.
const characterWidth = 7.3;
const lineHeight = 15;
const stateHeight = 34;
const loopHeight = 24;
const mostLabelLines = 8;
const mostCharacters = 32;
/** Below this the type could not be read, so the pane scrolls instead. */
const leastScale = 0.8;

function shorten(text: string): string {
  const characters = [...visible(text)];
  return (characters.length > mostCharacters ? [...characters.slice(0, mostCharacters - 1), "…"] : characters).join("");
}

const widthOf = (text: string) => [...shorten(text)].length * characterWidth;

/** The last line stands for all that there is no room for. */
function labelOf({ label }: Arrow): Arrow["label"] {
  if (label.length <= mostLabelLines) return label;
  const rest = label.slice(mostLabelLines - 1);
  const last = { text: `… ${rest.length} more`, rules: rest.flatMap((line) => line.rules) };
  return [...label.slice(0, mostLabelLines - 1), last];
}

function boxOf(arrow?: Arrow): Box {
  const lines = arrow ? labelOf(arrow) : [];
  const width = Math.max(0, ...lines.map(({ text }) => widthOf(text) + 6));
  return { x: 0, y: 0, width, height: lines.length * lineHeight, labelpos: "c" };
}

/** Where the way from a state's centre to a point leaves its outline, which has round ends. */
function rim(state: Box, towards: Point): Point {
  const [dx, dy] = [towards.x - state.x, towards.y - state.y];
  const radius = stateHeight / 2;
  const length = Math.hypot(dx, dy);
  let reach = 0;
  const beyondStraightPart = () => Math.max((Math.abs(dx) * reach) / length - (state.width / 2 - radius), 0);
  while (reach < length && Math.hypot(beyondStraightPart(), (dy * reach) / length) < radius + 1) ++reach;
  return { x: state.x + (dx * reach) / length, y: state.y + (dy * reach) / length };
}

/** A curve from the first point to the last, rounding off those between. */
function pathThrough(points: Point[]): string {
  const at = ({ x, y }: Point) => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const bends = points.slice(1, -1).map((point, index) => {
    const next = points[index + 2];
    const end = index + 3 === points.length ? next : { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 };
    return `Q${at(point)} ${at(end)}`;
  });
  return `M${at(points[0])}${bends.join("")}`;
}

export class GraphView {
  private readonly svg = draw("svg", { role: "img", "aria-label": "The state graph" });
  private readonly states: SVGElement[];
  /** For each rule of each state, its arrow and its line of the label. */
  private readonly rules: SVGElement[][][];
  private lit: SVGElement[] = [];

  constructor(machine: Machine, arrows: Arrow[], private readonly pane: HTMLElement) {
    const graph = new dagre.graphlib.Graph();
    graph.setGraph({ rankdir: "TB", nodesep: 24, edgesep: 14, ranksep: 72 });
    // A loop is laid out as part of its state: it stands on the right, and has as much room on the left.
    const loops = machine.states.map((_, id) => boxOf(arrows.find(({ from, to }) => from === id && to === id)));
    const widths = machine.states.map(({ name }) => Math.max(stateHeight, widthOf(name) + 22));
    const slots = loops.map((loop, id): Box => {
      const width = widths[id] + (loop.width > 0 ? 2 * (loopHeight + loop.width) : 0);
      return { x: 0, y: 0, width, height: Math.max(stateHeight, loop.height) };
    });
    const labels = arrows.map((arrow) => (arrow.from === arrow.to ? loops[arrow.from] : boxOf(arrow)));
    // Dagre breaks cycles from the node that it was given first.
    [machine.start, ...slots.keys()].forEach((id) => graph.setNode(`s${id}`, slots[id]));
    arrows.forEach(({ from, to }, index) => from !== to && graph.setEdge(`s${from}`, `s${to}`, labels[index]));
    dagre.layout(graph);
    const boxes = slots.map(({ x, y }, id) => ({ x, y, width: widths[id], height: stateHeight }));

    this.rules = machine.states.map(() => []);
    arrows.forEach((arrow, index) => this.drawArrow(arrow, boxes[arrow.from], boxes[arrow.to], labels[index]));
    this.states = boxes.map((box, id) => this.drawState(machine, id, box));
    const start = boxes[machine.start];
    this.svg.append(draw("path", { class: "start", d: `M${start.x - start.width / 2 - 24} ${start.y}h23` }));
    pane.append(this.svg);
    this.fit();
  }

  show({ state, next }: Frame): void {
    this.lit.forEach((element) => element.classList.remove("lit"));
    this.lit = [this.states[state], ...(this.rules[state][next?.rule ?? -1] ?? [])];
    this.lit.forEach((element) => element.classList.add("lit"));
    reveal(this.pane, this.states[state], true);
  }

  private fit(): void {
    const margin = 12;
    const box = (this.svg as SVGSVGElement).getBBox();
    const [width, height] = [box.width + 2 * margin, box.height + 2 * margin];
    this.svg.setAttribute("viewBox", `${box.x - margin} ${box.y - margin} ${width} ${height}`);
    this.svg.style.minWidth = `${width * leastScale}px`;
    this.svg.style.maxWidth = `${width * 1.1}px`;
  }

  private drawState(machine: Machine, id: number, { x, y, width, height }: Box): SVGElement {
    const { name, verdict, isFinal } = machine.states[id];
    const outline = (inset: number) =>
      draw("rect", {
        x: x - width / 2 + inset,
        y: y - height / 2 + inset,
        width: width - 2 * inset,
        height: height - 2 * inset,
        rx: height / 2 - inset,
      });
    const outlines = verdict === "accept" ? [outline(0), outline(3)] : [outline(0)];
    const parts = [draw("title", {}, visible(name)), ...outlines, draw("text", { x, y }, shorten(name))];
    return this.svg.appendChild(draw("g", { class: isFinal ? "state final" : "state" }, ...parts));
  }

  private drawArrow(arrow: Arrow, from: Box, to: Box, label: Box): void {
    const bends = label.points?.slice(1, -1) ?? [];
    const side = from.x + from.width / 2;
    const isLoop = arrow.from === arrow.to;
    const d = isLoop
      ? `M${side - 3} ${from.y - 10}c${loopHeight + 8} -16 ${loopHeight + 8} 36 1 20`
      : pathThrough([rim(from, bends[0]), ...bends, rim(to, bends[bends.length - 1])]);
    const { x, y } = isLoop ? { x: side + loopHeight + label.width / 2, y: from.y } : label;
    const path = draw("path", { d });
    this.svg.prepend(path);
    const { width, height } = label;
    const top = y - height / 2;
    this.svg.append(draw("rect", { class: "label", x: x - width / 2, y: top, width, height }));
    labelOf(arrow).forEach(({ text, rules }, index) => {
      const line = draw("text", { x, y: top + (index + 0.5) * lineHeight }, shorten(text));
      this.svg.append(line);
      rules.forEach((rule) => (this.rules[arrow.from][rule] = [path, line]));
    });
  }
}
