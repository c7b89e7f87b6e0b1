// tmc-proofs COUNT: gives that many random machines, with inputs, to each proof method alone. The reference interpreter
// must not halt on what is proved endless, the checker must accept the proof, and it must refuse that proof, whole or
// damaged, for any similar machine or input that does halt.
#include "ir/Interpreter.h"
#include "ir/Unicode.h"
#include "ir/checkers/Checkers.h"
#include "ir/provers/Forms.h"
#include "ir/provers/Search.h"
#include "ir/text/Printer.h"
#include "test/differential/Random.h"

#include <fmt/core.h>

namespace tmc {
namespace {

using differential::Random;
using ir::provers::Outcome;

struct Problem {
  ir::Machine machine;
  std::u32string input;
};

ir::Edge makeEdge(Random &random, const ir::Machine &machine, const ir::SymbolSet &read) {
  ir::Edge edge{.target = ir::StateId(random.below(machine.states.size() - !random.oneIn(12)))};
  for (unsigned tape = 0; tape < machine.tapes; ++tape) {
    ir::Action action{tape ? ir::SymbolSet::any() : read, {}, ir::Move(machine.dimensions)};
    if (!random.oneIn(8))
      action.write = {ir::Symbol(random.below(machine.symbols.size()))};
    action.move[random.below(machine.dimensions)] = random.oneIn(12) ? 0 : random.direction();
    edge.actions.push_back(action);
  }
  return edge;
}

std::u32string makeInput(Random &random, const ir::Machine &machine) {
  std::u32string input(random.below(7), '?');
  for (char32_t &character : input)
    if (!random.oneIn(15))
      character = random.pick(machine.symbols)[0];
  return input;
}

Problem makeProblem(Random &random) {
  ir::Machine machine{.symbols = {"_", "a", "b"}};
  machine.symbols.resize(random.between(2, 3));
  if (random.oneIn(12))
    (random.oneIn(2) ? machine.tapes : machine.dimensions) = 2;
  if (machine.dimensions == 1 && random.oneIn(3))
    machine.wall = {-random.between(0, 2), random.oneIn(3) ? ir::Wall::Fall : ir::Wall::Stay};
  if (machine.dimensions == 1 && random.oneIn(8))
    machine.fills.push_back({{0}, {random.between(1, 9)}, 1});
  if (machine.dimensions == 1 && random.oneIn(8))
    machine.input.terminator = 1;
  // The last state is final.
  machine.states.resize(random.between(3, 5));
  for (auto [id, state] : llvm::enumerate(machine.states))
    state.name = std::string(1, 'A' + id);
  for (ir::State &state : llvm::drop_end(machine.states))
    for (ir::Symbol symbol = 0; symbol < machine.symbols.size(); ++symbol) {
      bool isElse = symbol + 1 == machine.symbols.size() && random.oneIn(2);
      state.edges.push_back(makeEdge(random, machine, isElse ? ir::SymbolSet::any() : ir::SymbolSet::of(symbol)));
    }
  return {machine, makeInput(random, machine)};
}

Problem vary(Problem problem, Random &random) {
  ir::Machine &machine = problem.machine;
  std::vector<ir::Edge> &edges = machine.states[random.below(machine.states.size() - 1)].edges;
  ir::Edge &edge = edges[random.below(edges.size())];
  if (random.oneIn(3))
    problem.input = makeInput(random, machine);
  else if (random.oneIn(6) && machine.dimensions == 1)
    machine.wall = {0, random.oneIn(2) ? ir::Wall::Fall : ir::Wall::Stay};
  else if (random.oneIn(2))
    edge.target = machine.states.size() - 1;
  else
    edge = makeEdge(random, machine, edge.actions[0].read);
  return problem;
}

std::string damage(std::string certificate, Random &random) {
  for (char &digit : certificate)
    if (digit >= '0' && digit <= '9' && random.oneIn(4))
      digit = '0' + random.below(4);
  return certificate;
}

bool haltsWithin(const Problem &problem, uint64_t steps) {
  ir::Interpreter reference(problem.machine, problem.input);
  while (reference.steps < steps && reference.step()) {
  }
  return !reference.nextEdge();
}

bool checks(const Problem &problem, const std::string &method, const std::string &certificate) {
  auto proof = llvm::expectedToOptional(llvm::json::parse(R"({"version":1,)" + certificate + "}"));
  return proof && !ir::checkers::findFlaw(problem.machine, problem.input, method, *proof->getAsObject());
}

struct Method {
  explicit Method(const std::string &name) : name(name), search(name) {}

  void complain(const Problem &problem, const std::string &what) {
    std::string input;
    for (char32_t character : problem.input)
      input += ir::encodeUtf8(character);
    if (++faults <= 3)
      fmt::print("{} {} on '{}':\n{}", name, what, input, ir::print(problem.machine));
  }

  void test(const Problem &problem, bool halts, Random &random) {
    constexpr uint64_t effort = 200'000;
    ir::provers::Forms forms(problem.machine, problem.input);
    search.begin(forms.subject());
    ir::provers::Meter meter(std::chrono::hours(1));
    Outcome outcome = Outcome::Open;
    while (outcome == Outcome::Open && meter.spent() < effort)
      outcome = search.advance(meter);
    if (outcome == Outcome::Halts && !haltsWithin(problem, effort))
      complain(problem, "sees a halt that there is not");
    if (outcome != Outcome::Proved)
      return;
    std::string certificate = search.prover().proof().certificate;
    ++proofs;
    withInput += !problem.input.empty();
    withWall += problem.machine.wall.has_value();
    if (halts)
      complain(problem, "proves a halting run endless");
    if (!checks(problem, name, certificate))
      complain(problem, "gives the unsound proof " + certificate);
    for (int round = 0; round < 4; ++round) {
      Problem other = vary(problem, random);
      if (!haltsWithin(other, 200))
        continue;
      for (const std::string &forged : {certificate, damage(certificate, random)})
        if (++forgeries; checks(other, name, forged))
          complain(other, "accepts the false proof " + forged);
    }
  }

  std::string name;
  ir::provers::Search search;
  uint64_t proofs = 0, withInput = 0, withWall = 0, forgeries = 0, faults = 0;
};

} // namespace
} // namespace tmc

int main(int argc, char **argv) {
  std::vector<tmc::Method> methods;
  for (const std::string &name : tmc::ir::provers::methodNames())
    methods.emplace_back(name);
  for (uint64_t seed = argc > 1 ? std::strtoull(argv[1], nullptr, 10) : 0; seed > 0; --seed) {
    tmc::Random random(seed);
    tmc::Problem problem = tmc::makeProblem(random);
    bool halts = tmc::haltsWithin(problem, 2000);
    for (tmc::Method &method : methods)
      method.test(problem, halts, random);
  }
  for (const tmc::Method &method : methods)
    fmt::print("{}: {} faults in {} proofs, {} with an input, {} with a wall, and {} forgeries\n", method.name,
               method.faults, method.proofs, method.withInput, method.withWall, method.forgeries);
  return llvm::any_of(methods, [](const tmc::Method &method) { return method.faults > 0; });
}
