// The machine as a table with a row for each state and a column for each case that it may read. An entry is filled in
// when it is first needed.
#pragma once

#include "runtime/core/Configuration.h"

namespace tmc::rt {

class Table {
public:
  /// A case of k tapes has k of these, and `next` in the first.
  struct Entry {
    /// The next state's row, in bytes from the start; 0 until the entry is filled.
    uint32_t next;
    int16_t offset;
    uint16_t write;
  };
  static_assert(sizeof(Entry) == tableBytesFor(0, 1, 1, 1));

  /// What the common step does not need, kept apart so that an Entry is indexed without a shift.
  struct Detail {
    uint16_t carries, side;
    /// The edge's offset in the program, if it has a sweep map or moves on a plane.
    uint32_t edge;
  };

  /// With up to eight symbols on one tape, a state's offsets fit a register, a byte each. Each entry has those of its
  /// target, so that the head moves on without waiting for a second load.
  using Steering = uint64_t;

  explicit Table(Configuration &configuration)
      : program(configuration.program), alphabet(configuration.alphabet), pages(configuration.memory) {}

  /// Makes it ready for the symbols that the run has now. False if the machine does not fit a table.
  bool prepare();
  void release();

  uint8_t *base() const { return pages.data(); }
  uint32_t rowOf(uint32_t state) const { return (state + 1) * rowBytes; }
  uint32_t stateOf(uint32_t row) const { return row / rowBytes - 1; }
  /// False if the step needs the runtime.
  bool fill(Entry *entry, uint32_t row, const uint32_t *seen);
  /// For a single tape. Null if the step needs the runtime.
  const Entry *find(uint32_t row, uint32_t symbol) {
    Entry *entry = reinterpret_cast<Entry *>(base() + row) + symbol;
    return entry->next || fill(entry, row, &symbol) ? entry : nullptr;
  }

  /// The entries are followed by an array of details and one of steerings, in the same order, each `arrayBytes` on.
  template <class Part>
  static Part &beside(Entry *entry, size_t distance) {
    return *reinterpret_cast<Part *>(reinterpret_cast<uint8_t *>(entry) + distance);
  }
  const Edge &edgeAt(uint32_t offset) const { return program[Array<Edge>{offset, 1}][0]; }
  Steering steeringOf(uint32_t state) const;

  size_t arrayBytes = 0;
  uint32_t columns = 0;
  bool steers = false;

private:
  const Program &program;
  const Alphabet &alphabet;
  Pages pages;
  uint32_t rowBytes = 0;
};

} // namespace tmc::rt
