// The `#--` lines of a TM++ file: start and halt states, first cells, keys and display.
#pragma once

#include "frontend/MachineBuilder.h"
#include "frontend/dialects/tmpp/SplicedText.h"

namespace tmc::frontend::tmpp {

/// What the directives ask for that has to wait until the rules are known.
struct Settings {
  struct Breakpoint {
    std::string state, symbol;
    Location location;
  };
  std::optional<StateId> start;
  std::vector<StateId> halts;
  std::vector<Breakpoint> breakpoints;
  Location viewLocation = ir::nowhere;
};

/// Raises the machine's dimensions as far as the tape lines need, but leaves the corners of its fills as short as they
/// were written. A mistake in a directive that only affects the display is a warning.
Settings applyDirectives(llvm::ArrayRef<SplicedText> directives, MachineBuilder &builder, Diagnostics &diagnostics);

} // namespace tmc::frontend::tmpp
