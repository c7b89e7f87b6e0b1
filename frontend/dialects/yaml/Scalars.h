// What turingmachine.io makes of a scalar without quotes, where tmc takes what was typed.
#pragma once

#include "frontend/Text.h"

namespace tmc::frontend::yaml {

/// Whether it reads this input as a number, date, truth value or null, and so puts something else on the tape.
bool changesInput(StringRef text);

} // namespace tmc::frontend::yaml
