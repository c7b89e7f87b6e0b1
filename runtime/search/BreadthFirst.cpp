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

  struct Step {
    uint32_t parent, edge, hash, to[mostWords];
  };
  /// Steps from one level, which wait together for their part of the set to come from memory.
  struct Batch {
    static constexpr size_t mostSteps = 16;
    Step steps[mostSteps];
    size_t size = 0;
  };

  Status begin(uint64_t maxDepth) override {
    depthLeft = maxDepth;
    next = levelStart = reported = 0;
    levelEnd = 1;
    Step start{.to = {configuration.state}};
    return tapes.begin() && reached.intern(start.to) != none ? arrive(start) : Status::MemoryLimit;
  }

  Status explore() override {
    constexpr uint32_t mostStepsAtOnce = 1 << 14;
    Batch batch;
    Status status = Status::Running;
    for (stepsTried = 0; status == Status::Running && stepsTried < mostStepsAtOnce; ++stepsTried) {
      if (next < levelEnd) {
        status = expand(next++, batch);
      } else if (batch.size) {
        status = admit(batch);
      } else if (next == reached.size()) {
        reported = levelStart;
        return Status::Reject;
      } else {
        levelStart = next;
        levelEnd = reached.size();
        --depthLeft;
      }
    }
    // Steps that were tried before memory ran out may still reach the goal.
    Status admitted = admit(batch);
    return admitted == Status::Running ? status : admitted;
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

  /// Tries each choice of a configuration.
  Status expand(uint32_t parent, Batch &batch) {
    Choices::Span span;
    if (!isOffTape(reached[parent]) && !choose(reached[parent], span))
      return Status::MemoryLimit;
    stepsTried += span.end - span.first;
    for (uint32_t index = span.first; index < span.end; ++index) {
      const uint32_t *from = reached[parent], *choice = choices[index];
      const Edge &edge = program[program[program.states][from[0]].edges][choice[0]];
      Step &step = batch.steps[batch.size];
      step.parent = parent;
      step.edge = choice[0];
      step.to[0] = edge.target;
      for (unsigned tape = 0, at = 1; tape < program.tapes; ++tape, at += Tapes::width) {
        __builtin_memcpy(step.to + at, from + at, Tapes::width * sizeof *from);
        if (!tapes.step(tape, step.to + at, choice[1 + tape], program[program[edge.actions][tape].move].data))
          return Status::MemoryLimit;
      }
      reached.expect(step.hash = reached.hashOf(step.to));
      if (Status status = ++batch.size == Batch::mostSteps ? admit(batch) : Status::Running; status != Status::Running)
        return status;
    }
    return Status::Running;
  }

  /// Empties the batch, in order, into the set of those reached.
  Status admit(Batch &batch) {
    View<Step> steps{batch.steps, batch.size};
    batch.size = 0;
    for (const Step &step : steps) {
      reported = step.parent;
      uint32_t known = reached.size(), found = reached.intern(step.to, step.hash);
      if (found < known)
        continue;
      Status status = found == none ? Status::MemoryLimit : depthLeft ? arrive(step) : Status::StepLimit;
      if (status != Status::Running)
        return status;
    }
    return Status::Running;
  }

  /// Notes how a new configuration was reached, and whether it is the goal.
  Status arrive(const Step &step) {
    const uint32_t arrival[] = {step.parent, step.edge}, *record = step.to;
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
  /// How many steps a path may take after the level that is being tried.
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
