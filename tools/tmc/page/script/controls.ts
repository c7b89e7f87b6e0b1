// The boxes, buttons and keys with which a user steers the run.
import { parseStep } from "./address";
import { Machine, visible } from "./machine";
import { Player } from "./player";
import { Frame, hasEnded } from "./protocol";
import { button, byId, make } from "./view/dom";
import { counted, grouped } from "./view/words";

const speeds = [1, 2, 4, 8, 15, 30, 100, 300, 1e3, 1e4, 1e5, 1e6];

/** The button for which each key stands. */
const shortcuts: Record<string, string> = {
  Home: "restart",
  ArrowLeft: "back",
  ArrowRight: "step",
  " ": "play",
  End: "run",
};

/** What TM++ files call the keys that a browser calls otherwise. */
const keyAliases: Record<string, string> = { " ": "space", enter: "return", escape: "esc" };

function findKey(machine: Machine, { key }: KeyboardEvent): number {
  const name = key.toLowerCase().replace(/^arrow/, "");
  const loosely = machine.keys.map((own) => own.toLowerCase().replace(/^arrow/, ""));
  const matches = [machine.keys.lastIndexOf(key), loosely.lastIndexOf(name), loosely.lastIndexOf(keyAliases[name])];
  return matches.find((index) => index >= 0) ?? -1;
}

export class Controls {
  private readonly boxes: HTMLInputElement[];
  private readonly stepBox = byId<HTMLInputElement>("steps");
  private readonly limit = byId<HTMLInputElement>("limit");

  constructor(private readonly machine: Machine, private readonly player: Player) {
    this.boxes = Array.from({ length: machine.tapes }, (_, tape) => this.addBox(tape));
    byId("restart").onclick = () => player.restart();
    byId("back").onclick = () => player.stepBy(-1n);
    byId("step").onclick = () => player.stepBy(1n);
    byId("play").onclick = () => (player.mode === "playing" ? player.stop() : player.go("playing"));
    byId("run").onclick = () => (this.isHurrying ? player.stop() : player.go("running"));
    this.stepBox.onchange = () => {
      const step = parseStep(this.stepBox.value);
      this.stepBox.blur();
      return step === undefined ? player.refresh() : player.goTo(step);
    };
    this.wireSpeed();
    this.wireOptions();
    const keys = [...new Set(machine.keys)].map((name) =>
      button(visible(name), `Press ${visible(name)}`, () => player.press(machine.keys.lastIndexOf(name)))
    );
    byId("keys").append(...keys);
    byId("keys").hidden = keys.length === 0;
    document.onkeydown = (event) => this.onKey(event);
  }

  showSetup(): void {
    this.boxes.forEach((box, tape) => (box.value = this.player.setup.inputs[tape]));
    this.limit.checked = this.player.setup.obeysStepLimit;
  }

  show(frame: Frame): void {
    byId("play").textContent = this.player.mode === "playing" ? "Pause" : "Play";
    byId("run").textContent = this.isHurrying ? "Stop" : "Run";
    // A button that was disabled would lose the keyboard's focus.
    ["restart", "back"].forEach((id) => (byId(id).ariaDisabled = String(frame.steps === 0n)));
    ["step", "play", "run"].forEach((id) => (byId(id).ariaDisabled = String(hasEnded(frame))));
    if (document.activeElement !== this.stepBox) this.stepBox.value = grouped(frame.steps);
    this.stepBox.size = Math.max(6, this.stepBox.value.length);
  }

  /** At full speed, to the end or to a distant step. */
  private get isHurrying(): boolean {
    const { mode, frame, isBusy } = this.player;
    return mode === "running" || (mode === "still" && isBusy && frame?.status === "running");
  }

  private addBox(tape: number): HTMLInputElement {
    const box = make("input");
    Object.assign(box, { id: `input${tape + 1}`, placeholder: "empty", spellcheck: false, enterKeyHint: "go" });
    ["autocomplete", "autocapitalize", "autocorrect"].forEach((name) => box.setAttribute(name, "off"));
    // A box cannot hold every text, so those that are not touched are not read.
    box.oninput = () => {
      const inputs = this.player.setup.inputs.map((text, other) => (other === tape ? box.value : text));
      this.player.load({ ...this.player.setup, inputs, keys: [] });
    };
    box.onkeydown = ({ key }) => {
      if (key !== "Enter") return;
      this.player.restart();
      this.player.go("running");
    };
    byId("inputs").append(make("label", "", this.machine.tapes > 1 ? `Input on tape ${tape + 1}` : "Input", box));
    return box;
  }

  private wireSpeed(): void {
    const slider = byId<HTMLInputElement>("speed");
    slider.max = String(speeds.length - 1);
    const read = () => {
      this.player.stepsPerSecond = speeds[slider.valueAsNumber];
      byId("speed-text").textContent = slider.ariaValueText = `${counted(this.player.stepsPerSecond, "step")}/s`;
    };
    slider.value = String(speeds.indexOf(this.machine.plane ? 30 : 4));
    slider.oninput = read;
    read();
  }

  private wireOptions(): void {
    const { player, machine, limit } = this;
    const breakpoints = byId<HTMLInputElement>("breakpoints");
    byId("breakpoints-option").hidden = !machine.hasBreakpoints;
    breakpoints.onchange = () => (player.stopsAtBreakpoints = breakpoints.checked);
    byId("limit-option").hidden = machine.stepLimit === undefined;
    byId("limit-text").textContent = `Stop after ${counted(BigInt(machine.stepLimit ?? 0), "step")}`;
    limit.onchange = () => player.load({ ...player.setup, obeysStepLimit: limit.checked }, player.frame?.steps);
  }

  /** The machine's own keys come before the page's, and both after those that the focused control needs. */
  private onKey(event: KeyboardEvent): void {
    const { key, target } = event;
    const isFor = (selector: string) => target instanceof Element && target.matches(selector);
    const isTaken =
      isFor("input:not([type=checkbox])") ||
      (isFor("button, input") && [" ", "Enter"].includes(key)) ||
      (isFor(".pane") && key !== " ");
    if (event.ctrlKey || event.metaKey || event.altKey || (isTaken && key !== "Escape")) return;
    const own = findKey(this.machine, event);
    if (own >= 0) this.player.press(own);
    else if (key === "Escape") this.player.stop();
    else if (key in shortcuts) byId(shortcuts[key]).click();
    else return;
    event.preventDefault();
  }
}
