// Counts the steps of a run whose counts have thousands of digits, without multiplying those in every round.
//
// A Collatz-like round takes x to (5x + 3) / 2, say, in 3x^2 + x + 7 steps. The new x is cheap, and the square is not.
// So rounds are recorded, and composed as in a product tree: eight of them make one rule on level 1, eight of those one
// on level 2, and so on. The steps are a polynomial of each rule, which is evaluated once, at the top.
//
// Each level also keeps its last few rules, to apply them when they fit again. On level 0 that spares the moves inside
// a round. Higher up it only helps if the rounds repeat, but then 8^n of them take 8n moves.
#pragma once

#include "runtime/engines/rules/Simulator.h"
#include "tools/tmc/decide/giants/Integer.h"

#include <deque>
#include <map>
#include <vector>

namespace tmc::decide {

class Composer {
public:
  using Simulator = rt::rules::Simulator<Integer>;

  explicit Composer(Simulator &simulator) : simulator(simulator) {}

  /// As Simulator::move, but the steps may be left for `settle`.
  bool move();
  /// Brings the simulator's steps up to date.
  void settle();
  /// When the blocks or the loops that are known have changed.
  void forget();
  uint64_t roundsReused() const { return applied; }

private:
  using Recorder = rt::rules::Recorder<Integer>;
  using Rule = rt::rules::Rule<Integer>;
  using Key = std::tuple<uint32_t, uint32_t, rt::rules::Word, rt::rules::Word>;

  struct Level {
    explicit Level(rt::Heap &heap) : recorder(heap) {}
    Recorder recorder;
    /// The moves, or the rules of the level below, that it has recorded.
    unsigned parts = 0;
    /// By their first transition, the latest last.
    std::map<Key, std::vector<Rule>> known;
  };

  Recorder &recorderOf(size_t level, const rt::rules::Stance &stance);
  bool applyKnown();
  bool closeLoop(Level &level);
  void countPart(size_t level, bool isLast, bool isWorthKeeping);

  Simulator &simulator;
  std::deque<Level> levels;
  size_t loopsKnown = 0;
  uint64_t applied = 0;
};

} // namespace tmc::decide
