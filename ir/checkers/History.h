// Cells that remember their last `history` visits; with `lru`, only the latest of each kind. What a cell remembers
// never changes a rule.
#pragma once

#include "ir/checkers/Line.h"
#include "ir/checkers/Numbering.h"

namespace tmc::ir::checkers {

/// Cells are numbered as they turn up, and a symbol's number is its cell before any visit.
class History {
public:
  History(Claim &claim, Line &line)
      : line(line), length(claim.number("history", 0, limits::wordLength)), isLru(claim.flag("lru")), cells(claim) {
    for (Symbol symbol = 0; symbol < line.symbols; ++symbol)
      cells({symbol, {}});
  }

  /// As `Line::mustMove`, from cell to cell.
  Step mustMove(StateId state, Symbol cell) {
    auto [known, isNew] = moves.try_emplace({state, cell});
    if (isNew) {
      auto [read, visits] = cells[cell];
      char32_t visit = state * line.symbols + read;
      if (isLru)
        std::erase(visits, visit);
      known->second = line.mustMove(state, read);
      known->second.write = cells({known->second.write, (visit + visits).substr(0, length)});
    }
    return known->second;
  }

private:
  Line &line;
  size_t length;
  bool isLru;
  Numbering<std::pair<Symbol, std::u32string>> cells;
  std::map<std::pair<StateId, Symbol>, Step> moves;
};

} // namespace tmc::ir::checkers
