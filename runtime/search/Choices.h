// The edges that a state follows on what its heads see, worked out once for each such case.
#pragma once

#include "runtime/search/Records.h"

namespace tmc::rt {

class Choices {
public:
  Choices(const Program &program, Memory &memory)
      : program(program), cases(memory, 1 + program.tapes), ends(memory, 1), choices(memory, 1 + program.tapes) {}

  struct Span {
    uint32_t first = 0, end = 0;
  };
  /// A case is a state, and a symbol for each tape. False if there is no memory.
  bool lookUp(const uint32_t *stateAndSymbols, Span &span);
  /// The index of the edge in its state, and for each tape the XOR of what it sees and writes.
  const uint32_t *operator[](uint32_t index) const { return choices[index]; }
  void clear();

private:
  bool learn(uint32_t state, const uint32_t *seen);

  const Program &program;
  RecordSet cases;
  /// For each case, where its choices end, and those of the next begin.
  Records ends;
  Records choices;
};

} // namespace tmc::rt
