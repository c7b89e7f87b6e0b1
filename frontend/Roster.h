// A list in which a file announces its states or symbols. Rules may go beyond it, with a warning for each newcomer.
#pragma once

#include "frontend/Diagnostics.h"

#include <llvm/ADT/SetVector.h>

namespace tmc::frontend {

/// The names must outlive it. An empty one expects nothing.
class Roster {
public:
  /// "`kind` 'x' is not in `title`".
  Roster(StringRef kind, StringRef title, Diagnostics &diagnostics)
      : kind(kind), title(title), diagnostics(diagnostics) {}

  void add(StringRef name) { names.insert(name); }
  void expect(StringRef name, Location location);

private:
  StringRef kind, title;
  Diagnostics &diagnostics;
  llvm::SetVector<StringRef> names;
};

} // namespace tmc::frontend
