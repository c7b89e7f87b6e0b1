#include "frontend/Roster.h"

#include "frontend/Hints.h"

namespace tmc::frontend {

void Roster::expect(StringRef name, Location location) {
  if (names.empty() || !diagnostics.shows(Warning::Undeclared))
    return;
  if (index.empty())
    index.insert(names.begin(), names.end());
  if (!index.insert(name).second)
    return;
  names.push_back(name);
  diagnostics.warning(Warning::Undeclared, location,
                      fmt::format("{} {} is not in {}{}", kind, quoted(name), title, didYouMean(name, names)));
}

} // namespace tmc::frontend
