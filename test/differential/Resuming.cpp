// The trial of `--resume`, and on the way of `--profile`, `--tape runs` and streamed output.
#include "test/differential/Trial.h"

#include "ir/Unicode.h"
#include "ir/passes/Passes.h"
#include "ir/text/Printer.h"

#include <fmt/core.h>

namespace tmc::differential {

/// As the states inside a block do.
void Trial::shareNames() {
  std::vector<ir::State> &states = sketch.machine.states;
  for (ir::State &state : states)
    if (sketch.random.oneIn(3))
      state.name = sketch.random.pick(states).name;
}

void Trial::compareResumed(const std::u32string &input, uint64_t most, int firstLevel, int secondLevel) {
  Random &random = sketch.random;
  ir::Interpreter run(machine, input);
  Result unbroken = runUntil(run, machine, most);
  Command stop = executable(firstLevel);
  llvm::append_range(stop, Command{"--json", "-q", "--max-steps", std::to_string(random.below(run.steps + 1)), "--tape",
                                   random.oneIn(2) ? "runs" : "text", "-f", write("input", ir::encodeUtf8(input))});
  // With this little memory, even a result in JSON is streamed.
  if (optimised.lookback && firstLevel == 2 && sketch.unnamedCharacters < 100)
    llvm::append_range(stop, Command{"--max-memory", "1500K"});
  std::string stopped = execute(stop).first;
  if (stopped.starts_with(R"({"tapes")"))
    fastPaths.insert("a stream");
  expect(executable(secondLevel),
         {"--json", "-q", "--max-steps", std::to_string(most), "--resume", write("stopped", stopped)}, unbroken.whole,
         unbroken.exitCode);
  ++comparedRuns;
}

void Trial::compareProfile(const std::u32string &input, uint64_t most, int level) {
  ir::Interpreter run(machine, input);
  std::string profile = profileUntil(run, machine, most);
  Result result = runUntil(run, machine, most);
  result.headsOnly.insert(result.headsOnly.rfind('}'), profile);
  expect(executable(level),
         {"--json", "-q", "--profile", "--tape", "none", "--max-steps", std::to_string(most), "-f",
          write("input", ir::encodeUtf8(input))},
         result.headsOnly, result.exitCode);
  ++comparedRuns;
}

/// Only -O2 streams.
void Trial::compareFilters(const std::u32string &input, uint64_t most, int otherLevel) {
  for (const char *form : {"text", "count"}) {
    Command options{"--tape",      form,
                    "--max-steps", std::to_string(sketch.random.below(2 * most)),
                    "-f",          write("input", ir::encodeUtf8(input))};
    Command whole = executable(otherLevel);
    llvm::append_range(whole, options);
    auto [output, exitCode] = execute(whole);
    expect(executable(2), options, output, exitCode);
    ++comparedRuns;
  }
}

void Trial::runResumed() {
  Random &random = sketch.random;
  if (random.oneIn(2))
    shareNames();
  sketch.machine.outputEndsAtBlank = machine.isSingleLine() && random.oneIn(4);
  source = write("machine.ir", ir::print(machine));
  optimised = machine;
  for (const ir::Pass &pass : ir::pipeline)
    pass.run(optimised);
  int other = random.between(0, 1);
  build({other, 2});
  for (auto [index, input] : llvm::enumerate(llvm::ArrayRef(sketch.inputs).take_front(2))) {
    uint64_t most = std::min<uint64_t>(sketch.longestRun, index || !optimised.lookback ? 6000 : sketch.longestRun);
    compareResumed(input, most, other, 2);
    compareResumed(input, most, 2, other);
    compareProfile(input, most, index ? other : 2);
    if (optimised.lookback)
      compareFilters(input, most, other);
  }
}

} // namespace tmc::differential
