#include "frontend/Roster.h"

#include "frontend/Hints.h"

namespace tmc::frontend {

void Roster::expect(StringRef name, Location location) {
  if (names.empty() || !diagnostics.shows(Warning::Undeclared) || !names.insert(name))
    return;
  diagnostics.warning(
      Warning::Undeclared, location,
      fmt::format("{} {} is not in {}{}", kind, quoted(name), title, didYouMean(name, names.getArrayRef())));
}

} // namespace tmc::frontend
