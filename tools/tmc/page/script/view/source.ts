// The source, with the line of the rule that comes next, or else of the state.
import { Machine, visible } from "../machine";
import { Frame } from "../protocol";
import { make, reveal } from "./dom";

/** However long the text is, it is one node, and a line is marked by a bar behind it. */
function placeOnLine(mark: HTMLElement, line: number): HTMLElement {
  mark.style.setProperty("--line", String(line));
  return mark;
}

export class SourceView {
  private readonly current = make("div", "current");

  constructor(private readonly machine: Machine, private readonly pane: HTMLElement) {
    const { text = "", breakpoints = [] } = machine.source ?? {};
    const lines = text.replace(/\n$/, "").split("\n");
    const numbers = make("pre", "numbers", lines.map((_, index) => index + 1).join("\n"));
    numbers.ariaHidden = "true";
    const code = make("pre", "", text.replace(/[^\n\t]+/g, visible));
    const listing = make("div", "listing", this.current, numbers, code);
    breakpoints.forEach((line) => listing.append(placeOnLine(make("div", "breakpoint"), line)));
    pane.append(listing);
  }

  show({ state, next }: Frame): void {
    const { line, ruleLines } = this.machine.states[state];
    const shown = ruleLines?.[next?.rule ?? -1] || line;
    this.current.hidden = shown === 0;
    if (shown > 0) reveal(this.pane, placeOnLine(this.current, shown), false);
  }
}
