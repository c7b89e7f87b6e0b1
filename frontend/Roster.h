// A list in which a file announces its states or symbols. Rules may go beyond it, with a warning for each newcomer.
#pragma once

#include "frontend/Diagnostics.h"

#include <llvm/ADT/DenseSet.h>

namespace tmc::frontend {

/// The names must outlive it. An empty one expects nothing.
class Roster {
public:
  /// "`kind` 'x' is not in `title`".
  Roster(StringRef kind, StringRef title, Diagnostics &diagnostics)
      : kind(kind), title(title), diagnostics(diagnostics) {}

  /// Only before the first `expect`.
  void add(StringRef name) { names.push_back(name); }
  void expect(StringRef name, Location location);

private:
  StringRef kind, title;
  Diagnostics &diagnostics;
  std::vector<StringRef> names;
  /// The same, once one is looked for.
  llvm::DenseSet<StringRef> index;
};

} // namespace tmc::frontend
