// Shares effort among the settings of a method, when nobody knows which will work or how large its proof will be.
#pragma once

#include "ir/checkers/Limits.h"
#include "ir/provers/Prover.h"

#include <algorithm>

namespace tmc::ir::provers {

/// Settings are numbered from the most promising. Each is tried with room for a small set, and again with four times
/// the room for as long as that runs out; the nth gets about 1/n of the effort.
class Portfolio {
public:
  void reset(size_t count, size_t room) {
    settings = count;
    firstRoom = room;
    untried = 0;
    retries.clear();
  }

  /// `close(setting, room)` gives `Open` if the room ran out, and `Exhausted` if more would not help.
  template <class Close>
  Outcome attempt(Close close) {
    Trial trial{untried, firstRoom};
    if (untried < settings && (retries.empty() || isLater(retries.front(), trial))) {
      ++untried;
    } else if (retries.empty()) {
      return Outcome::Exhausted;
    } else {
      std::ranges::pop_heap(retries, isLater);
      trial = retries.back();
      retries.pop_back();
    }
    Outcome outcome = close(trial.setting, trial.room);
    if (outcome == Outcome::Open && 4 * trial.room <= checkers::limits::members) {
      retries.push_back({trial.setting, 4 * trial.room});
      std::ranges::push_heap(retries, isLater);
    }
    return outcome == Outcome::Proved ? outcome : Outcome::Open;
  }

private:
  struct Trial {
    size_t setting, room;
  };
  static bool isLater(const Trial &a, const Trial &b) { return a.room * (a.setting + 4) > b.room * (b.setting + 4); }

  size_t settings = 0, firstRoom = 0, untried = 0;
  std::vector<Trial> retries;
};

} // namespace tmc::ir::provers
