// What a tape with an address for each cell offers to those who take steps on it.
#pragma once

#include "runtime/tape/Tape.h"

namespace tmc::rt {

class FlatTape {
public:
  /// Blanks the tape at the cost of what was touched, and puts the head on the origin.
  virtual void reset() = 0;
  /// The cell at a point, to be written; null if there is no memory for it.
  virtual uint8_t *claim(const Point &point) = 0;

  /// Makes sure of the cell that a move leads to. False if there is no memory for it.
  virtual bool prepareMove(const int32_t *move) = 0;
  virtual void writeAndMove(uint32_t symbol, const int32_t *move) = 0;

  /// Tries to let the head move `wanted` cells each way without a check, and returns how far it may.
  virtual uint64_t makeRoom(uint64_t wanted) = 0;
  virtual void lend(Registers &registers) = 0;
  /// Takes back what an engine made of the tape in `taken` steps, during which the head strayed at most `reach` cells.
  virtual void reclaim(const Registers &registers, uint64_t taken, uint64_t reach) = 0;

protected:
  ~FlatTape() = default;
};

} // namespace tmc::rt
