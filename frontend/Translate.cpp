#include "frontend/Translate.h"

#include "frontend/Alternatives.h"
#include "frontend/Dialects.h"
#include "frontend/Hints.h"
#include "frontend/HugePages.h"
#include "frontend/Lint.h"
#include "frontend/MachineBuilder.h"
#include "frontend/Source.h"
#include "frontend/dialects/BbSpelling.h"
#include "ir/verify/Verifier.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/JSON.h>

namespace tmc::frontend {
namespace {

void warnOfUnusedOptions(const Dialect &dialect, const Options &options, Diagnostics &diagnostics) {
  auto check = [&](bool given, Dialect::Trait trait, StringRef option) {
    if (given && !(dialect.traits & trait))
      diagnostics.warning(Warning::UnusedOption, ir::nowhere,
                          fmt::format("{} has no effect in the {} dialect", option, dialect.name));
  };
  check(options.alphabet.has_value(), Dialect::TakesAlphabet, "--alphabet");
  check(options.rightEot.has_value(), Dialect::TakesRightEot, "--right-eot");
  check(options.select.has_value(), Dialect::TakesSelect, "--select");
}

std::vector<StateId> findStates(StringRef name, const ir::Machine &machine, const Dialect &dialect) {
  std::vector<StateId> found;
  auto collect = [&](llvm::function_ref<bool(StringRef)> matches) {
    for (StateId id = 0; id < machine.states.size(); ++id)
      if (matches(machine.states[id].name))
        found.push_back(id);
  };
  collect([&](StringRef other) { return other == name; });
  if (found.empty() && dialect.traits & Dialect::StatesIgnoreCase)
    collect([upper = upperCased(name)](StringRef other) { return upperCased(other) == upper; });
  return found;
}

/// The states that the value of an option names. It is an error if there are none.
std::vector<StateId> statesNamed(StringRef name, StringRef option, const ir::Machine &machine, const Dialect &dialect,
                                 Diagnostics &diagnostics) {
  std::vector<StateId> found = findStates(name, machine, dialect);
  if (found.empty())
    diagnostics.error(ir::nowhere, fmt::format("{}: there is no state {}{}", option, quoted(name),
                                               didYouMean(name, stateNames(machine))));
  return found;
}

void applyStateOptions(Loaded &loaded, const Dialect &dialect, const Options &options, Diagnostics &diagnostics) {
  ir::Machine &machine = loaded.machine;
  if (options.start)
    if (auto found = statesNamed(*options.start, "--start", machine, dialect, diagnostics); !found.empty()) {
      machine.start = found.front();
      // It was worked out for runs from the old start.
      machine.lookback.reset();
    }
  for (const std::string &name : options.accept)
    if (!options.acceptMayBeAbsent || !findStates(name, machine, dialect).empty())
      loaded.acceptStates.push_back(name);
  if (loaded.acceptStates.empty())
    return;
  for (ir::State &state : machine.states)
    state.verdict = ir::Verdict::Reject;
  for (const std::string &name : loaded.acceptStates)
    for (StateId id : statesNamed(name, "--accept", machine, dialect, diagnostics))
      machine.states[id].verdict = ir::Verdict::Accept;
}

void placeLeftEnd(ir::Machine &machine, ir::Wall::Kind kind, Diagnostics &diagnostics) {
  if (machine.dimensions > 1)
    diagnostics.fatal(ir::nowhere, "--left-end needs a tape of one dimension");
  machine.wall = ir::Wall{0, kind};
  for (ir::Fill &fill : machine.fills)
    fill.low[0] = std::max<int64_t>(fill.low[0], 0);
  std::erase_if(machine.fills, [](const ir::Fill &fill) { return fill.high[0] <= 0; });
  // IR text may hold what passes found on the old tape.
  machine.lookback.reset();
}

std::optional<Loaded> runPipeline(LineReader &file, StringRef stem, const Options &options, Diagnostics &diagnostics) {
  constexpr size_t largeBytes = 1 << 20;
  std::optional<HugePages> hugePages;
  if (file.peek(largeBytes).size() >= largeBytes)
    hugePages.emplace();
  Loaded loaded{.text = readSource(file, diagnostics)};
  ir::Machine &machine = loaded.machine;
  std::string &text = loaded.text;
  diagnostics.checkWarningOptions();
  decodeSource(text, diagnostics);
  if (StringRef(text).trim().empty())
    diagnostics.fatal(ir::nowhere, "the file is empty");
  const Dialect &dialect = chooseDialect(text, options, diagnostics);
  loaded.dialect = dialect.name;
  warnOfUnusedOptions(dialect, options, diagnostics);
  machine = dialect.parse(text, options, diagnostics);
  if (diagnostics.hasErrors())
    return std::nullopt;

  if (machine.name.empty())
    machine.name = llvm::json::isUTF8(stem) ? stem.str() : llvm::json::fixUTF8(stem);
  applyStateOptions(loaded, dialect, options, diagnostics);
  if (machine.goal ? !loaded.acceptStates.empty() : hasAlternatives(machine))
    chooseGoal(machine);
  if (options.leftEnd)
    placeLeftEnd(machine, *options.leftEnd, diagnostics);
  for (const ir::Problem &problem : ir::verify(machine))
    diagnostics.error(problem.location, problem.message);
  if (!diagnostics.hasErrors())
    lint(machine, diagnostics);
  return diagnostics.hasErrors() ? std::nullopt : std::optional(std::move(loaded));
}

} // namespace

std::optional<Loaded> translate(LineReader &file, StringRef name, StringRef stem, const Options &options,
                                llvm::raw_ostream &errors) {
  Diagnostics diagnostics(name, options, errors);
  try {
    return runPipeline(file, stem, options, diagnostics);
  } catch (const Abandoned &) {
    return std::nullopt;
  } catch (const std::bad_alloc &) {
    errors << printable(name) << ": error: the machine does not fit in memory\n";
    return std::nullopt;
  }
}

FileArgument::FileArgument(const std::string &argument)
    : isMachine(bb::spellsMachine(argument) && !llvm::sys::fs::exists(argument)), name(isMachine         ? "<argument>"
                                                                                       : argument == "-" ? "<stdin>"
                                                                                                         : argument),
      reader(isMachine ? LineReader::over(argument) : LineReader(argument)) {}

} // namespace tmc::frontend
