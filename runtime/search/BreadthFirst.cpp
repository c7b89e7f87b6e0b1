// The search that executables run. A configuration is a record of its state and a version of each tape. The set of all
// that were reached is also the queue, since it numbers them in the order of their arrival: by the length of the path,
// and among equally long paths by the order of their edges.
#include "runtime/search/Choices.h"
#include "runtime/search/Search.h"
#include "runtime/search/SharedLines.h"
#include "runtime/search/SharedPlanes.h"

namespace tmc::rt {
namespace {

template <class Tapes>
class BreadthFirst final : public Search {
public:
  explicit BreadthFirst(Configuration &configuration)
      : Search(configuration), tapes(configuration), choices(program, configuration.memory),
        reached(configuration.memory, 1 + program.tapes * Tapes::width), arrivals(configuration.memory, 2) {}

  void destroy() override { this->~BreadthFirst(); }

private:
  static constexpr unsigned mostWords = 1 + mostTapes * Tapes::width;
  enum ArrivalWord { Parent, EdgeTaken };

  Status begin(uint64_t maxDepth) override {
    depthLeft = maxDepth;
    next = levelStart = reported = 0;
    levelEnd = 1;
    uint32_t start[mostWords] = {configuration.state};
    return tapes.begin() && reached.intern(start) != none ? arrive(start, 0) : Status::MemoryLimit;
  }

  Status explore() override {
    constexpr uint32_t mostStepsAtOnce = 1 << 14;
    for (stepsTried = 0; stepsTried < mostStepsAtOnce; ++next, ++stepsTried) {
      if (next == reached.size()) {
        reported = levelStart;
        return Status::Reject;
      }
      if (next == levelEnd) {
        levelStart = next;
        levelEnd = reached.size();
        --depthLeft;
      }
      reported = next;
      if (Status status = expand(); status != Status::Running)
        return status;
    }
    return Status::Running;
  }

  bool conclude() override {
    reached.clear();
    tapes.clear();
    choices.clear();
    bool fits = true;
    for (uint32_t index = reported; index && fits; index = arrivals[index][Parent])
      fits = path.append(&arrivals[index][EdgeTaken]);
    arrivals.clear();
    return fits;
  }

  bool isOffTape(const uint32_t *record) const {
    for (unsigned tape = 0; program.wallKind == WallKind::Fall && tape < program.tapes; ++tape)
      if (tapes.isOffTape(tape, record + 1 + tape * Tapes::width))
        return true;
    return false;
  }

  bool choose(const uint32_t *record, Choices::Span &span) {
    uint32_t stateAndSymbols[1 + mostTapes];
    stateAndSymbols[0] = record[0];
    for (unsigned tape = 0; tape < program.tapes; ++tape)
      stateAndSymbols[1 + tape] = tapes.seen(tape, record + 1 + tape * Tapes::width);
    return choices.lookUp(stateAndSymbols, span);
  }

  /// Tries each choice of the configuration `next`.
  Status expand() {
    Choices::Span span;
    if (!isOffTape(reached[next]) && !choose(reached[next], span))
      return Status::MemoryLimit;
    stepsTried += span.end - span.first;
    for (uint32_t index = span.first; index < span.end; ++index) {
      const uint32_t *from = reached[next], *choice = choices[index];
      const Edge &edge = program[program[program.states][from[0]].edges][choice[0]];
      uint32_t to[mostWords];
      to[0] = edge.target;
      for (unsigned tape = 0, at = 1; tape < program.tapes; ++tape, at += Tapes::width) {
        __builtin_memcpy(to + at, from + at, Tapes::width * sizeof *to);
        if (!tapes.step(tape, to + at, choice[1 + tape], program[program[edge.actions][tape].move].data))
          return Status::MemoryLimit;
      }
      uint32_t known = reached.size(), found = reached.intern(to);
      if (found < known)
        continue;
      if (found == none)
        return Status::MemoryLimit;
      if (!depthLeft)
        return Status::StepLimit;
      if (Status status = arrive(to, choice[0]); status != Status::Running)
        return status;
    }
    return Status::Running;
  }

  /// Notes how a new configuration was reached, and whether it is the goal.
  Status arrive(const uint32_t *record, uint32_t edge) {
    uint32_t arrival[] = {next, edge};
    if (!arrivals.append(arrival))
      return Status::MemoryLimit;
    ++explored;
    if (program[program.states][record[0]].verdict != program.goal || isOffTape(record))
      return Status::Running;
    Choices::Span span;
    if (!choose(record, span))
      return Status::MemoryLimit;
    if (span.first != span.end)
      return Status::Running;
    reported = arrivals.size() - 1;
    return static_cast<Status>(program.goal);
  }

  Tapes tapes;
  Choices choices;
  RecordSet reached;
  /// For each configuration.
  Records arrivals;
  /// Indexes of configurations. A level is all those with equally long paths.
  uint32_t next = 0, levelStart = 0, levelEnd = 0, reported = 0;
  /// How many steps a path may take after the level of `next`.
  uint64_t depthLeft = 0;
  uint32_t stepsTried = 0;
};

} // namespace

extern "C" Search *tmcSearch(Configuration &configuration, void *storage) {
  static_assert(max(sizeof(BreadthFirst<SharedLines>), sizeof(BreadthFirst<SharedPlanes>)) <= Search::mostBytes);
  if (configuration.program.has(HasPlane))
    return new (storage) BreadthFirst<SharedPlanes>(configuration);
  return new (storage) BreadthFirst<SharedLines>(configuration);
}

} // namespace tmc::rt
