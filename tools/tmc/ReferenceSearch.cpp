#include "tools/tmc/ReferenceSearch.h"

#include "ir/Search.h"
#include "runtime/core/Run.h"

namespace tmc {
namespace {

/// A factory is a plain function, and has nowhere else to look.
const ir::Machine *searchedMachine;

ir::Tape copyTape(rt::Configuration &configuration, unsigned index) {
  auto positionOf = [&](const rt::Point &point) {
    return ir::Position(point.at, point.at + configuration.program.dimensions);
  };
  const rt::Tape &tape = configuration.tape(index);
  ir::Tape copy{positionOf(tape.headPoint())};
  auto copyCell = [&](const rt::Point &point, uint32_t symbol) { copy.set(positionOf(point), symbol); };
  if (rt::Plane *plane = configuration.plane()) {
    plane->forEachCell(/*readingOrder=*/false, copyCell);
    return copy;
  }
  rt::Range written = configuration.linearTape(index)->written();
  for (rt::Point point{{written.low}}; point.at[0] < written.high; ++point.at[0])
    copyCell(point, tape.at(point));
  return copy;
}

class ReferenceSearch final : public rt::Search {
public:
  explicit ReferenceSearch(rt::Configuration &configuration) : Search(configuration) {}
  void destroy() override { this->~ReferenceSearch(); }

private:
  rt::Status begin(uint64_t maxDepth) override {
    ir::Interpreter start(machine, {});
    start.state = configuration.state;
    for (auto [index, tape] : llvm::enumerate(start.tapes))
      tape = copyTape(configuration, index);
    reference.emplace(machine, start, maxDepth);
    exploredBefore = explored;
    return status();
  }

  rt::Status explore() override {
    reference->advance();
    return status();
  }

  rt::Status status() {
    using Outcome = ir::Search::Outcome;
    explored = exploredBefore + reference->explored();
    if (reference->outcome() == Outcome::Running)
      return configuration.memory.remaining(reference->bytes()) < reference->bytes() ? rt::Status::MemoryLimit
                                                                                     : rt::Status::Running;
    if (reference->outcome() == Outcome::Found)
      return static_cast<rt::Status>(program.goal);
    return reference->outcome() == Outcome::TooDeep ? rt::Status::StepLimit : rt::Status::Reject;
  }

  bool conclude() override {
    std::vector<uint32_t> edges = reference->path();
    reference.reset();
    return llvm::all_of(llvm::reverse(edges), [&](uint32_t edge) { return path.append(&edge); });
  }

  const ir::Machine &machine = *searchedMachine;
  std::optional<ir::Search> reference;
  uint64_t exploredBefore = 0;
};

} // namespace

rt::Code codeWithReferenceSearch(const ir::Machine &machine) {
  static_assert(sizeof(ReferenceSearch) <= rt::Search::mostBytes);
  searchedMachine = &machine;
  rt::Code code = rt::allEngines();
  code.search = [](rt::Configuration &configuration, void *storage) -> rt::Search * {
    return new (storage) ReferenceSearch(configuration);
  };
  return code;
}

} // namespace tmc
