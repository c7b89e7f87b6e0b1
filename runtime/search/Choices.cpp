#include "runtime/search/Choices.h"

#include "runtime/core/Edges.h"

namespace tmc::rt {

bool Choices::lookUp(const uint32_t *stateAndSymbols, Span &span) {
  uint32_t index = cases.intern(stateAndSymbols);
  if (index == none || (index == ends.size() && !learn(stateAndSymbols[0], stateAndSymbols + 1)))
    return false;
  span = {index ? *ends[index - 1] : 0, *ends[index]};
  return true;
}

bool Choices::learn(uint32_t state, const uint32_t *seen) {
  View<Edge> edges = program[program[program.states][state].edges];
  View<uint8_t> ties = program[program[program.ties][state]];
  uint32_t first = choices.size();
  for (uint32_t index = 0; index < edges.size && (choices.size() == first || ties[index]); ++index) {
    View<Action> actions = program[edges[index].actions];
    uint32_t choice[1 + mostTapes] = {index};
    unsigned tape = 0;
    for (; tape < program.tapes && reads(program, actions[tape], seen[tape]); ++tape)
      choice[1 + tape] = seen[tape] ^ writtenSymbol(program, actions[tape], seen[tape]);
    if (tape == program.tapes && !choices.append(choice))
      return false;
  }
  uint32_t end = choices.size();
  return ends.append(&end);
}

void Choices::clear() {
  cases.clear();
  ends.clear();
  choices.clear();
}

} // namespace tmc::rt
