// Cyclers among the machines that have no table, such as those with several tapes or dimensions: Brent's method, on
// the interpreter.
#include "ir/Interpreter.h"
#include "ir/checkers/Limits.h"
#include "ir/provers/Prover.h"

#include <fmt/format.h>

namespace tmc::ir::provers {
namespace {

namespace limits = checkers::limits;

constexpr uint64_t piece = 1000, stepCost = 100, edgeCost = 5, cellCost = 50;

size_t cellCount(const Interpreter &run) {
  size_t count = 0;
  for (const Tape &tape : run.tapes)
    count += tape.cells.size();
  return count;
}

size_t firstCellCount(const Subject &subject) {
  size_t count = subject.input.size();
  for (const Fill &fill : subject.machine->fills) {
    size_t volume = 1;
    for (auto [low, high] : llvm::zip(fill.low, fill.high))
      volume *= std::max<int64_t>(high - low, 0);
    count += volume;
  }
  return count;
}

class Cyclers final : public Prover {
public:
  bool begin(const Subject &subject) override {
    // The interpreter lays its tapes in one go, which must not outlast a time limit.
    constexpr size_t mostFirstCells = 1 << 20;
    if (subject.table || firstCellCount(subject) > mostFirstCells)
      return false;
    machine = subject.machine;
    mark = run.emplace(*machine, subject.input);
    markedHash = hash = 0;
    return true;
  }

  Outcome attempt(Meter &meter) override {
    for (uint64_t i = 0; i < piece; ++i) {
      if (!meter.spend(stepCost * machine->tapes + edgeCost * machine->states[run->state].edges.size()))
        break;
      if (!step())
        return Outcome::Halts;
      if (hash == markedHash && isAtMark())
        return Outcome::Proved;
      if (run->steps == limits::otherSteps || cellCount(*run) > limits::otherCells / 2)
        return Outcome::Exhausted;
      // A copy waits until the steps have paid for it.
      if (run->steps > 2 * mark->steps + cellCount(*run) / 4) {
        mark = run;
        markedHash = hash;
        meter.spend(cellCost * cellCount(*run));
      }
    }
    return Outcome::Open;
  }

  Proof proof() const override {
    uint64_t period = run->steps - mark->steps;
    return {"cycler", fmt::format(R"("start":{},"period":{})", mark->steps, period),
            fmt::format("it repeats a configuration with period {}", period)};
  }

private:
  /// Keeps `hash` a sum over the cells that have changed.
  bool step() {
    const Edge *edge = run->nextEdge();
    if (!edge)
      return false;
    for (auto [index, tape, action] : llvm::enumerate(run->tapes, edge->actions)) {
      Symbol read = tape.at(tape.head);
      uint64_t place = llvm::hash_combine(index, llvm::hash_combine_range(tape.head.begin(), tape.head.end()));
      hash += place * (uint64_t{action.written(read)} - read);
    }
    return run->step();
  }

  bool isAtMark() const {
    return run->state == mark->state && std::ranges::equal(run->tapes, mark->tapes, {}, &Tape::head, &Tape::head) &&
           std::ranges::equal(run->tapes, mark->tapes, {}, &Tape::cells, &Tape::cells);
  }

  const Machine *machine = nullptr;
  std::optional<Interpreter> run, mark;
  uint64_t hash = 0, markedHash = 0;
};

} // namespace

std::unique_ptr<Prover> makeCyclers() { return std::make_unique<Cyclers>(); }

} // namespace tmc::ir::provers
