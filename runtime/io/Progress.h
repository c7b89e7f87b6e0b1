// How far a long run has come.
#pragma once

#include "runtime/core/Run.h"

namespace tmc::rt {

/// One line on a terminal that is rewritten as a long run goes on.
class Progress {
public:
  explicit Progress(bool wanted) : enabled(wanted) {}
  void update(const Run &run);
  void erase();

private:
  bool enabled, shown = false;
  uint64_t lastTime = 0, lastCount = 0;
};

} // namespace tmc::rt
