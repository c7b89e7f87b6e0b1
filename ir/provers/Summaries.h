// Automata whose nodes are summaries of the cells that lead to them. The cells are cut into words, and equal words in
// a row are a run, of which only the last few are remembered.
#pragma once

#include "ir/provers/Interner.h"
#include "ir/provers/Table.h"

namespace tmc::ir::provers {

struct Summarising {
  /// Cells in a word.
  uint8_t length = 1;
  /// A run's count is exact up to this, and from there on known modulo `modulus`. With 0, each word is its own run.
  uint8_t exact = 0, modulus = 1;
  /// How many runs are remembered.
  uint8_t last = 1;
  /// Before those, each other run is remembered once, up to some dozens, in the order of its latest turn.
  bool isLru = false;
};

class Summaries {
public:
  void reset(const Summarising &newWay) {
    way = newWay;
    for (Interner<uint64_t> *interner : {&nodes, &lists, &words})
      interner->clear();
    words.insert(~uint64_t{0});
    lengths = {0};
    lists.insert(~uint64_t{0});
    nodes.insert(pairOf(empty, empty));
  }

  /// Node 0 stands for blanks without end.
  uint32_t after(uint32_t node, Cell symbol) {
    if (node == 0 && symbol == blank)
      return 0;
    uint32_t begun = lowOf(nodes[node]), list = highOf(nodes[node]);
    auto [word, isNew] = words.insert(pairOf(begun, symbol));
    if (isNew)
      lengths.push_back(lengths[begun] + 1);
    return nodes.insert(lengths[word] < way.length ? pairOf(list, word) : pairOf(push(word, list), empty)).id;
  }

private:
  static constexpr uint32_t empty = 0, countBits = 6, mostRuns = 48;

  uint32_t push(uint32_t word, uint32_t list) {
    runs.clear();
    for (; list != empty; list = lowOf(lists[list]))
      runs.push_back(highOf(lists[list]));
    if (way.exact > 0 && !runs.empty() && runs[0] >> countBits == word)
      runs[0] += 1 - (runs[0] % (1 << countBits) + 1 == way.exact + way.modulus ? way.modulus : 0);
    else
      runs.insert(runs.begin(), word << countBits | 1);
    if (runs.size() > way.last) {
      auto *oldest = runs.begin() + way.last, *end = runs.end();
      if (auto *forgotten = way.isLru ? std::find(oldest + 1, end, *oldest) : oldest; forgotten != end)
        runs.erase(forgotten);
    }
    runs.truncate(std::min<size_t>(runs.size(), mostRuns));
    for (uint32_t run : llvm::reverse(runs))
      list = lists.insert(pairOf(run, list)).id;
    return list;
  }

  Summarising way;
  /// A node is a list and a word that has been begun; a list is a run and the rest; a word is a shorter one and a cell.
  Interner<uint64_t> nodes, lists, words;
  std::vector<uint8_t> lengths;
  /// Each is a word and a count, the latest first.
  llvm::SmallVector<uint32_t, mostRuns + 1> runs;
};

} // namespace tmc::ir::provers
