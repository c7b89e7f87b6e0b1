#include "tools/tmc/RunList.h"

#include "codegen/image/Image.h"
#include "frontend/MachineList.h"
#include "ir/Interpreter.h"
#include "ir/Unicode.h"
#include "runtime/cli/Batch.h"
#include "runtime/cli/Main.h"
#include "runtime/cli/Session.h"
#include "tools/tmc/Execute.h"
#include "tools/tmc/Program.h"

namespace tmc {
namespace {

/// Most machines of a list soon repeat themselves, and a run of this length is over before the race has seen that.
constexpr uint64_t leastStepsForRules = 20'000, mostStepsForRules = 1'000'000;

class ListRunner {
public:
  explicit ListRunner(const std::vector<std::string> &arguments)
      : arguments(pointersTo(arguments)),
        isJson(llvm::is_contained(llvm::make_range(arguments.begin(), llvm::find(arguments, "--")), "--json")) {}

  /// False, with nothing printed, if the machine does not take the input.
  bool run(const ir::Machine &machine) {
    llvm::Expected<codegen::Image> image = codegen::Image::build(machine, {.racesEngines = true});
    if (!image)
      rt::fail(llvm::toString(image.takeError()).c_str());
    const rt::Program &program = image->program();
    // The machines of a list agree in all that options are checked against: their tapes, wall, keys and step limit.
    if (!options)
      parseOptions(program);
    if (llvm::any_of(inputs, [&](const std::u32string &input) { return ir::refusesInput(machine, input); }))
      return false;
    rt::Session session(program, rt::allEngines(), *options);
    if (options->inputCount == 0)
      rt::layText(session.run.configuration, program[program.ownInput], 0);
    for (unsigned tape = 0; tape < options->inputCount; ++tape)
      rt::layText(session.run.configuration, rt::text(options->inputs[tape]), tape);
    session.complete(nullptr);
    return true;
  }

  /// False if a line was bad, or the list could not be read.
  bool runEach(frontend::MachineList &list) {
    bool areAllSound = true;
    for (frontend::ListEntry entry; !rt::sys::caughtSignal() && list.next(entry);) {
      std::string messages;
      std::optional<frontend::Loaded> loaded = list.load(entry, messages);
      if (!messages.empty()) {
        rt::out.flush();
        list.report(messages, !loaded);
      }
      if (!loaded || !run(loaded->machine)) {
        printBadLine(entry.lineNumber, loaded ? ir::refusedInput : frontend::firstError(messages));
        areAllSound = false;
      }
      if (!list.hasLineReady())
        rt::out.flush();
    }
    rt::out.flush();
    // A signal also cuts a read short, which is no fault of the file.
    return rt::sys::caughtSignal() || (list.finish() && areAllSound);
  }

private:
  void parseOptions(const rt::Program &program) {
    rt::Options &parsed = options.emplace(rt::parseOptions(program, {arguments.data(), arguments.size()}));
    if (parsed.inputFile || parsed.batchFile || parsed.resumeFile || parsed.sampleDensity)
      rt::fail("--select all takes no --input-file, --batch, --resume or --sample");
    parsed.report.isRow = parsed.report.quiet = true;
    if (!parsed.run.engine.size && parsed.maxSteps >= leastStepsForRules && parsed.maxSteps <= mostStepsForRules)
      parsed.run.engine = rt::text("rules");
    // What is not UTF-8 is reported when it is laid.
    for (unsigned tape = 0; tape < parsed.inputCount; ++tape)
      inputs.push_back(ir::decodeUtf8(parsed.inputs[tape]).value_or(U""));
  }

  void printBadLine(uint64_t line, llvm::StringRef message) const {
    rt::Text text{message.data(), message.size()};
    rt::Escaped escaped = isJson ? rt::Escaped{text, rt::Escaping::Json} : rt::Escaped{text};
    rt::printBadLine(line, isJson, [&] { rt::out << escaped; });
  }

  const std::vector<const char *> arguments;
  /// A bad line may come before the first machine, and so before the options are parsed.
  const bool isJson;
  std::optional<rt::Options> options;
  std::vector<std::u32string> inputs;
};

} // namespace

int runList(const std::string &file, const frontend::Options &source, const std::vector<std::string> &arguments) {
  frontend::MachineList list(file, source, err());
  std::optional<frontend::Loaded> only = list.isList() ? std::nullopt : list.loadWhole();
  if (!list.isList() && !only)
    return exitError;
  rt::sys::catchSignals();
  ListRunner runner(arguments);
  if (only && !runner.run(only->machine))
    return reportError(ir::refusedInput);
  bool areAllSound = only || runner.runEach(list);
  rt::out.flush();
  rt::err.flush();
  return rt::sys::caughtSignal() ? rt::exitCodeOf(rt::Status::Interrupted) : areAllSound ? 0 : exitError;
}

} // namespace tmc
