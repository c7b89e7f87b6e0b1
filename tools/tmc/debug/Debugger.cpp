#include "tools/tmc/debug/Debugger.h"

#include "ir/text/Syntax.h"
#include "tools/tmc/RunOptions.h"

#include <fmt/core.h>

namespace tmc::debug {
namespace {

using ir::syntax::cite;
using llvm::StringRef;

/// How far `continue` goes when there is neither a step limit nor anybody to interrupt it.
constexpr uint64_t unattendedSteps = 1'000'000;
constexpr uint64_t progressSteps = 2'000'000;
/// A command pauses once it has filled this many more cells, before a runaway machine takes all the memory.
constexpr size_t mostNewCells = 5'000'000;

} // namespace

const Debugger::Command Debugger::commands[] = {
    {"step", "s", "[N]", "take a step, or N", &Debugger::step, true, {"next", "n"}},
    {"back", "b", "[N]", "undo a step, or N", &Debugger::back, true},
    {"goto", "g", "N", "go to step N, forwards or backwards", &Debugger::goTo},
    {"continue", "c", "", "run to a breakpoint or the end; Ctrl-C stops", &Debugger::resume, true, {"run", "r"}},
    {"restart", "", "", "go back to the start, keeping the breakpoints", &Debugger::restart},
    {"break", "br", "[PLACE]", "stop at STATE, STATE SYMBOL... or line N; list the breakpoints", &Debugger::addBreak},
    {"delete", "d", "[PLACE]", "remove a breakpoint, or all, with those of the file", &Debugger::deleteBreak},
    {"key", "k", "NAME", "press a key, once the machine has halted", &Debugger::pressKey},
    {"print", "p", "", "show the configuration again", &Debugger::print},
    {"help", "h", "", "list the commands", &Debugger::help},
    {"quit", "q", "", "leave", &Debugger::quit, false, {"exit"}},
};

void Debugger::obey(StringRef line) {
  std::string text = line.trim().empty() ? repeated : line.trim().str();
  StringRef word = StringRef(text).take_front(text.find_first_of(" \t"));
  StringRef argument = StringRef(text).drop_front(word.size()).ltrim();
  for (const Command &command : commands) {
    if (word != command.name && word != command.shortName && !llvm::is_contained(command.synonyms, word))
      continue;
    if (command.argument.empty() && !argument.empty())
      return complain(fmt::format("{} takes no argument", command.name.str()));
    if (!command.argument.empty() && command.argument[0] != '[' && argument.empty())
      return complain(fmt::format("usage: {} {}", command.name.str(), command.argument.str()));
    if (command.repeats)
      repeated = text;
    interrupted = false;
    return (this->*command.run)(argument);
  }
  complain("unknown command " + cite(word) + "; try help");
}

void Debugger::show(const std::string &remark) {
  if (std::exchange(showsProgress, false))
    out() << fmt::format("\r{:60}\r", "");
  out() << screen.render(timeline.now(), remark);
}

void Debugger::complain(const std::string &message) {
  out().flush();
  reportError(message);
  sawMistake = true;
}

std::optional<uint64_t> Debugger::readCount(StringRef text) {
  std::optional<uint64_t> count = text.empty() ? 1 : parseSteps(text);
  if (!count)
    complain("expected a whole number, such as 20 or 1e6, not " + cite(text));
  return count;
}

std::string Debugger::advance(uint64_t count, bool stopsAtBreaks) {
  const ir::Interpreter &run = timeline.now();
  for (size_t mostCells = timeline.cellCount() + mostNewCells; count; --count) {
    if (run.steps == settings.stepLimit)
      return run.nextEdge() ? "step-limit; --max-steps sets another" : "";
    if (interrupted)
      return "interrupted";
    if (settings.isInteractive && run.steps % progressSteps == progressSteps - 1) {
      (out() << fmt::format("\rrunning, at step {}; Ctrl-C stops ", run.steps + 1)).flush();
      showsProgress = true;
    }
    if (timeline.cellCount() >= mostCells)
      return fmt::format("paused: {} more cells are in use", mostNewCells);
    const ir::Edge *edge = timeline.step();
    if (!edge)
      break;
    if (const char *reason = stopsAtBreaks ? breakpoints.reasonToStop(*edge, run) : nullptr)
      return reason;
  }
  return "";
}

std::string Debugger::travelTo(uint64_t step) {
  if (step >= timeline.now().steps)
    return advance(step - timeline.now().steps, /*stopsAtBreaks=*/false);
  timeline.rewindTowards(step);
  while (timeline.now().steps < step && !interrupted)
    timeline.step();
  timeline.stopReplaying();
  return timeline.now().steps < step ? "interrupted" : "";
}

void Debugger::step(StringRef count) {
  if (std::optional<uint64_t> steps = readCount(count))
    show(advance(*steps, /*stopsAtBreaks=*/false));
}

void Debugger::back(StringRef count) {
  if (std::optional<uint64_t> steps = readCount(count))
    show(travelTo(timeline.now().steps - std::min(*steps, timeline.now().steps)));
}

void Debugger::goTo(StringRef step) {
  if (std::optional<uint64_t> target = readCount(step))
    show(travelTo(*target));
}

void Debugger::resume(StringRef) {
  bool isBounded = settings.stepLimit || settings.isInteractive;
  std::string remark = advance(isBounded ? UINT64_MAX : unattendedSteps, /*stopsAtBreaks=*/true);
  if (remark.empty() && timeline.now().nextEdge())
    remark = fmt::format("paused after {} steps; --max-steps sets another limit", unattendedSteps);
  show(remark);
}

void Debugger::restart(StringRef) {
  timeline.restart(machine.start);
  show();
}

void Debugger::listBreaks(llvm::Error failure) {
  if (failure)
    return complain(llvm::toString(std::move(failure)));
  out() << "breakpoints: " << breakpoints.list() << '\n';
}

void Debugger::addBreak(StringRef place) {
  listBreaks(place.empty() ? llvm::Error::success() : breakpoints.add(place, timeline.now()));
}

void Debugger::deleteBreak(StringRef place) {
  if (place.empty())
    breakpoints.clear();
  listBreaks(place.empty() ? llvm::Error::success() : breakpoints.remove(place, timeline.now()));
}

void Debugger::pressKey(StringRef name) {
  auto keys = llvm::reverse(machine.keys);
  auto key = llvm::find_if(keys, [&](const ir::Key &other) { return other.name == name; });
  if (key == keys.end())
    return complain("the machine has no key " + cite(name));
  if (machine.isNondeterministic())
    return complain("the debugger follows one search, and a key would start another; tmc run takes --keys");
  if (timeline.now().nextEdge() || timeline.now().isOffTape())
    return complain("keys work only when the machine has halted");
  timeline.press(key->state);
  show();
}

void Debugger::help(StringRef) {
  for (const Command &command : commands)
    out() << fmt::format("{:>3}  {:16}{}{}\n", command.shortName.str(),
                         command.name.str() + " " + command.argument.str(), command.help.str(),
                         command.synonyms[0].empty() ? "" : "; also " + command.synonyms[0].str());
  out() << "Enter repeats the last step, back or continue.\n";
}

} // namespace tmc::debug
