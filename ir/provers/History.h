// Cells that remember their visits. The machine runs as before, but a proof can tell more cells apart.
#pragma once

#include "ir/provers/Interner.h"
#include "ir/provers/Table.h"

namespace tmc::ir::provers {

struct Memory {
  /// How many visits a cell remembers, each as its state and the symbol read, the latest first.
  uint8_t visits = 0;
  /// A visit replaces an earlier one that was the same.
  bool isLru = false;
};

/// Numbers the cells as they turn up. A symbol's own number is the cell that has not been visited.
class History {
public:
  void reset(const Table &newTable, Memory newMemory) {
    table = &newTable;
    memory = newMemory;
    if (memory.visits == 0)
      return;
    for (Interner<uint64_t> *interner : {&cells, &lists, &visits})
      interner->clear();
    results.clear();
    lists.insert(~uint64_t{0});
    for (Symbol symbol = 0; symbol < table->symbols; ++symbol)
      cells.insert(pairOf(symbol, emptyList));
  }

  Cell symbolOf(uint32_t cell) const { return memory.visits == 0 ? cell : highOf(cells[cell]); }

  /// What a state, which must have a rule for it, leaves of a cell.
  uint32_t written(StateId state, uint32_t cell) {
    if (memory.visits == 0)
      return table->rule(state, cell).write;
    auto [id, isNew] = visits.insert(pairOf(state, cell));
    if (isNew)
      results.push_back(visit(state, cell));
    return results[id];
  }

private:
  static constexpr uint32_t emptyList = 0;

  uint32_t visit(StateId state, uint32_t cell) {
    uint32_t latest = state * table->symbols + symbolOf(cell);
    llvm::SmallVector<uint32_t, 16> kept{latest};
    for (uint32_t list = lowOf(cells[cell]); list != emptyList && kept.size() < memory.visits;
         list = lowOf(lists[list]))
      if (!memory.isLru || highOf(lists[list]) != latest)
        kept.push_back(highOf(lists[list]));
    uint32_t list = emptyList;
    for (uint32_t earlier : llvm::reverse(kept))
      list = lists.insert(pairOf(earlier, list)).id;
    return cells.insert(pairOf(table->rules[latest].write, list)).id;
  }

  const Table *table = nullptr;
  Memory memory;
  /// A cell is a symbol and a list; a list is a visit and the rest.
  Interner<uint64_t> cells, lists, visits;
  /// For each of `visits`.
  std::vector<uint32_t> results;
};

} // namespace tmc::ir::provers
