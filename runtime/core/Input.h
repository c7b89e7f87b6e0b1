// Lays the machine's first cells and its inputs on the tapes.
#pragma once

#include "runtime/core/Configuration.h"

namespace tmc::rt {

class Input {
public:
  /// The inputs of a run are laid in the order of their tapes. Only the first has first cells and a terminator.
  explicit Input(Configuration &configuration, unsigned tape = 0)
      : configuration(configuration), program(configuration.program), tape(tape), line(configuration.flatLine(tape)) {}

  /// Lays a whole input on a blank tape. Returns the bytes used, as `append` does.
  size_t lay(Text text);

  /// Starts an input on a blank tape, making room for about `sizeHint` cells.
  void begin(uint64_t sizeHint);
  /// Returns the bytes used: all of them, unless one cannot be decoded or memory runs out.
  size_t append(Text piece);
  /// On a line, what is appended next replaces the cells from here on.
  void rewind(int64_t position);
  void end();
  /// Comes after the input, which may mark the head too. False if there is no memory.
  bool placeHead(const Point &point);

  bool isOutOfMemory() const { return outOfMemory; }
  /// The first character that the machine does not take as input, counting from 1; 0 if there is none.
  uint64_t firstRefused() const { return refused; }
  /// On a line, the position after the last cell laid.
  int64_t frontier() const { return next.at[0]; }

private:
  void applyFill(const Fill &fill);
  uint8_t *cellAt(const Point &point);
  void reserveLine(uint64_t cells);
  void put(uint32_t character);
  void putOnPlane(uint32_t character);

  Configuration &configuration;
  const Program &program;
  unsigned tape;
  /// Null on a plane.
  Line *line;
  Point next;
  /// Counted on a plane only.
  uint64_t characters = 0;
  uint64_t refused = 0;
  bool outOfMemory = false, headPlaced = false, afterBackslash = false;
};

} // namespace tmc::rt
