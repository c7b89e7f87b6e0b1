#include "runtime/core/Edges.h"

namespace tmc::rt {
namespace {

size_t findSymbol(View<uint32_t> listed, uint32_t symbol) {
  return lowerBound(listed, symbol, [](uint32_t entry) { return entry; });
}

} // namespace

bool reads(const Program &program, const Action &action, uint32_t symbol) {
  View<uint32_t> listed = program[action.listed];
  size_t index = findSymbol(listed, symbol);
  return (index < listed.size && listed[index] == symbol) != static_cast<bool>(action.isComplement);
}

const Edge *selectEdge(const Program &program, uint32_t state, const uint32_t *seen) {
  for (const Edge &edge : program[program[program.states][state].edges]) {
    unsigned tape = 0;
    while (tape < program.tapes && reads(program, program[edge.actions][tape], seen[tape]))
      ++tape;
    if (tape == program.tapes)
      return &edge;
  }
  return nullptr;
}

uint32_t writtenSymbol(const Program &program, const Action &action, uint32_t seen) {
  View<uint32_t> write = program[action.write];
  return !write.size ? seen : write[write.size == 1 ? 0 : findSymbol(program[action.listed], seen)];
}

} // namespace tmc::rt
