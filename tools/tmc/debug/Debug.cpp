// `tmc debug`: its options, its input, and the prompt.
#include "ir/Limits.h"
#include "ir/Posix.h"
#include "ir/Unicode.h"
#include "runtime/cli/Options.h"
#include "runtime/io/Reader.h"
#include "runtime/support/Utf8.h"
#include "tools/tmc/Commands.h"
#include "tools/tmc/RunOptions.h"
#include "tools/tmc/SourceOptions.h"
#include "tools/tmc/debug/Debugger.h"
#include "tools/tmc/debug/Path.h"
#include "tools/tmc/debug/Prompt.h"

#include <fmt/core.h>

#include <fcntl.h>
#include <unistd.h>

namespace tmc::debug {
namespace {

bool wantsColors() {
  llvm::StringRef noColor = std::getenv("NO_COLOR"), terminal = std::getenv("TERM");
  return noColor.empty() && terminal != "dumb" && isatty(STDOUT_FILENO);
}

/// Returns the exit code.
int converse(Debugger &debugger, Prompt &prompt) {
  if (prompt.isInteractive)
    out() << "Enter takes a step; help lists the commands.\n";
  debugger.show();
  while (!debugger.hasQuit && !out().has_error()) {
    interrupted = false;
    if (std::optional<std::string> line = prompt.readCommand())
      debugger.obey(*line);
    else if (!prompt.isInteractive || !interrupted)
      break;
  }
  return debugger.sawMistake && !prompt.isInteractive ? exitError : 0;
}

std::optional<std::u32string> decodeInput(const std::string &text) {
  std::optional<std::u32string> characters = ir::decodeUtf8(text);
  if (!characters)
    reportError(
        fmt::format("the input is not valid UTF-8 at byte offset {}", rt::countDecodable({text.data(), text.size()})));
  return characters;
}

struct Debug : StartOptions {
  std::string file;
  frontend::Options source;
  std::optional<std::string> maxSteps;

  /// Files are decoded as an executable decodes them. Nothing if that fails, having said why.
  std::optional<std::u32string> readFirstInput(const ir::Machine &machine) const {
    if (!inputFile)
      return decodeInput(inputs.empty() ? machine.input.text : inputs.front());
    bool namesNul = llvm::is_contained(machine.symbols, std::string(1, '\0'));
    rt::Reader reader(inputFile->c_str(), {.dropsFinalNewline = true, .expectsNul = namesNul});
    std::u32string characters;
    for (rt::Text piece = reader.peek(); piece.size; piece = reader.peek()) {
      size_t valid = rt::countDecodable(piece);
      characters += *ir::decodeUtf8({piece.data, valid});
      reader.consume(valid);
      if (valid < piece.size)
        reportError(
            fmt::format("{} is not valid {} at byte offset {}", reader.name(), reader.encodingName(), reader.offset()));
      else if (characters.size() > ir::limits::firstCells)
        reportError(fmt::format("the debugger takes at most {} characters of input", ir::limits::firstCells));
      else
        continue;
      return std::nullopt;
    }
    return characters;
  }

  std::optional<ir::Interpreter> layInputs(const ir::Machine &machine) const {
    if (inputs.size() > machine.tapes)
      rt::refuseInput(rt::text(inputs[machine.tapes].c_str()), machine.tapes);
    std::vector<std::u32string> words;
    for (size_t tape = 0; tape == 0 || tape < inputs.size(); ++tape) {
      std::optional<std::u32string> word = tape == 0 ? readFirstInput(machine) : decodeInput(inputs[tape]);
      if (!word)
        return std::nullopt;
      if (ir::refusesInput(machine, *word)) {
        reportError(ir::refusedInput);
        return std::nullopt;
      }
      words.push_back(std::move(*word));
    }
    ir::Interpreter start(machine, words[0]);
    for (unsigned tape = 1; tape < words.size(); ++tape)
      start.layInput(words[tape], tape);
    if (head) {
      rt::Point cell =
          rt::parseHead(rt::text(head->c_str()), machine.dimensions, machine.wall ? machine.wall->lastCell : INT64_MIN);
      start.tapes[0].head.assign(cell.at, cell.at + machine.dimensions);
    }
    return start;
  }

  int run() const {
    if (std::string mistake = check(file); !mistake.empty())
      return reportError(mistake);
    if (maxSteps && !parseSteps(*maxSteps))
      return reportError(describeBadSteps("--max-steps", *maxSteps));
    std::optional<frontend::Loaded> loaded = frontend::load(file, source, err());
    std::optional<ir::Interpreter> start = loaded ? layInputs(loaded->machine) : std::nullopt;
    if (!start)
      return exitError;
    int commands = file == "-" || inputFile == "-" ? open("/dev/tty", O_RDONLY) : STDIN_FILENO;
    if (commands < 0)
      return reportError("standard input is taken, and there is no terminal to read commands from");

    std::optional<uint64_t> stepLimit = maxSteps ? parseSteps(*maxSteps) : loaded->machine.stepLimit;
    std::optional<Path> path;
    if (loaded->machine.isNondeterministic()) {
      if (path = findPath(loaded->machine, *start, stepLimit.value_or(UINT64_MAX)); !path)
        return exitError;
      start->path = &path->edges;
    }

    Prompt prompt(commands);
    Debugger debugger(*loaded, std::move(*start),
                      {.stepLimit = stepLimit,
                       .isInteractive = prompt.isInteractive,
                       .hasColors = prompt.isInteractive && wantsColors(),
                       .ending = path ? path->ending : ""});
    posix::SignalCaught interrupts(SIGINT, [](int) { interrupted = true; });
    return converse(debugger, prompt);
  }
};

} // namespace
} // namespace tmc::debug

tmc::Action tmc::declareDebug(CommandLine &line) {
  auto debug = std::make_shared<debug::Debug>();
  line.positional("FILE", "A machine in any dialect, - for standard input, or a busy-beaver string", debug->file);
  debug->declare(line);
  line.option("--max-steps", "N", "Default: the file's own limit; without one, a piped `continue` pauses after 1e6",
              debug->maxSteps);
  declareSourceOptions(line, debug->source);
  return [=] { return debug->run(); };
}
