// The two rules of the Nanjing format that the IR has no word for, as rewrites of the graph.
#pragma once

#include "frontend/Diagnostics.h"

namespace tmc::frontend::nju {

/// The edges of each state come sorted by their number of wildcards. Among equals, this lets one that has no wildcard
/// on a blank go first, and warns where only the order of the file decides, unless those are to be alternatives.
void breakTies(ir::Machine &machine, Ties ties, Diagnostics &diagnostics);

/// Makes every run accept that has been in an accepting state. A state that can be entered both before and after one
/// gets a twin of the same name.
void rememberAcceptance(ir::Machine &machine, Diagnostics &diagnostics);

} // namespace tmc::frontend::nju
