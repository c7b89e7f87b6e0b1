// A machine in mid-run, and the careful way to take one step of it. The engines do the same, faster.
#pragma once

#include "runtime/Alphabet.h"
#include "runtime/Line.h"
#include "runtime/Plane.h"

namespace tmc::rt {

/// The edge that `state` takes on reading a symbol from each tape, or null.
const Edge *selectEdge(const Program &program, uint32_t state, const uint32_t *seen);
uint32_t writtenSymbol(const Program &program, const Action &action, uint32_t seen);

struct Configuration {
  /// Exits if there is no memory even for blank tapes.
  Configuration(const Program &program, uint64_t maxMemory);
  /// Back to the start state, on blank tapes.
  void reset();

  bool isPlane() const { return program.dimensions > 1; }
  bool isOffTape() const;
  uint32_t seen(unsigned tape) const {
    return isPlane() ? loadCell(plane.head, program.cellBytes) : lines[tape].at(lines[tape].head);
  }
  const Edge *nextEdge() const;
  /// False, with nothing changed, if a head would move beyond the memory that there is.
  bool take(const Edge &edge);

  Registers lend();
  /// Takes back what an engine made of lend() in `taken` steps, during which no head strayed further than `reach`.
  void reclaim(const Registers &registers, uint64_t taken, uint64_t reach);

  Text stateName() const { return program[program[program.states][state].name]; }
  Text spell(uint32_t symbol, const Point &point);
  Point headOf(unsigned tape) const { return isPlane() ? plane.pointOf(plane.head) : Point{{lines[tape].head}}; }
  uint32_t at(unsigned tape, const Point &point) const {
    return isPlane() ? plane.at(point) : lines[tape].at(point.at[0]);
  }

  const Program &program;
  Memory memory;
  Alphabet alphabet;
  /// For each row of a plane's input after the first, the index of its first character.
  List<uint64_t> rowStarts;
  uint32_t state;
  uint64_t steps = 0;
  Line lines[mostTapes];
  Plane plane;
};

} // namespace tmc::rt
