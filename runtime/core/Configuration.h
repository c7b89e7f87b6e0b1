// A machine in mid-run, and the careful way to take one step of it. The engines do the same, faster.
#pragma once

#include "runtime/core/Edges.h"
#include "runtime/tape/Alphabet.h"
#include "runtime/tape/Line.h"
#include "runtime/tape/Plane.h"

namespace tmc::rt {

/// What one step does.
struct Effect {
  uint32_t target;
  uint32_t written[mostTapes];
  const int32_t *moves[mostTapes];
};

class Configuration {
public:
  /// A `maxMemory` of zero is what the system can give.
  Configuration(const Program &program, uint64_t maxMemory);
  /// False if there is no memory even for blank tapes. Then nothing else may be called.
  bool isOpen() const { return opened; }
  /// Back to the start state, on blank tapes.
  void reset();

  const Tape &tape(unsigned index) const { return *views[index]; }
  /// The same tape as what it is; null if it is not that.
  const LinearTape *linearTape(unsigned index) const;
  Plane *plane() { return program.has(HasPlane) ? &onlyPlane : nullptr; }
  Text stateName() const { return program[program[program.states][state].name]; }
  Text spell(uint32_t symbol, const Point &point, unsigned tape = 0);
  /// Where the alphabet logs an input character that is laid on this cell of a line. It rises from tape to tape.
  static uint64_t logIndex(unsigned tape, int64_t position) { return (2 * tape + 1) * farthestLogged + position; }
  static constexpr uint64_t farthestLogged = uint64_t{1} << 38;

  bool isOffTape() const;
  const Edge *nextEdge() const;
  Effect effectOf(const Edge &edge) const;
  /// False, with nothing changed, if a head would move beyond the memory that there is.
  bool apply(const Effect &effect);

  /// While an engine has a single line in a form of its own, readers are shown that. Null for the flat line again.
  void showInstead(const LinearTape *view) { views[0] = view ? view : &lines[0]; }
  FlatTape &flatTape(unsigned index) { return *flatTapes[index]; }
  /// Null on a plane.
  Line *flatLine(unsigned index) { return program.has(HasLines) ? &lines[index] : nullptr; }
  /// Returns how far every head may move without a check.
  uint64_t makeRoom();
  Registers lend();
  /// Takes back what an engine made of lend() in `taken` steps, during which no head strayed further than `reach`.
  void reclaim(const Registers &registers, uint64_t taken, uint64_t reach);

  const Program &program;
  Memory memory;
  Alphabet alphabet;
  /// For each row of a plane's input after the first, the index of its first character.
  List<uint64_t> rowStarts;
  uint32_t state;
  uint64_t steps = 0;

private:
  Line lines[mostTapes];
  Plane onlyPlane;
  FlatTape *flatTapes[mostTapes];
  const Tape *views[mostTapes];
  bool opened = true;
};

} // namespace tmc::rt
