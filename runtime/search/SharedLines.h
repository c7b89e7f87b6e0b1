// The lines of all the configurations of a search. A version of a line holds only how it differs from the line that the
// search began on, as the XOR of the two, cut into chunks of 8 bytes:
//
//     left <- ... <- chunk <- [ the head's chunk ] -> chunk -> ... -> right
//
// The chunks on each side are a stack, whose nodes are interned, and which ends where no further cell differs. So equal
// lines have equal words, a step costs the same on a line of any length, and most steps touch no stack at all.
#pragma once

#include "runtime/core/Configuration.h"
#include "runtime/search/Records.h"

namespace tmc::rt {

class SharedLines {
public:
  /// The words of a version, which are all 0 at first. The head is counted from where it began.
  enum Word { Head, Left, Right, ChunkLow, ChunkHigh };
  static constexpr unsigned width = ChunkHigh + 1;

  explicit SharedLines(Configuration &configuration);
  bool begin();
  void clear() { stacks.clear(); }

  uint32_t seen(unsigned tape, const uint32_t *version) const {
    auto difference = static_cast<uint32_t>(chunkOf(version) >> bitOf(version[Head])) & cellMask;
    return lines[tape]->at(headOf(tape, version)) ^ difference;
  }
  bool isOffTape(unsigned tape, const uint32_t *version) const { return headOf(tape, version) < wall; }
  /// XORs `change` into the cell under the head, and moves. False if there is no memory.
  bool step(unsigned tape, uint32_t *version, uint32_t change, const int32_t *move);

private:
  static uint64_t chunkOf(const uint32_t *version) { return uint64_t{version[ChunkHigh]} << 32 | version[ChunkLow]; }
  unsigned bitOf(uint32_t head) const { return head * cellBits % 64; }
  int64_t headOf(unsigned tape, const uint32_t *version) const {
    return lines[tape]->head + static_cast<int32_t>(version[Head]);
  }
  bool enterNextChunk(uint32_t *version, Word behind, Word ahead);

  Configuration &configuration;
  const Line *lines[mostTapes] = {};
  unsigned cellBits;
  uint32_t cellMask;
  int64_t wall;
  /// A node is a chunk and the stack below it. A stack is the index of its top node plus one, or 0.
  RecordSet stacks;
};

} // namespace tmc::rt
