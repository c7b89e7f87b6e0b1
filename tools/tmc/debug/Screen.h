// Shows a configuration as text: the step and the state, the tapes, and the rule that comes next.
#pragma once

#include "frontend/Frontend.h"
#include "ir/Interpreter.h"
#include "tools/tmc/Appearance.h"

namespace tmc::debug {

class Screen {
public:
  Screen(const frontend::Loaded &loaded, bool hasColors)
      : loaded(loaded), machine(loaded.machine), source(loaded.text), hasColors(hasColors), palette(machine.display),
        viewpoint(machine) {}

  /// `remark` says why the run stopped here, if that is not plain.
  std::string render(const ir::Interpreter &run, const std::string &remark) const;

  /// How the run ends, if a search says that and not its last state.
  std::string ending;

private:
  std::string styled(std::string_view style, const std::string &text) const;
  std::string renderCell(const ir::Interpreter &run, ir::Symbol symbol, unsigned width, bool isHead) const;
  std::string renderLine(const ir::Interpreter &run, unsigned tape) const;
  std::string renderGrid(const ir::Interpreter &run) const;
  std::string renderSourceLine(size_t number, llvm::StringRef before, llvm::StringRef after, bool points) const;
  std::string renderSource(ir::Location location) const;
  std::string renderRule(const ir::Interpreter &run, const ir::Edge &edge) const;
  std::string renderEnd(const ir::Interpreter &run) const;

  const frontend::Loaded &loaded;
  const ir::Machine &machine;
  llvm::StringRef source;
  bool hasColors;
  Palette palette;
  Viewpoint viewpoint;
};

} // namespace tmc::debug
