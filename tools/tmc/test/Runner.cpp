#include "tools/tmc/test/Runner.h"

#include "runtime/core/Input.h"

namespace tmc::test {
namespace {

Ending endingOf(rt::Status status) {
  switch (status) {
  case rt::Status::Accept:
    return Ending::Accept;
  case rt::Status::Halt:
    return Ending::Halt;
  case rt::Status::StepLimit:
    return Ending::StepLimit;
  case rt::Status::MemoryLimit:
    return Ending::MemoryLimit;
  default:
    return Ending::Reject;
  }
}

} // namespace

std::optional<Ending> Runner::lay(const Inputs &inputs) {
  if (!run.configuration.isOpen())
    return Ending::MemoryLimit;
  run.reset();
  for (auto [tape, text] : llvm::enumerate(inputs)) {
    rt::Input input(run.configuration, tape);
    input.lay({text.data(), text.size()});
    if (input.isOutOfMemory())
      return Ending::MemoryLimit;
    if (input.firstRefused())
      return Ending::Refused;
  }
  return std::nullopt;
}

Ending Runner::search(uint64_t maxDepth, uint64_t maxExplored) {
  run.limitSearch(maxDepth);
  rt::Status status = rt::Status::Running;
  do
    status = run.advance(maxDepth - steps());
  while (status == rt::Status::Running && run.explored() <= maxExplored);
  return status == rt::Status::Running ? Ending::StepLimit : endingOf(status);
}

/// A watched step is twenty times slower, so the watches grow more slowly than the stretches between them.
Ending Runner::runOn(const Inputs &inputs, uint64_t maxSteps, uint64_t maxExplored) {
  constexpr uint64_t firstPause = 512, firstWatch = 64, longestWatch = 1 << 16;
  // Later the tape may be compressed, and too large to be stepped on.
  constexpr uint64_t lastPause = 1 << 24;
  if (std::optional<Ending> ending = lay(inputs))
    return *ending;
  if (run.configuration.program.has(rt::IsNondeterministic))
    return search(maxSteps, maxExplored);
  for (uint64_t pause = std::min(firstPause, maxSteps / 2), watched = firstWatch;;) {
    rt::Status status = rt::Status::Running;
    while (status == rt::Status::Running)
      status = run.advance(pause - steps());
    if (status != rt::Status::StepLimit || steps() == maxSteps)
      return endingOf(status);
    if (watch.findsLoop(std::min(watched, maxSteps - steps())))
      return Ending::NeverHalts;
    pause = pause > lastPause / 4 ? maxSteps : std::clamp(4 * (pause + 1), steps(), maxSteps);
    watched = std::min(2 * watched, longestWatch);
  }
}

} // namespace tmc::test
