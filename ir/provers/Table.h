// A machine on a line, with its first tape, as the flat table that the searches run on.
#pragma once

#include "ir/Machine.h"

namespace tmc::ir::provers {

using Cell = uint16_t;

struct Rule {
  static constexpr StateId none = ~StateId{0};
  StateId next = none;
  Cell write = blank;
  int16_t move = 0;

  /// There is no rule, or it leads to a state that has none.
  bool halts() const { return next == none; }
};

struct Table {
  /// The input characters that the machine never names all act alike, and count as one symbol, after its own.
  uint32_t states = 0, symbols = 0;
  std::vector<Rule> rules;
  StateId start = 0;
  /// Never empty. All else is blank.
  std::vector<Cell> cells{blank};
  size_t head = 0;
  /// Just left of `cells`.
  std::optional<Wall::Kind> wall;

  const Rule &rule(StateId state, Cell read) const { return rules[state * symbols + read]; }
  /// The first tape beyond the head, nearest cell first and without the blanks at its end.
  std::vector<Cell> side(int direction) const;
};

/// Nothing if the machine is not on a single line, or is too large.
std::optional<Table> tabulate(const Machine &machine, std::u32string_view input);

/// A table without stays or a wall that halts if `table` does. A stay is merged with the rules that follow it, and
/// counts as a halt if those never move. A wall becomes a last symbol, which sends the head back or halts.
/// Nothing if `table` is plain already.
std::optional<Table> plainForm(const Table &table);

/// The same run, with left and right exchanged. Only for plain tables.
void mirror(Table &table);

} // namespace tmc::ir::provers
