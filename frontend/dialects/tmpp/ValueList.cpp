#include "frontend/dialects/tmpp/ValueList.h"

#include "frontend/Hints.h"
#include "ir/Limits.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::frontend::tmpp {

ValueList::ValueList(StringRef list, const SplicedText &rule, Diagnostics &diagnostics) {
  source.append(list, rule);
  if (list.empty())
    return;
  for (StringRef item : llvm::split(source.text(), ',')) {
    // The splitter gives a last empty item no place.
    size_t offset = item.empty() ? 0 : item.data() - source.text().data();
    Entry entry{size() + 1, uint32_t(offset), uint32_t(item.size())};
    if (item.contains(':'))
      parseSlice(entry, diagnostics);
    if (entry.end > ir::limits::rules)
      diagnostics.pastLimit(source.locate(textOf(entry)), ir::limits::rules, "rules");
    entries.push_back(entry);
  }
}

void ValueList::parseSlice(Entry &entry, Diagnostics &diagnostics) const {
  llvm::SmallVector<StringRef, 3> parts;
  textOf(entry).split(parts, ':', 2);
  int64_t bounds[] = {0, 0, 1};
  for (auto [part, bound] : llvm::zip(parts, bounds))
    if (!part.empty() && part.getAsInteger(10, bound)) {
      diagnostics.error(source.locate(part), fmt::format("expected a 64-bit integer in this slice, found {}{}",
                                                         quoted(part), didYouMean(part, argumentNames)));
      throw BadRule();
    }
  auto [start, stop, step] = bounds;
  if (step == 0) {
    diagnostics.error(source.locate(parts[2]), "the step of a slice cannot be 0");
    throw BadRule();
  }
  __int128 distance = static_cast<__int128>(stop) - start;
  __int128 count = std::clamp<__int128>((distance + step - (step > 0 ? 1 : -1)) / step, 0, ir::limits::rules + 1);
  entry.end = size() + count;
  entry.last = start + (count - 1) * step;
  entry.step = step;
}

const ValueList::Entry &ValueList::entryAt(uint64_t index) const {
  return *std::ranges::upper_bound(entries, index, {}, &Entry::end);
}

void ValueList::appendValue(uint64_t index, SplicedText &out) const {
  const Entry &entry = entryAt(index);
  if (entry.step == 0)
    out.append(textOf(entry), source);
  else
    out.append(std::to_string(entry.value(index)), source.locate(textOf(entry)));
}

int64_t ValueList::integer(uint64_t index, Diagnostics &diagnostics) const {
  const Entry &entry = entryAt(index);
  int64_t value = entry.value(index);
  if (entry.step == 0 && textOf(entry).getAsInteger(10, value)) {
    diagnostics.error(source.locate(textOf(entry)),
                      "expected an integer to pick one of the symbols, found " + quoted(textOf(entry)));
    throw BadRule();
  }
  return value;
}

} // namespace tmc::frontend::tmpp
