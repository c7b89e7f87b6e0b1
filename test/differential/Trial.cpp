#include "test/differential/Trial.h"

#include "ir/Unicode.h"
#include "ir/passes/Passes.h"
#include "ir/text/Parser.h"
#include "ir/text/Printer.h"
#include "runtime/Abi.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Program.h>

#include <fstream>

namespace tmc::differential {
namespace {

constexpr uint64_t shortRun = 6000, longRun = 2'000'000;
constexpr size_t longestArgument = 100'000;
/// Only a hang takes this long.
constexpr unsigned patienceSeconds = 300;

void require(bool holds, const std::string &failure) {
  if (!holds)
    throw std::runtime_error(failure);
}

/// Those that a machine of this many tapes and dimensions may have, the generated code first.
std::vector<std::string> enginesFor(const ir::Machine &machine) {
  uint32_t lacking = machine.dimensions > 1 ? rt::HasLines | rt::HasOneLine | rt::HasSeveralLines
                                            : rt::HasPlane | (machine.tapes > 1 ? rt::HasOneLine : rt::HasSeveralLines);
  std::vector<std::string> names;
  for (const rt::EngineRow &row : rt::engineRows)
    if (!(row.needs & lacking))
      names.emplace_back(row.name);
  return names;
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

std::string Trial::takeStatistics(llvm::StringRef output, bool addsUp) {
  std::string rest;
  uint64_t unaccounted = 0;
  for (llvm::StringRef line; !output.empty();) {
    std::tie(line, output) = output.split('\n');
    uint64_t steps = 0;
    if (line.starts_with("engine ") || line.starts_with("kernel ")) {
      auto [name, count] = line.split(' ').second.split(": ");
      fastPaths.insert(name.str());
      count.consumeInteger(10, steps);
      unaccounted -= line.starts_with("engine") ? steps : 0;
    } else if (size_t fields = line.rfind(R"(,"engines":{)"); fields != llvm::StringRef::npos) {
      line.split(R"("steps":)").second.consumeInteger(10, steps);
      unaccounted += steps;
      // The kernels follow, and neither has an object inside.
      rest += line.take_front(fields).str() + line.substr(fields).split('}').second.split('}').second.str() + '\n';
    } else {
      rest += line.str() + '\n';
    }
  }
  require(!addsUp || unaccounted == 0, "the steps of the engines do not add up to those of the run");
  return rest;
}

std::pair<std::string, int> Trial::execute(const Command &command) {
  std::string path = write("actual", "");
  int exitCode = llvm::sys::ExecuteAndWait(command[0], std::vector<llvm::StringRef>(command.begin(), command.end()),
                                           std::nullopt, {"", path, path}, patienceSeconds);
  auto output = llvm::MemoryBuffer::getFile(path);
  require(static_cast<bool>(output), "cannot read " + path);
  bool addsUp = llvm::is_contained(command, "--json") && !llvm::is_contained(command, "--resume");
  return {takeStatistics((*output)->getBuffer(), addsUp), exitCode};
}

void Trial::expect(Command command, const Command &arguments, const std::string &output, int exitCode) {
  llvm::append_range(command, arguments);
  auto [actual, actualCode] = execute(command);
  if (actual == output && actualCode == exitCode)
    return;
  write("expected", output);
  std::string line;
  for (const std::string &word : command)
    line += "'" + llvm::join(llvm::split(word, '\''), "'\\''") + "' ";
  throw std::runtime_error(
      fmt::format("{} exits with {} and prints 'actual'; it should exit with {} and print 'expected'",
                  write("command", line + "\n"), actualCode, exitCode));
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
  return toolchain.runner.empty() ? Command{path, "--stats"} : Command{toolchain.runner, path, "--stats"};
}

void Trial::build(llvm::ArrayRef<int> levels) {
  Command command{toolchain.tmc, "build", source, "-w"};
  if (!toolchain.cpu.empty())
    command.push_back("--cpu=" + toolchain.cpu);
  if (!toolchain.target.empty())
    command.push_back("--target=" + toolchain.target);
  for (int level : levels)
    expect(command, {"-O" + std::to_string(level), "-o", executable(level).end()[-2]}, "", 0);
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
    compare(executable(2), {}, result.whole);
    // An emulator is slow to start.
    if (limit != most && !toolchain.runner.empty())
      continue;
    for (int level : {0, 1})
      compare(executable(level), {}, result.whole);
    for (const std::string &engine : enginesFor(machine)) {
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

/// Engines race, and tapes move in memory, only after more steps than the interpreter can afford. So -O0, which has
/// agreed with it so far, stands in.
void Trial::compareLongRuns() {
  Command options{"--json",       "-q",
                  "--max-steps",  std::to_string(longRun + sketch.random.below(longRun)),
                  "--input-file", write("input", ir::encodeUtf8(sketch.inputs.front()))};
  Command plain = executable(0);
  llvm::append_range(plain, options);
  auto [output, exitCode] = execute(plain);
  require(output.starts_with(R"({"status")"), "-O0 gives no result for a long run");
  expect(executable(2), options, output, exitCode);
  options.insert(options.end(), {"--engine", sketch.random.oneIn(2) ? "code" : "windows"});
  expect(executable(2), options, output, exitCode);
  comparedRuns += 2;
}

/// Where the memory runs out is up to the runtime, but the configuration there is not.
void Trial::compareAtMemoryLimit() {
  constexpr uint64_t limit = 50'000;
  const std::u32string &input = sketch.inputs[1];
  Command command = executable(2);
  llvm::append_range(command, Command{"--json", "-q", "--max-steps", std::to_string(limit), "--input-file",
                                      write("input", ir::encodeUtf8(input)), "--max-memory",
                                      fmt::format("{}K", sketch.random.between(24, 48)), "--engine",
                                      sketch.random.pick(enginesFor(machine))});
  auto [output, exitCode] = execute(command);
  // The first cells of a plane may already be too many.
  if (exitCode == 4 && output.starts_with("error: "))
    return;
  uint64_t steps = 0;
  llvm::StringRef(output).split(R"("steps":)").second.consumeInteger(10, steps);
  Result result = interpret(machine, input, steps);
  if (result.exitCode == 3 && steps < limit) {
    result.whole.replace(result.whole.find("step"), 4, "memory");
    result.exitCode = 4;
  }
  expect(command, {}, result.whole, result.exitCode);
  ++comparedRuns;
}

void Trial::run() {
  source = write("machine.ir", ir::print(machine));
  checkPasses();
  build({0, 1, 2});
  for (auto [index, input] : llvm::enumerate(sketch.inputs))
    compareRuns(input, std::min(sketch.longestRun, index ? shortRun : sketch.longestRun));
  compareBatch();
  compareAtMemoryLimit();
  if (machine.dimensions == 1 && machine.tapes <= 3 && toolchain.runner.empty())
    compareLongRuns();
}

void Trial::runBriefly() {
  source = write("machine.ir", ir::print(machine));
  checkPasses();
  int level = sketch.random.among({0, 1, 2, 2, 2, 2});
  build(level);
  for (const std::u32string &input : llvm::ArrayRef(sketch.inputs).take_front(2)) {
    std::string file = write("input", ir::encodeUtf8(input));
    ir::Interpreter run(machine, input);
    for (uint64_t limit : chooseLimits(input, shortRun)) {
      Result result = runUntil(run, machine, limit);
      std::string engine = sketch.random.oneIn(2) ? "code" : sketch.random.pick(enginesFor(machine));
      expect(executable(level), {"--json", "-q", "--max-steps", std::to_string(limit), "-f", file, "--engine", engine},
             result.whole, result.exitCode);
      ++comparedRuns;
    }
  }
}

} // namespace tmc::differential
