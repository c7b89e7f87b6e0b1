#include "codegen/image/SweepMap.h"

#include "ir/passes/Leaps.h"
#include "runtime/Abi.h"

#include <llvm/Support/MathExtras.h>

namespace tmc::codegen {

std::optional<uint8_t> changeOf(const ir::Machine &machine, const ir::Action &action, ir::Symbol seen) {
  if (seen == machine.unnamedSymbol() && !action.keeps())
    return std::nullopt;
  return seen ^ action.written(seen);
}

std::optional<SweepMap> buildSweepMap(const ir::Machine &machine, const ir::State &state, int direction) {
  std::optional<SweepMap> map;
  for (const ir::Edge &edge : state.edges) {
    const ir::Action &action = edge.actions[0];
    if (!edge.sweep || action.move[0] != direction || !ir::hasByteLine(machine))
      continue;
    if (!map)
      map = {std::vector<uint8_t>(llvm::alignTo(machine.symbols.size() + 1, 64), rt::sweepStop)};
    map->rewrites |= action.changesSymbol();
    for (ir::Symbol symbol = 0; symbol <= machine.unnamedSymbol(); ++symbol)
      if (action.read.contains(symbol))
        map->entries[symbol] = changeOf(machine, action, symbol).value_or(rt::sweepStop);
  }
  return map;
}

} // namespace tmc::codegen
