// The page: a worker that runs the machine, the controls that steer it, and the views that show its frames.
import { readAddress, writeAddress } from "./address";
import { Controls } from "./controls";
import { Machine } from "./machine";
import { Audience, Player } from "./player";
import { Frame, hasEnded, Sight } from "./protocol";
import { byId, make } from "./view/dom";
import { GraphView } from "./view/graph";
import { LinesView } from "./view/lines";
import { PlaneView } from "./view/plane";
import { SourceView } from "./view/source";
import { counted, Narrator } from "./view/words";

const compact = new Intl.NumberFormat("en", { notation: "compact", compactDisplay: "long" });

function startWorker(machine: Machine): Worker {
  const script = new Blob([byId("worker").textContent ?? ""], { type: "text/javascript" });
  const worker = new Worker(URL.createObjectURL(script));
  worker.postMessage(machine);
  return worker;
}

class Page implements Audience {
  private readonly player: Player;
  private readonly controls: Controls;
  private readonly narrator: Narrator;
  private readonly tapes: LinesView | PlaneView;
  private readonly views: { show(frame: Frame): void }[];
  /** Where the run was when it last began to move. */
  private departure = { steps: 0n, time: 0 };
  private addressTimer = 0;

  constructor(private readonly machine: Machine) {
    const refresh = () => this.player.refresh();
    const { plane, source, arrows, states, tapes, dimensions } = machine;
    const shape = plane ? counted(dimensions, "dimension") : counted(tapes, "tape");
    const kind = machine.isNondeterministic ? ", nondeterministic" : "";
    byId("facts").textContent = `${counted(states.length, "state")}, ${shape}${kind}`;
    byId("graph-card").hidden = !arrows;
    byId("legend").textContent = `read → write, move${tapes > 1 ? "; a bar parts the tapes" : ""}`;
    byId("source-card").hidden = !source;

    this.player = new Player(startWorker(machine), this, readAddress(machine).setup);
    this.controls = new Controls(machine, this.player);
    this.narrator = new Narrator(machine);
    const parent = byId("tapes");
    this.tapes = plane ? new PlaneView(machine, plane, parent, refresh) : new LinesView(machine, parent, refresh);
    this.views = [this.controls, this.tapes];
    if (source) this.views.push(new SourceView(machine, byId("source")));
    if (arrows) this.views.push(new GraphView(machine, arrows, byId("graph")));

    this.followAddress();
    window.onhashchange = () => this.followAddress();
    window.onresize = refresh;
  }

  sight(isMoving: boolean): Sight {
    if (isMoving && this.tapes instanceof LinesView) this.tapes.followHeads();
    return this.tapes.sight();
  }

  show(frame: Frame): void {
    this.views.forEach((view) => view.show(frame));
    const { mode } = this.player;
    const isMoving = mode !== "still" || (this.player.isBusy && frame.status === "running");
    const result = byId("result");
    result.className = isMoving ? "moving" : frame.status;
    // A screen reader speaks once the run rests.
    result.ariaBusy = String(isMoving);
    byId("headline").textContent = mode === "playing" ? "Playing" : this.narrator.headline(frame, isMoving);
    const hurries = isMoving && mode !== "playing" && frame.steps > this.departure.steps;
    byId("explanation").replaceChildren(...(hurries ? [this.progress(frame)] : this.narrator.explain(frame)));
    if (!hurries) this.departure = { steps: frame.steps, time: 0 };
    byId("proof").textContent = frame.whyEndless ? `This run never halts: ${frame.whyEndless}.` : "";
    this.showOutputs(frame);

    // Browsers limit how often an address may change.
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(() => writeAddress(this.machine, this.player.setup, frame.steps), 150);
  }

  fail(message: string): void {
    byId("result").className = "failure";
    byId("headline").textContent = "Cannot run";
    byId("explanation").textContent = message;
    ["proof", "outputs"].forEach((id) => byId(id).replaceChildren());
  }

  private followAddress(): void {
    const { setup, step } = readAddress(this.machine);
    clearTimeout(this.addressTimer);
    this.player.load(setup, step);
    this.controls.showSetup();
  }

  private progress({ steps }: Frame): string {
    const now = performance.now();
    if (this.departure.time === 0) this.departure = { steps, time: now };
    const rate = (Number(steps - this.departure.steps) / (now - this.departure.time)) * 1000;
    return `${counted(steps, "step")} so far${rate > 0 ? `, at ${compact.format(rate)} a second` : ""}.`;
  }

  private showOutputs(frame: Frame): void {
    const { plane, tapes } = this.machine;
    const name = (tape: number) => (plane ? "Plane" : tapes > 1 ? `Tape ${tape + 1}` : "Tape");
    const rows = frame.tapes.map((tape, index) => make("div", "", `${name(index)}: `, ...this.narrator.output(tape)));
    byId("outputs").replaceChildren(...(hasEnded(frame) ? rows : []));
  }
}

new Page(JSON.parse(byId("machine").textContent ?? "") as Machine);
