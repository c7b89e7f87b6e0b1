// Runs a machine from a table, with no branch that depends on the data. Entries are filled in when first needed.
#pragma once

#include "runtime/Configuration.h"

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

  Table(const Program &program, const Code &code) : program(program), code(code) {}

  /// Makes the table ready for this many symbols. False if the machine does not fit one.
  bool prepare(uint32_t symbols);
  /// Returns the steps left, and stops where Code::step does. With `sweeps` it counts on long runs in one direction.
  uint64_t run(Registers &registers, uint64_t left, bool sweeps);

  uint32_t rowOf(uint32_t state) const { return (state + 1) * rowBytes; }
  uint32_t stateOf(uint32_t row) const { return row / rowBytes - 1; }
  /// For a single tape. Null if the step needs the runtime.
  const Entry *find(uint32_t row, uint32_t symbol) {
    Entry *entry = reinterpret_cast<Entry *>(entries + row) + symbol;
    return entry->next || fill(entry, row, &symbol) ? entry : nullptr;
  }

private:
  /// What the common step does not need, kept apart so that an Entry is indexed without a shift.
  struct Detail {
    uint16_t carries, side;
    /// The edge's offset in the program, if it sweeps or moves on a plane.
    uint32_t edge;
  };

  /// With up to eight symbols on one tape, a state's offsets fit a register, a byte each. Each entry has those of its
  /// target, so that the head moves on without waiting for a second load.
  using Steering = uint64_t;
  /// `Straight` bets that each head moves as it last did, so that a right guess does not wait for the table at all.
  enum class Style { Plain, Steered, Sweeping, Straight };

  /// The entries are followed by an array of details and one of steerings, in the same order.
  template <class Part>
  static Part &beside(Entry *entry, size_t distance) {
    return *reinterpret_cast<Part *>(reinterpret_cast<uint8_t *>(entry) + distance);
  }
  Steering steeringOf(uint32_t state) const;
  bool fill(Entry *entry, uint32_t row, const uint32_t *seen);
  const Edge &edgeAt(uint32_t offset) const { return program[Array<Edge>{offset, 1}][0]; }
  template <class Cell, unsigned Tapes, Style How>
  uint64_t runLines(Registers &registers, uint64_t left);
  template <Style How>
  uint64_t runAnyLines(Registers &registers, uint64_t left);
  template <class Cell, Style How>
  uint64_t runPlane(Registers &registers, uint64_t left);

  const Program &program;
  const Code &code;
  uint8_t *entries = nullptr;
  size_t tableBytes = 0;
  uint32_t columns = 0, rowBytes = 0;
  bool steers = false;
};

} // namespace tmc::rt
