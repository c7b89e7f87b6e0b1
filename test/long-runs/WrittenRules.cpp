// tmc-written-rules: the rules engine on rules of kinds that random machines hardly ever give it.
//
// A recording of some rules, wherever it applies, must do what they do. A rule whose result overflows must not apply.
#include "ir/text/Parser.h"
#include "runtime/engines/rules/Simulator.h"
#include "runtime/support/Checked.h"
#include "tools/tmc/decide/giants/StartedRun.h"

#include <fmt/format.h>

namespace tmc::rt::rules {
namespace {

using Form = Polynomial<Checked>;
constexpr unsigned x = 0, y = 1;

/// A tape with runs of the words 1 and 2 to the right of the head, and rules for it.
class Bench {
public:
  explicit Bench(Configuration &configuration) : table(configuration), simulator(configuration, table) {
    simulator.blocks.resize(1);
  }

  /// `1^x 2^y` becomes `1^count`.
  Rule<Checked> merging(const Form &count) {
    Rule<Checked> rule(simulator.heap);
    rule.before[right].push({1, x, 1, 0});
    rule.before[right].push({2, y, 1, 0});
    rule.after[right].push({1, count});
    return rule;
  }

  /// Applies to `1^count` alone, and leaves it.
  Rule<Checked> demanding(int count) {
    Rule<Checked> rule(simulator.heap);
    rule.before[right].push({1, x, 0, count});
    rule.after[right].push({1, form(count, {})});
    return rule;
  }

  /// Takes 2 from `1^x` for as long as x is at least `least`.
  Rule<Checked> draining(int least) {
    Rule<Checked> rule(simulator.heap);
    rule.loops = true;
    rule.before[right].push({1, x, 1, 0});
    rule.after[right].push({1, form(-2, {{monomialOf(x), 1}, {monomialOf(lapsVariable), -2}})});
    rule.guards.push(form(-least, {{monomialOf(x), 1}, {monomialOf(lapsVariable), -2}}));
    return rule;
  }

  Form form(Checked constant, std::initializer_list<Form::Term> terms) {
    Form sum(simulator.heap, constant);
    for (const Form::Term &term : terms)
      sum.addTerm(term.monomial, term.coefficient);
    return sum;
  }

  /// The length of the nearest run after the rules, or zero if one of them does not apply.
  Checked apply(std::initializer_list<Rule<Checked>> rules, Checked ones, Checked twos) {
    auto &runs = simulator.sides[right].runs;
    runs.truncate(0);
    runs.push({2, 1, twos});
    runs.push({1, 1, ones});
    for (const Rule<Checked> &rule : rules)
      if (!simulator.apply(rule))
        return 0;
    return runs.top().count;
  }

  /// Records the rules on one tape, and tries the recording on others.
  void generalise(const char *name, std::initializer_list<Rule<Checked>> rules) {
    beginRecording();
    apply(rules, 20, 10);
    simulator.learner.abandon();
    int applied = 0, wrong = 0;
    for (int ones = 1; ones <= 40; ++ones)
      for (int twos = 1; twos <= 40; ++twos)
        if (Checked result = apply({simulator.learner.recorder.rule}, ones, twos); result != 0) {
          ++applied;
          wrong += result != apply(rules, ones, twos);
        }
    fmt::print("{}: applies to {} tapes, wrongly to {}\n", name, applied, wrong);
  }

  void enlarge(const char *name, const Rule<Checked> &rule) {
    for (int bits : {60, 70}) {
      Checked count = __int128_t{1} << bits;
      fmt::print("{} of 2^{} and 2^{}: {}\n", name, bits, bits, apply({rule}, count, count) != 0 ? "taken" : "refused");
    }
  }

  /// Other engines may have changed the tape since the recording began.
  void restart() {
    beginRecording();
    simulator.start(/*row=*/0);
    fmt::print("a new start {} the recording\n", simulator.learner.isRecording ? "keeps" : "drops");
  }

private:
  void beginRecording() {
    simulator.learner.recorder.begin(simulator.stance);
    simulator.learner.isRecording = true;
  }

  Table table;
  Simulator<Checked> simulator;
};

void testWrittenRules(Configuration &configuration) {
  Bench bench(configuration);
  Rule<Checked> adding = bench.merging(bench.form(0, {{monomialOf(x), 1}, {monomialOf(y), 1}}));
  bench.generalise("a sum of exactly 30", {adding, bench.demanding(30)});
  bench.generalise("a loop from 21 up", {adding, bench.draining(21)});

  Form product = bench.form(0, {{monomialOf(x) + monomialOf(y), 1}});
  bench.enlarge("a count that is the product", bench.merging(product));
  adding.shift = product;
  bench.enlarge("a shift that is the product", adding);

  Bench(configuration).restart();
}

} // namespace
} // namespace tmc::rt::rules

int main() {
  tmc::ir::Parsed parsed = tmc::ir::parse("tmc-ir 1\nname idle\nsymbols 0 1 2\nstart A\nstate A\n", {});
  if (!parsed.problems.empty())
    return 1;
  auto started = tmc::decide::StartedRun::create(parsed.machine, U"");
  tmc::rt::rules::testWrittenRules(started->run.configuration);
}
