#include "tools/tmc/RunList.h"

#include "codegen/image/Image.h"
#include "frontend/MachineList.h"
#include "ir/Interpreter.h"
#include "ir/Unicode.h"
#include "runtime/cli/Main.h"
#include "runtime/cli/Session.h"
#include "tools/tmc/Execute.h"
#include "tools/tmc/Program.h"

namespace tmc {
namespace {

using Arguments = rt::View<const char *>;

/// False, with nothing printed, if the machine does not take the input.
bool runMachine(const ir::Machine &machine, Arguments arguments) {
  llvm::Expected<codegen::Image> image = codegen::Image::build(machine, {.racesEngines = true});
  if (!image)
    rt::fail(llvm::toString(image.takeError()).c_str());
  const rt::Program &program = image->program();
  rt::Options options = rt::parseOptions(program, arguments);
  if (options.inputFile || options.batchFile || options.resumeFile || options.sampleDensity)
    rt::fail("--select all takes no --input-file, --batch, --resume or --sample");
  options.report.isRow = options.report.quiet = true;
  // Most machines of a list soon repeat themselves, and a run of this length is over before the race has seen that.
  constexpr uint64_t leastForRules = 20'000, mostForRules = 1'000'000;
  if (!options.run.engine.size && options.maxSteps >= leastForRules && options.maxSteps <= mostForRules)
    options.run.engine = rt::text("rules");
  for (unsigned tape = 0; tape < options.inputCount; ++tape)
    if (auto input = ir::decodeUtf8(options.inputs[tape]); input && ir::Interpreter(machine, *input).refusesInput())
      return false;
  rt::Session session(program, rt::allEngines(), options);
  if (options.inputCount == 0)
    rt::layText(session.run.configuration, program[program.ownInput], 0);
  for (unsigned tape = 0; tape < options.inputCount; ++tape)
    rt::layText(session.run.configuration, rt::text(options.inputs[tape]), tape);
  session.complete(nullptr);
  return true;
}

void printBadLine(uint64_t line, llvm::StringRef message, bool isJson) {
  rt::Text text{message.data(), message.size()};
  if (isJson)
    rt::out << R"({"status":"error","line":)" << line << R"(,"message":")" << rt::Escaped{text, rt::Escaping::Json}
            << "\"}\n";
  else
    rt::out << "error\tline " << line << ": " << rt::Escaped{text} << '\n';
}

/// False if a line was bad, or the list could not be read.
bool runEach(frontend::MachineList &list, Arguments arguments, bool isJson) {
  bool areAllSound = true;
  for (frontend::ListEntry entry; !rt::sys::caughtSignal() && list.next(entry);) {
    std::string messages;
    std::optional<frontend::Loaded> loaded = list.load(entry, messages);
    if (!messages.empty()) {
      rt::out.flush();
      list.report(messages, !loaded);
    }
    if (!loaded || !runMachine(loaded->machine, arguments)) {
      printBadLine(entry.lineNumber, loaded ? ir::refusedInput : frontend::firstError(messages), isJson);
      areAllSound = false;
    }
    if (!list.hasLineReady())
      rt::out.flush();
  }
  rt::out.flush();
  // A signal also cuts a read short, which is no fault of the file.
  return rt::sys::caughtSignal() || (list.finish() && areAllSound);
}

} // namespace

int runList(const std::string &file, const frontend::Options &source, const std::vector<std::string> &arguments) {
  frontend::MachineList list(file, source, err());
  std::optional<frontend::Loaded> only = list.isList() ? std::nullopt : list.loadWhole();
  if (!list.isList() && !only)
    return exitError;
  std::vector<const char *> pointers = pointersTo(arguments);
  bool isJson = llvm::is_contained(llvm::make_range(arguments.begin(), llvm::find(arguments, "--")), "--json");
  rt::sys::catchSignals();
  bool areAllSound = true;
  if (only && !runMachine(only->machine, {pointers.data(), pointers.size()}))
    return reportError(ir::refusedInput);
  if (!only)
    areAllSound = runEach(list, {pointers.data(), pointers.size()}, isJson);
  rt::out.flush();
  rt::err.flush();
  return rt::sys::caughtSignal() ? rt::exitCodeOf(rt::Status::Interrupted) : areAllSound ? 0 : exitError;
}

} // namespace tmc
