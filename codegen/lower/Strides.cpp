#include "codegen/lower/Strides.h"

#include "codegen/image/SweepMap.h"
#include "ir/Interpreter.h"

#include <llvm/ADT/DenseMap.h>

#include <map>

namespace tmc::codegen {

Transducer::Transducer(const ir::Machine &machine, const ir::Region &region) : outside(region.states.size()) {
  llvm::DenseMap<ir::StateId, uint32_t> numbers;
  for (ir::StateId id : region.states)
    numbers.try_emplace(id, numbers.size());
  const Strides::Row leaving(outside + 1, {outside, 0});
  for (ir::Symbol symbol = 0; symbol <= machine.unnamedSymbol(); ++symbol) {
    Strides::Row row = leaving;
    for (auto [id, number] : numbers) {
      const ir::Edge *edge = ir::selectEdge(machine.states[id], symbol);
      if (!edge || edge->prints || edge->actions[0].move[0] != region.direction || !numbers.contains(edge->target))
        continue;
      if (auto change = changeOf(machine, edge->actions[0], symbol)) {
        row[number] = {numbers.at(edge->target), *change};
        rewrites |= *change != 0;
      }
    }
    size_t index = std::ranges::find(single.rows, row) - single.rows.begin();
    classOf.push_back(row == leaving ? noClass : index);
    if (classOf.back() != noClass && index == single.rows.size()) {
      single.rowOfWord.push_back(index);
      single.rows.push_back(std::move(row));
    }
  }
}

std::optional<Strides> Strides::doubled(int direction, size_t mostRows) const {
  Strides result{2 * cells, {}, {}};
  std::map<Row, uint32_t> numbers;
  std::vector<uint32_t> rowOfPair;
  for (const Row &high : rows)
    for (const Row &low : rows) {
      const Row &earlier = direction > 0 ? low : high, &later = direction > 0 ? high : low;
      Row row;
      for (const Effect &first : earlier) {
        const Effect &second = later[first.next];
        row.push_back({second.next, direction > 0 ? first.change | second.change << 8 * cells
                                                  : second.change | first.change << 8 * cells});
      }
      auto [entry, isNew] = numbers.try_emplace(row, numbers.size());
      if (numbers.size() > mostRows)
        return std::nullopt;
      if (isNew)
        result.rows.push_back(std::move(row));
      rowOfPair.push_back(entry->second);
    }
  for (uint32_t high : rowOfWord)
    for (uint32_t low : rowOfWord)
      result.rowOfWord.push_back(rowOfPair[high * rows.size() + low]);
  return result;
}

} // namespace tmc::codegen
