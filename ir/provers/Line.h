// The tape of a table's run.
#pragma once

#include "ir/checkers/Limits.h"
#include "ir/provers/Table.h"

#include <algorithm>

namespace tmc::ir::provers {

/// Cell 0 is the table's first.
class Line {
public:
  void reset(const Table &table) {
    if (origin)
      std::fill(origin + left, origin + right + 1, blank);
    left = 0;
    right = table.cells.size() - 1;
    if (storage.size() < 3 * table.cells.size() + leastRoom)
      storage.resize(3 * table.cells.size() + leastRoom);
    origin = storage.data() + storage.size() / 2;
    std::ranges::copy(table.cells, origin);
  }

  /// Takes in a cell next to those visited. It may move `origin`. False if the line is as long as it may be.
  bool visit(int64_t position) {
    if ((origin + position == storage.data() || origin + position == &storage.back()) && !grow())
      return false;
    (position < left ? left : right) = position;
    return true;
  }

  llvm::ArrayRef<Cell> visited() const { return {origin + left, origin + right + 1}; }
  uint64_t nonblank() const { return visited().size() - std::ranges::count(visited(), blank); }

  Cell *origin = nullptr;
  /// The first and last cells that were laid or visited.
  int64_t left = 0, right = 0;

private:
  static constexpr size_t leastRoom = 1024;

  bool grow() {
    size_t size = visited().size();
    if (4 * size > checkers::limits::lineCells)
      return false;
    std::vector<Cell> larger(3 * size);
    std::ranges::copy(visited(), larger.begin() + size);
    storage = std::move(larger);
    origin = storage.data() + size - left;
    return true;
  }

  std::vector<Cell> storage;
};

} // namespace tmc::ir::provers
