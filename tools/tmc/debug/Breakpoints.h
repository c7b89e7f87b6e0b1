// Where `continue` stops.
#pragma once

#include "frontend/Frontend.h"
#include "ir/Interpreter.h"

#include <llvm/Support/Error.h>

#include <set>

namespace tmc::debug {

class Breakpoints {
public:
  explicit Breakpoints(const frontend::Loaded &loaded) : loaded(loaded), machine(loaded.machine) {}

  // `place` is a state, a state and the symbols under its heads, or a line. `run` knows the symbols of the input.
  llvm::Error add(llvm::StringRef place, const ir::Interpreter &run);
  llvm::Error remove(llvm::StringRef place, const ir::Interpreter &run);
  /// With those of the file.
  void clear();

  /// Why a run that has just taken this edge stops; null if it does not.
  const char *reasonToStop(const ir::Edge &taken, const ir::Interpreter &run) const;
  std::string list() const;

private:
  /// Either on a state, or in front of some rules.
  struct Breakpoint {
    std::optional<std::string> state;
    /// From the first tape on. An empty one matches any symbol.
    std::vector<std::string> symbols;
    std::set<ir::Location> rules;
  };
  /// With the words that list it.
  using Entry = std::pair<std::string, Breakpoint>;

  llvm::Expected<Entry> parse(llvm::StringRef place, const ir::Interpreter &run) const;
  std::optional<std::string> findState(llvm::StringRef name) const;
  std::optional<std::string> findSymbol(llvm::StringRef typed, const ir::Interpreter &run) const;
  llvm::Expected<Entry> onState(const std::string &state, llvm::StringRef symbols, const ir::Interpreter &run) const;
  llvm::Expected<Entry> onLine(uint64_t number) const;

  const frontend::Loaded &loaded;
  const ir::Machine &machine;
  std::map<std::string, Breakpoint> breakpoints;
  bool honoursFile = true;
};

} // namespace tmc::debug
