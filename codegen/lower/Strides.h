// A one-way region as rows that take several cells in one look-up.
#pragma once

#include "ir/Machine.h"

namespace tmc::codegen {

/// Symbols that every state treats alike form a class, and a word is `cells` classes, the one at the lowest address
/// least significant. States are numbered as in the region, and one more stands for being outside it.
struct Strides {
  /// What a word does in one state.
  struct Effect {
    uint32_t next = 0;
    /// To be XORed into the word's cells.
    uint64_t change = 0;
    auto operator<=>(const Effect &) const = default;
  };
  using Row = std::vector<Effect>;

  unsigned cells = 1;
  /// Many words do the same in every state, so they share a row.
  std::vector<Row> rows;
  std::vector<uint32_t> rowOfWord;

  /// Those for words twice as long, unless they have more than `mostRows`.
  std::optional<Strides> doubled(int direction, size_t mostRows) const;
  auto operator<=>(const Strides &) const = default;
};

struct Transducer {
  Transducer(const ir::Machine &machine, const ir::Region &region);

  static constexpr uint8_t noClass = 0xff;
  /// For each symbol up to the unnamed one; `noClass` if it ends the region in every state.
  std::vector<uint8_t> classOf;
  Strides single;
  uint32_t outside;
  bool rewrites = false;

  auto operator<=>(const Transducer &) const = default;
};

} // namespace tmc::codegen
