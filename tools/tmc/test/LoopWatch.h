// A proof that a run repeats itself for ever, cheap enough to try on each of a million short runs.
//
// The runtime's Watch cannot take its place. That one looks when the clock says so, and ends a run only together with
// what the racing engines happen to find, so a grade would depend on the load. This one looks at the same steps each
// time.
#pragma once

#include "runtime/core/Run.h"

#include <map>
#include <vector>

namespace tmc::test {

class LoopWatch {
public:
  explicit LoopWatch(rt::Run &run) : run(run), configuration(run.configuration), trails(configuration.program.tapes) {}

  /// Takes up to `steps` steps. True if they lead back to where they began, or to the same further along the tapes.
  bool findsLoop(uint64_t steps);

private:
  /// What a head has met since the watch began.
  struct Trail {
    int64_t origin = 0;
    /// The cells that were not blank.
    rt::Range written;
    /// What the visited cells held at first: those left of the origin, outwards, and the rest.
    std::vector<uint32_t> left, right;

    int64_t low() const { return origin - static_cast<int64_t>(left.size()); }
    int64_t high() const { return origin + static_cast<int64_t>(right.size()); }
  };

  void begin();
  void noteVisits();
  bool lineRepeats(unsigned tape);
  bool planeRepeats();

  rt::Run &run;
  rt::Configuration &configuration;
  std::vector<Trail> trails;
  /// The same for a plane.
  std::vector<int64_t> planeOrigin;
  std::map<std::vector<int64_t>, uint32_t> planeCells;
  uint64_t comparisons = 0;
};

} // namespace tmc::test
