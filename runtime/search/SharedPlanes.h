// What SharedLines is to lines, for a tape of several dimensions. Cells are numbered as heads first reach them, and a
// version is a tree by that number, of how they differ from the plane that the search began on. Its nodes are
// interned and its empty branches cut, so equal planes have equal words.
#pragma once

#include "runtime/core/Configuration.h"
#include "runtime/search/Records.h"

namespace tmc::rt {

class SharedPlanes {
public:
  enum Word { Head, Root };
  static constexpr unsigned width = Root + 1;

  explicit SharedPlanes(Configuration &configuration)
      : plane(configuration.tape(0)), dimensions(configuration.program.dimensions),
        cells(configuration.memory, 2 * dimensions), nodes(configuration.memory, 1 + branches) {}
  bool begin() { return numberOf(plane.headPoint()) != none; }
  void clear();

  uint32_t seen(unsigned, const uint32_t *version) const;
  static bool isOffTape(unsigned, const uint32_t *) { return false; }
  bool step(unsigned, uint32_t *version, uint32_t change, const int32_t *move);

private:
  static constexpr unsigned branches = 8;

  uint32_t numberOf(const Point &point);
  Point pointOf(uint32_t cell) const;
  uint32_t changed(uint32_t tree, uint32_t cell, uint32_t change);

  const Tape &plane;
  unsigned dimensions;
  RecordSet cells;
  /// A node is a difference and its branches. A tree is the index of its root plus one, or 0. It holds cell 0 at its
  /// root, and cell n + 1 in branch n % 8, as cell n / 8.
  RecordSet nodes;
};

} // namespace tmc::rt
