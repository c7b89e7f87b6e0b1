// Lays the machine's first cells and its input on the first tape.
#pragma once

#include "runtime/core/Configuration.h"

namespace tmc::rt {

class Input {
public:
  explicit Input(Configuration &configuration)
      : configuration(configuration), program(configuration.program), line(configuration.flatLine(0)) {}

  /// Lays a whole input on blank tapes. Returns the bytes used, as `append` does.
  size_t lay(Text text);

  /// Starts an input on blank tapes, making room for about `sizeHint` cells.
  void begin(uint64_t sizeHint);
  /// Returns the bytes used: all of them, unless one cannot be decoded or memory runs out.
  size_t append(Text piece);
  void end();

  bool isOutOfMemory() const { return outOfMemory; }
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
  /// Null on a plane.
  Line *line;
  Point next;
  uint64_t characters = 0;
  bool outOfMemory = false, headPlaced = false, afterBackslash = false;
};

} // namespace tmc::rt
