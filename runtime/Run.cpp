#include "runtime/Run.h"

namespace tmc::rt {

Runner::Runner(Configuration &configuration, const Code &code, const Options &options)
    : configuration(configuration), program(configuration.program), options(options),
      engines(configuration, code, options.engine),
      progress(!options.quiet && !options.trace && !options.breakpoints && !options.batchFile),
      sampler(configuration, options.sampleDensity) {}

/// Returns how far every head may move. Room is only address space until a head goes there, but all of it may have to
/// be searched for the result, so it grows with the length of the run.
uint64_t Runner::makeRoom(Feed *feed) {
  if (configuration.isPlane())
    return unlimited;
  constexpr uint64_t leastRoom = 1024;
  uint64_t most =
      min(Line::mostRoomBytes, configuration.memory.requestedCap() / 16) / program.tapes / program.cellBytes;
  auto wanted = static_cast<int64_t>(max(min(configuration.steps / 128, most), leastRoom));
  uint64_t room = feed ? feed->advance() : unlimited;
  for (unsigned tape = feed && feed->isStreaming(); tape < program.tapes; ++tape) {
    Line &line = configuration.lines[tape];
    // Neither a wall nor a bounded lookback lets the head use more room on the left.
    int64_t lowest = line.head - wanted;
    if (program.wallKind != WallKind::None)
      lowest = max(lowest, program.wall - 1);
    if (tape == 0 && program.lookback != none)
      lowest = max(lowest, line.head - program.lookback);
    line.reserve({lowest, line.head + wanted + 1});
    line.prefault(lowest);
    line.prefault(line.head + wanted);
    Range held = line.heldRange();
    room = min<uint64_t>(room, min(wanted, held.high - 1 - line.head));
    if (lowest < held.low)
      room = min<uint64_t>(room, line.head - held.low);
  }
  return room;
}

void Runner::show(const Edge &edge) {
  if (options.trace) {
    traceStep(configuration);
  } else if (edge.prints && !options.quiet) {
    progress.erase();
    printConfiguration(configuration);
  }
  if (edge.breakpoint && options.breakpoints)
    pauseAtBreakpoint(configuration);
}

Status Runner::runToEnd(Feed *feed) {
  bool watchesEachStep = options.trace || options.breakpoints;
  for (Text keys = options.keys;;) {
    if (configuration.isOffTape())
      return Status::OffTape;
    uint64_t room = makeRoom(feed);
    if (sys::caughtSignal())
      return Status::Interrupted;
    progress.update(configuration);
    uint64_t pauseAt = min(options.maxSteps, sampler.update());
    if (!watchesEachStep && engines.advance(pauseAt - configuration.steps, room))
      continue;

    const Edge *edge = configuration.nextEdge();
    if (!edge && !keys.size)
      return program[program.states][configuration.state].verdict;
    if (!edge)
      configuration.state = findKey(program, takeField(keys, ','))->state;
    else if (configuration.steps == options.maxSteps)
      return Status::StepLimit;
    else if (configuration.take(*edge))
      show(*edge);
    else
      return Status::MemoryLimit;
  }
}

Status Runner::run(Feed *feed) {
  Status status = runToEnd(feed);
  progress.erase();
  if (feed)
    feed->finish(status);
  sampler.finish();
  return status;
}

} // namespace tmc::rt
