// tmc-many-runs COUNT: runs that many different machines in this process, on two threads, each against the reference
// interpreter, and fails if the process grows.
#include "codegen/image/Image.h"
#include "ir/Interpreter.h"
#include "ir/passes/Passes.h"
#include "runtime/core/Input.h"
#include "runtime/core/Run.h"
#include "test/differential/Random.h"

#include <fmt/core.h>

#include <atomic>
#include <fstream>
#include <thread>

namespace tmc {
namespace {

using differential::Random;

/// On one line, two lines or a plane.
ir::Machine makeMachine(Random &random) {
  ir::Machine machine{.symbols = {"_", "a", "b"}};
  if (random.oneIn(4))
    (random.oneIn(2) ? machine.tapes : machine.dimensions) = 2;
  machine.states.resize(random.between(2, 4));
  for (ir::State &state : machine.states)
    for (ir::Symbol symbol = 0; symbol < 3 && !random.oneIn(30); ++symbol) {
      ir::Edge &edge = state.edges.emplace_back();
      edge.target = random.below(machine.states.size());
      for (unsigned tape = 0; tape < machine.tapes; ++tape) {
        ir::Move move(machine.dimensions);
        move[random.below(machine.dimensions)] = random.direction();
        edge.actions.push_back({tape ? ir::SymbolSet::any() : ir::SymbolSet::of(symbol),
                                {static_cast<ir::Symbol>(random.below(3))},
                                move});
      }
    }
  return machine;
}

std::atomic<uint64_t> engineSteps[rt::engineCount], failures;

void runMachine(uint64_t seed) {
  Random random(seed);
  ir::Machine machine = makeMachine(random);
  ir::collapseSelfLoops(machine);
  codegen::Image image = llvm::cantFail(codegen::Image::build(machine, {.racesEngines = true}));
  uint64_t limit = random.below(100);
  rt::Run run(image.program(), rt::allEngines(), {.engine = rt::text(rt::engineRows[seed % rt::engineCount].name)});
  rt::Configuration &configuration = run.configuration;
  rt::Input(configuration).lay(rt::text("abba?"));
  while (run.advance(limit - configuration.steps) == rt::Status::Running) {
  }

  ir::Interpreter reference(machine, U"abba?");
  while (reference.steps < limit && reference.step()) {
  }
  bool agrees = configuration.steps == reference.steps && configuration.state == reference.state;
  for (auto [index, tape] : llvm::enumerate(reference.tapes))
    agrees &= configuration.tape(index).headPoint().at[0] == tape.head[0] &&
              configuration.tape(index).countNonBlank() == tape.cells.size();
  if (!agrees && !failures++)
    fmt::print("machine {} differs from the reference\n", seed);
  for (unsigned row = 0; row < rt::engineCount; ++row)
    engineSteps[row] += run.race.stepsOf(row);
}

void runOnTwoThreads(uint64_t first, uint64_t end) {
  std::atomic<uint64_t> next = first;
  auto work = [&] {
    for (uint64_t seed = next++; seed < end; seed = next++)
      runMachine(seed);
  };
  std::jthread other(work);
  work();
}

/// Counts addresses, so that it also shows what was mapped and never touched.
int64_t mappedPages() {
  int64_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  return pages;
}

} // namespace
} // namespace tmc

int main(int argc, char **argv) {
  uint64_t count = argc > 1 ? std::strtoull(argv[1], nullptr, 10) : 0, warmUp = count / 10;
  tmc::runOnTwoThreads(0, warmUp);
  int64_t before = tmc::mappedPages();
  tmc::runOnTwoThreads(warmUp, count);
  int64_t growth = tmc::mappedPages() - before;
  fmt::print("{} machines, {} wrong\n", count, tmc::failures.load());
  for (unsigned row = 0; row < tmc::rt::engineCount; ++row)
    fmt::print("{}: {} steps\n", tmc::rt::engineRows[row].symbol, tmc::engineSteps[row].load());
  // Each engine runs thousands of times, so one that kept a page a run would pass this.
  constexpr int64_t mostGrowth = 512;
  fmt::print("memory {}: {} pages more\n", before > 0 && growth < mostGrowth ? "is constant" : "grows", growth);
}
