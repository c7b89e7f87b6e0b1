// The one-way regions of a direction as data, for kernels that many of them share.
#pragma once

#include "ir/Machine.h"

#include <map>

namespace tmc::codegen {

/// All that the instructions of a kernel depend on.
struct RegionShape {
  /// With `shifts`, a row's next states fit a register, and a state is held as the position of its byte there, in bits.
  bool shifts;
  unsigned stateBytes;
  bool rewrites;
  /// In a word.
  unsigned cells;
  /// Whether a word leads to its row through `RegionRecord::rowOfWord`. Otherwise each word has a row.
  bool sharesRows;
  /// Eight cells of two classes are just a byte of a comparison's mask.
  bool packsBits;

  auto operator<=>(const RegionShape &) const = default;
};

/// Offsets are into RegionData::bytes. A row has the next state for each state, then the change for each.
struct RegionRecord {
  uint32_t classes, classOf;
  /// The states' numbers in the machine, and the number here that stands for all others.
  uint32_t states, outside;
  /// Where in a row its changes start.
  uint32_t changes;
  /// The offset and the size of the rows for one cell, and of those for a word.
  uint32_t cellRows, cellRowBytes, wordRows, wordRowBytes;
  uint32_t rowOfWord;
};

struct RegionData {
  /// Leaves out the regions that no kernel could run.
  RegionData(const ir::Machine &machine, int direction);

  struct Member {
    const ir::Region *region;
    RegionRecord record;
  };
  std::map<RegionShape, std::vector<Member>> byShape;
  std::vector<uint8_t> bytes;
};

} // namespace tmc::codegen
