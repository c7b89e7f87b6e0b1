#include "tools/tmc/Stages.h"

#include "ir/text/Printer.h"
#include "ir/verify/Verifier.h"

#include <fmt/format.h>

namespace tmc {

std::string passNames(std::string_view separator) {
  std::vector<std::string_view> names;
  for (const ir::Pass &pass : ir::pipeline)
    names.push_back(pass.name);
  return fmt::format("{}", fmt::join(names, separator));
}

void Stages::declareOptions(CommandLine &line) {
  line.option("--print-after", passNames("|") + "|all", "The IR after a pass, on standard error",
              [this](const std::string &pass) { printAfter.push_back(pass); });
  line.flag("--stats", "What each pass did, and the time of each stage", [this] { showsStatistics = true; });
}

void Stages::note(std::string_view stage, const std::string &outcome) {
  std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - stageStart;
  if (showsStatistics)
    err() << fmt::format("{:12}{:9.2f} ms  {}\n", stage, time.count(), outcome);
  stageStart = std::chrono::steady_clock::now();
}

std::optional<frontend::Loaded> Stages::load(const std::string &file, const frontend::Options &options) {
  std::optional<frontend::Loaded> loaded = frontend::load(file, options, err());
  if (loaded)
    note("frontend", fmt::format("{} states, {} rules, {} symbols", loaded->machine.states.size(),
                                 loaded->machine.edgeCount(), loaded->machine.symbols.size()));
  return loaded;
}

void Stages::runPass(const ir::Pass &pass, ir::Machine &machine) {
  note(pass.name, pass.run(machine));
  if (llvm::is_contained(printAfter, pass.name) || llvm::is_contained(printAfter, "all"))
    err() << "# after " << pass.name << '\n' << ir::print(machine);
}

bool Stages::verify(const ir::Machine &machine, std::string_view culprit) {
  std::vector<ir::Problem> problems = ir::verify(machine);
  note("verify", fmt::format("{} problems", problems.size()));
  for (const ir::Problem &problem : problems)
    reportError(fmt::format("internal error: {} broke the machine: {}", culprit, problem.message));
  return problems.empty();
}

} // namespace tmc
