#include "test/differential/Trial.h"

#include "ir/Parser.h"
#include "ir/Printer.h"
#include "ir/Unicode.h"
#include "ir/passes/Passes.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Program.h>

#include <fstream>

namespace tmc::differential {
namespace {

constexpr uint64_t shortRun = 6000;
constexpr size_t longestArgument = 100'000;
/// Only a hang takes this long.
constexpr unsigned patienceSeconds = 300;

void require(bool holds, const std::string &failure) {
  if (!holds)
    throw std::runtime_error(failure);
}

void checkText(const ir::Machine &machine, const std::string &stage) {
  if (std::vector<ir::Problem> problems = ir::verify(machine); !problems.empty())
    throw std::runtime_error("malformed after " + stage + ": " + problems.front().message);
  std::string text = ir::print(machine);
  ir::Parsed parsed = ir::parse(text, [](llvm::StringRef, llvm::ArrayRef<llvm::StringRef>) { return std::string(); });
  require(parsed.problems.empty() && ir::print(parsed.machine) == text, "the IR does not parse back after " + stage);
}

Result interpret(const ir::Machine &machine, const std::u32string &input, uint64_t limit) {
  ir::Interpreter run(machine, input);
  return runUntil(run, machine, limit);
}

} // namespace

std::string Trial::write(const std::string &name, const std::string &content) const {
  std::string path = folder + "/" + name;
  require(!(std::ofstream(path, std::ios::binary) << content).flush().fail(), "cannot write " + path);
  return path;
}

void Trial::expect(Command command, const Command &arguments, const std::string &output, int exitCode) {
  llvm::append_range(command, arguments);
  std::string path = write("actual", ""), error;
  int actualCode = llvm::sys::ExecuteAndWait(command[0], std::vector<llvm::StringRef>(command.begin(), command.end()),
                                             std::nullopt, {"", path, path}, patienceSeconds, 0, &error);
  auto actual = llvm::MemoryBuffer::getFile(path);
  if (actualCode == exitCode && actual && (*actual)->getBuffer() == output)
    return;
  write("expected", output);
  std::string line;
  llvm::raw_string_ostream stream(line);
  for (const std::string &word : command)
    llvm::sys::printArg(stream << ' ', word, word.find_first_of("|&;<>()'`*?#~") != std::string::npos);
  throw std::runtime_error("the files 'actual' and 'expected' or the exit codes (" + std::to_string(actualCode) +
                           " and " + std::to_string(exitCode) +
                           ") differ for the file 'command': " + write("command", line + "\n") + " " + error);
}

void Trial::checkPasses() {
  optimised = machine;
  checkText(machine, "generation");
  const std::u32string &input = sketch.inputs[1];
  Result expected = interpret(machine, input, shortRun);
  for (const ir::Pass &pass : ir::pipeline) {
    pass.run(optimised);
    checkText(optimised, std::string(pass.name));
    require(interpret(optimised, input, shortRun) == expected, std::string(pass.name) + " changes the result");
  }
}

Trial::Command Trial::executable(int level) const {
  std::string path = folder + "/O" + std::to_string(level);
  return toolchain.runner.empty() ? Command{path} : Command{toolchain.runner, path};
}

void Trial::build() {
  Command command{toolchain.tmc, "build", source, "-w"};
  if (!toolchain.cpu.empty())
    command.push_back("--cpu=" + toolchain.cpu);
  if (!toolchain.target.empty())
    command.push_back("--target=" + toolchain.target);
  for (int level : {0, 1, 2})
    expect(command, {"-O" + std::to_string(level), "-o", executable(level).back()}, "", 0);
}

/// The last step, the one before it, one of the first, and some in between, which mostly fall inside a loop.
std::set<uint64_t> Trial::chooseLimits(const std::u32string &input, uint64_t most) {
  ir::Interpreter run(machine, input);
  while (run.steps < most && run.step()) {
  }
  Random &random = sketch.random;
  return {most,
          run.steps,
          run.steps - (run.steps > 0),
          random.below(20),
          random.below(std::min<uint64_t>(run.steps, input.size()) + 1),
          random.below(run.steps + 1)};
}

void Trial::compareRuns(const std::u32string &input, uint64_t most) {
  std::string text = ir::encodeUtf8(input), file = write("input", text);
  ir::Interpreter run(machine, input);
  for (uint64_t limit : chooseLimits(input, most)) {
    Result result = runUntil(run, machine, limit);
    auto compare = [&](Command command, const Command &options, const std::string &output) {
      llvm::append_range(command, options);
      ++comparedRuns;
      Command common{"--json", "-q", "--max-steps", std::to_string(limit)};
      if (text.size() > longestArgument || llvm::is_contained(options, "none") || sketch.random.oneIn(4))
        common.insert(common.end(), {"--input-file", file});
      else
        common.insert(common.end(), {"--", text});
      expect(std::move(command), common, output, result.exitCode);
    };
    for (int level : {0, 1, 2})
      compare(executable(level), {}, result.whole);
    for (const char *engine : {"code", "table", "sweeping-table", "windows"}) {
      if (limit == most || toolchain.runner.empty())
        compare(executable(2), {"--engine", engine}, result.whole);
      if (optimised.lookback)
        compare(executable(2), {"--engine", engine, "--tape", "none"}, result.headsOnly);
    }
    if (limit == most)
      compare(executable(2), {"--tape", "none"}, result.headsOnly);
    if (limit == most && sketch.random.oneIn(4))
      compare({toolchain.tmc, "run", source, "-w", "--interpret"}, {}, result.whole);
  }
}

/// Each input comes twice, so that each follows a run that left something behind.
void Trial::compareBatch() {
  uint64_t limit = sketch.random.below(shortRun);
  std::string lines, results;
  for (const std::u32string &input : sketch.inputs) {
    lines += ir::encodeUtf8(input) + '\n';
    results += interpret(machine, input, limit).whole;
  }
  Command options{"--json", "-q", "--max-steps", std::to_string(limit), "--batch", write("batch", lines + lines)};
  expect(executable(2), options, results + results, 0);
  options.insert(options.end(), {"--engine", "windows"});
  expect(executable(2), options, results + results, 0);
  comparedRuns += 4 * sketch.inputs.size();
}

void Trial::run() {
  source = write("machine.ir", ir::print(machine));
  checkPasses();
  build();
  for (auto [index, input] : llvm::enumerate(sketch.inputs))
    compareRuns(input, std::min(sketch.longestRun, index ? shortRun : sketch.longestRun));
  compareBatch();
}

} // namespace tmc::differential
