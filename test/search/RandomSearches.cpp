// tmc-random-searches COUNT: searches that many seeded random machines with the runtime, after printing, parsing and
// all passes, and with the reference as they were made. The status, every cell, the path and the count must agree.
#include "codegen/image/Image.h"
#include "ir/Search.h"
#include "ir/Unicode.h"
#include "ir/passes/Passes.h"
#include "ir/text/Parser.h"
#include "ir/text/Printer.h"
#include "runtime/core/Input.h"
#include "runtime/core/Run.h"
#include "test/differential/Random.h"

#include <fmt/core.h>

namespace tmc {
namespace {

using differential::Random;
using ir::Symbol;
using ir::SymbolSet;

/// Rules name only the first few symbols, and the last, which is wide if there are many.
constexpr unsigned symbolsInUse = 3;

class MachineMaker {
public:
  explicit MachineMaker(Random &random) : random(random) {}

  ir::Machine make() {
    if (random.oneIn(6))
      machine.dimensions = random.between(2, 3);
    else
      machine.tapes = random.among({1, 1, 1, 2, 2, 3, 16});
    for (char32_t character = 0x100; machine.symbols.size() < 300 && isWide; ++character)
      machine.symbols.insert(machine.symbols.end() - 1, ir::encodeUtf8(character));
    if (machine.dimensions == 1 && random.oneIn(4))
      machine.wall = {-random.between(0, 2), random.oneIn(2) ? ir::Wall::Stay : ir::Wall::Fall};
    machine.goal = random.oneIn(3) ? ir::Verdict::Halt : ir::Verdict::Accept;
    machine.states.resize(random.between(2, 7));
    for (auto [id, state] : llvm::enumerate(machine.states))
      makeState(state, id);
    return machine;
  }

private:
  Symbol symbol() {
    Symbol choice = random.below(symbolsInUse);
    return choice == symbolsInUse - 1 ? machine.symbols.size() - 1 : choice;
  }

  /// A state has a habit, so that heads get far enough to cross chunks and to come back.
  void makeState(ir::State &state, ir::StateId id) {
    state.name = fmt::format("q{}", id);
    state.verdict = random.oneIn(3) ? *machine.goal : static_cast<ir::Verdict>(random.below(4));
    int habit = random.direction();
    for (int count = id && random.oneIn(8) ? 0 : random.between(2, 5); count > 0; --count) {
      ir::Edge edge{.target = random.oneIn(2) ? id : static_cast<ir::StateId>(random.below(machine.states.size())),
                    .alternative = !state.edges.empty() && random.oneIn(forkOdds)};
      for (unsigned tape = 0; tape < machine.tapes; ++tape)
        edge.actions.push_back(makeAction(tape && !random.oneIn(machine.tapes), habit));
      state.edges.push_back(std::move(edge));
    }
  }

  ir::Action makeAction(bool readsAny, int habit) {
    ir::Action action{readsAny || random.oneIn(5) ? SymbolSet::any()
                      : random.oneIn(3)           ? SymbolSet::allBut(symbol())
                                                  : SymbolSet::of({symbol(), symbol()})};
    if (!action.read.isComplement() && random.oneIn(3))
      for (size_t count = action.read.listed().size(); count > 0; --count)
        action.write.push_back(symbol());
    else if (random.oneIn(writeOdds))
      action.write = {symbol()};
    action.move.resize(machine.dimensions);
    action.move[random.below(machine.dimensions)] = random.oneIn(4) ? random.between(-1, 1) : habit;
    return action;
  }

  Random &random;
  ir::Machine machine{.symbols = {"_", "a", "b"}};
  bool isWide = random.oneIn(10);
  int forkOdds = random.among({1, 2, 4}), writeOdds = random.among({1, 2, 8});
};

ir::Machine throughTextAndPasses(const ir::Machine &machine) {
  ir::Parsed parsed =
      ir::parse(ir::print(machine), [](llvm::StringRef, llvm::ArrayRef<llvm::StringRef>) { return ""; });
  if (!parsed.problems.empty())
    llvm::report_fatal_error(parsed.problems[0].message.c_str());
  for (const ir::Pass &pass : ir::pipeline)
    pass.run(parsed.machine);
  return parsed.machine;
}

/// The depth that keeps the reference to a few thousand configurations.
uint64_t affordableDepth(const ir::Machine &machine, const ir::Interpreter &start, uint64_t wanted) {
  constexpr size_t mostConfigurations = 1500;
  ir::Search search(machine, start, wanted);
  while (search.outcome() == ir::Search::Outcome::Running && search.explored() * machine.tapes < mostConfigurations)
    search.advance();
  return search.outcome() == ir::Search::Outcome::Running ? search.result().steps : wanted;
}

bool haveSameTapes(rt::Configuration &configuration, const ir::Interpreter &reference) {
  for (auto [index, tape] : llvm::enumerate(reference.tapes)) {
    const rt::Tape &found = configuration.tape(index);
    if (!std::equal(tape.head.begin(), tape.head.end(), found.headPoint().at) ||
        found.countNonBlank() != tape.cells.size())
      return false;
    for (const auto &[position, symbol] : tape.cells) {
      rt::Point point;
      llvm::copy(position, point.at);
      if (found.at(point) != symbol)
        return false;
    }
  }
  return true;
}

struct Tally {
  std::map<std::string, uint64_t> counts;
  uint64_t wrong = 0, configurations = 0;
};

bool agrees(const ir::Machine &machine, rt::Run &run, Random &random, Tally &tally) {
  std::string input;
  for (int length = random.among({0, 3, 9, 20}); length > 0; --length)
    input += "aaabbb_?"[random.below(8)];
  ir::Interpreter start(machine, *ir::decodeUtf8(input));
  uint64_t depth = affordableDepth(machine, start, random.among({0, 1, 5, 30, 80, 80, 80, 80}));
  ir::Search reference(machine, start, depth);
  while (reference.outcome() == ir::Search::Outcome::Running)
    reference.advance();
  const rt::Status statuses[] = {rt::Status::Running, static_cast<rt::Status>(*machine.goal), rt::Status::Reject,
                                 rt::Status::StepLimit};

  rt::Configuration &configuration = run.configuration;
  const rt::Program &program = configuration.program;
  run.reset();
  run.limitSearch(depth);
  rt::Input(configuration).lay(rt::text(input.c_str()));
  bool isWatched = random.oneIn(2);
  std::vector<uint32_t> path;
  rt::Status status = rt::Status::Running;
  while (status == rt::Status::Running) {
    const rt::Edge *edges = program[program[program.states][configuration.state].edges].data;
    status = isWatched ? run.step(depth - configuration.steps) : run.advance(depth - configuration.steps);
    if (run.shownEdge)
      path.push_back(run.shownEdge - edges);
  }

  const ir::Interpreter &end = reference.result();
  ++tally.counts[rt::rowOf(status).name];
  tally.counts["with a choice"] += reference.explored() > end.steps + 1;
  tally.counts["deeper than 16"] += end.steps > 16;
  tally.configurations += run.explored();
  return status == statuses[static_cast<size_t>(reference.outcome())] && run.explored() == reference.explored() &&
         configuration.steps == end.steps && configuration.stateName() == machine.states[end.state].name.c_str() &&
         haveSameTapes(configuration, end) && (!isWatched || path == reference.path());
}

void tryMachine(uint64_t seed, Tally &tally) {
  Random random(seed);
  ir::Machine machine = MachineMaker(random).make();
  codegen::Image image = llvm::cantFail(codegen::Image::build(throughTextAndPasses(machine), {.racesEngines = true}));
  rt::Run run(image.program(), rt::allEngines(), {});
  // Each input finds what was left behind: by the one before, or by a search that was given up.
  if (seed % 4 == 0)
    run.advance(rt::unlimited);
  for (int input = 0; input < 2; ++input)
    if (!agrees(machine, run, random, tally) && !tally.wrong++)
      fmt::print("machine {} differs from the reference:\n{}", seed, ir::print(machine));
}

} // namespace
} // namespace tmc

int main(int argc, char **argv) {
  uint64_t count = argc > 1 ? std::strtoull(argv[1], nullptr, 10) : 0;
  tmc::Tally tally;
  for (uint64_t seed = 0; seed < count; ++seed)
    tmc::tryMachine(seed, tally);
  fmt::print("{} machines, {} wrong, {} configurations\n", count, tally.wrong, tally.configurations);
  for (const auto &[kind, runs] : tally.counts)
    fmt::print("{}: {} runs\n", kind, runs);
  return tally.wrong != 0;
}
