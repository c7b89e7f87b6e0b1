// The commands of the debugger.
#pragma once

#include "tools/tmc/debug/Breakpoints.h"
#include "tools/tmc/debug/Screen.h"
#include "tools/tmc/debug/Timeline.h"

#include <csignal>

namespace tmc::debug {

/// Set by Ctrl-C, which stops the command that is running.
inline volatile std::sig_atomic_t interrupted;

class Debugger {
public:
  struct Settings {
    /// The run goes no further than this.
    std::optional<uint64_t> stepLimit;
    /// Whether there is somebody to press Ctrl-C.
    bool isInteractive = false;
    bool hasColors = false;
    /// For a nondeterministic machine: Path::ending.
    std::string ending;
  };

  Debugger(const frontend::Loaded &loaded, ir::Interpreter start, Settings settings)
      : machine(loaded.machine), settings(settings), timeline(std::move(start)), screen(loaded, settings.hasColors),
        breakpoints(loaded) {
    screen.ending = std::move(settings.ending);
  }

  void show(const std::string &remark = "");
  /// An empty line repeats the last command that moved.
  void obey(llvm::StringRef line);

  bool hasQuit = false, sawMistake = false;

private:
  struct Command {
    llvm::StringRef name, shortName, argument, help;
    void (Debugger::*run)(llvm::StringRef argument);
    bool repeats = false;
    /// What other debuggers call it, with a short form.
    llvm::StringRef synonyms[2];
  };
  static const Command commands[];

  void step(llvm::StringRef count);
  void back(llvm::StringRef count);
  void goTo(llvm::StringRef step);
  void resume(llvm::StringRef);
  void restart(llvm::StringRef);
  void addBreak(llvm::StringRef place);
  void deleteBreak(llvm::StringRef place);
  void pressKey(llvm::StringRef name);
  void print(llvm::StringRef) { show(); }
  void help(llvm::StringRef);
  void quit(llvm::StringRef) { hasQuit = true; }

  std::optional<uint64_t> readCount(llvm::StringRef text);
  /// These return why they stopped early, if not because the run has ended.
  std::string advance(uint64_t count, bool stopsAtBreaks);
  std::string travelTo(uint64_t step);
  /// Lists the breakpoints, unless changing them failed.
  void listBreaks(llvm::Error failure);
  void complain(const std::string &message);

  const ir::Machine &machine;
  Settings settings;
  Timeline timeline;
  Screen screen;
  Breakpoints breakpoints;
  std::string repeated = "step";
  bool showsProgress = false;
};

} // namespace tmc::debug
