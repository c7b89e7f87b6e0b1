// The extra warnings of `tmc check`: what is legal in any dialect, but probably a mistake.
#pragma once

#include "frontend/Diagnostics.h"

namespace tmc::frontend {

/// The machine must be verified.
void lint(const ir::Machine &machine, Diagnostics &diagnostics);

/// For a state that ends the run on entry. Its rules do not reach the IR, so `tmc check` warns of them here.
void dropRulesOfFinalState(ir::State &state, Diagnostics &diagnostics);
void warnOfRuleOfFinalState(Location rule, StringRef state, Diagnostics &diagnostics);

} // namespace tmc::frontend
