// A machine on a single line, as the checkers see it.
#pragma once

#include "ir/checkers/Claim.h"

namespace tmc::ir::checkers {

/// A character is a symbol's number.
using Cells = std::u32string;

struct Step {
  StateId next = 0;
  Symbol write = blank;
  int move = 0;
};

/// A configuration. Each side ends with the cell next to the head, and is blank beyond its front.
struct Snapshot {
  StateId state = 0;
  Cells left, right;
  Symbol head = blank;

  Cells &side(int direction) { return direction < 0 ? left : right; }
  void take(const Step &step);
};

/// Removes the last cell of a side, which is blank if there is none.
inline Symbol pop(Cells &side) {
  if (side.empty())
    return blank;
  Symbol cell = side.back();
  side.pop_back();
  return cell;
}

/// The symbols are the machine's own; then one for all the input characters that it never names, if there are any;
/// then one for the wall, if there is one, which lies on the cell beyond the last.
class Line {
public:
  explicit Line(Claim &claim);
  static bool fits(const Machine &machine) {
    return machine.states.size() * machine.symbols.size() <= limits::tableSize;
  }

  /// One step of the machine, or nothing if the run ends with it or before it. The step back from a wall is none of
  /// the machine's.
  const std::optional<Step> &step(StateId state, Symbol read) {
    Entry &entry = entries[state * symbols + read];
    if (!entry.isKnown)
      entry = {lookUp(state, read), true};
    return entry.step;
  }
  /// The steps up to the first that moves, as one. Nothing if they end the run or never move.
  const std::optional<Step> &move(StateId state, Symbol read);
  /// The same, and a flaw if there is none.
  Step mustMove(StateId state, Symbol read);
  /// The run after so many moves, and a flaw if it has fewer.
  Snapshot after(int64_t count);

  size_t states, symbols;
  std::optional<Symbol> wall;
  Snapshot first;

private:
  struct Entry {
    std::optional<Step> step;
    bool isKnown = false;
  };

  std::optional<Step> lookUp(StateId state, Symbol read);

  Claim &claim;
  std::vector<Entry> entries, moves;
};

} // namespace tmc::ir::checkers
