// The worker: its first message is the machine, and it answers each later one with a frame.
import { Machine } from "../machine";
import { Frame, hasEnded, Reply, Request } from "../protocol";
import { Lookout } from "./lookout";
import { Program } from "./runtime";
import { Timeline } from "./timeline";

let session: { timeline: Timeline; lookout: Lookout } | undefined;

function answer(program: Program, { setup, goal, stopsAtBreakpoints, sight }: Request): Frame {
  const { machine } = program;
  if (!session?.timeline.serves(setup)) {
    session = { timeline: new Timeline(program, setup), lookout: new Lookout(machine) };
  }
  const { timeline, lookout } = session;
  const status = timeline.seek(goal, setup.keys, stopsAtBreakpoints);
  const { run, presses } = timeline;
  const ended = hasEnded({ status });
  return {
    status,
    steps: run.steps,
    explored: run.explored,
    whyEndless: run.whyEndless,
    state: run.state,
    presses,
    tapes: lookout.tapes(run, sight, ended),
    plane: machine.plane && lookout.plane(run, machine.plane, sight),
    next: ended ? undefined : run.nextStep(),
  };
}

self.onmessage = (first: MessageEvent<Machine>) => {
  const program = Program.compile(first.data);
  self.onmessage = async ({ data }: MessageEvent<Request>) => {
    let reply: Reply;
    try {
      reply = { frame: answer(await program, data) };
    } catch (error) {
      session = undefined;
      reply = { failure: error instanceof Error ? error.message : String(error) };
    }
    self.postMessage(reply);
  };
};
