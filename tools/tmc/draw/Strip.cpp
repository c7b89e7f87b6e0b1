#include "tools/tmc/draw/Strip.h"

#include "runtime/support/Basics.h"

namespace tmc::draw {
namespace {

/// Adds `paint` to the pixels from `left` to `right`, in proportion to how much of each is covered.
void spread(std::vector<Paint> &row, double left, double right, Paint paint) {
  right = std::min<double>(right, row.size());
  for (auto x = static_cast<int>(left); x < right; ++x)
    row[x] += paint * static_cast<float>(std::min<double>(right, x + 1) - std::max<double>(left, x));
}

} // namespace

Strip::Strip(SampledRun &run) : rt::LineSample(run.read<rt::LineSample>()) {
  size_t groupBytes = rt::groupCells * cellBytes;
  for (uint32_t done = 0; done < bins && !run.isCutShort(); done += lengths.back()) {
    groups.resize(groups.size() + groupBytes);
    run.read(groups.data() + groups.size() - groupBytes, groupBytes);
    lengths.push_back(run.read<uint32_t>());
  }
}

std::vector<Paint> Strip::paint(int width, int64_t low, double scale, llvm::ArrayRef<Paint> paints) const {
  std::vector<Paint> row(width);
  auto edge = [&](int64_t cell) { return static_cast<double>(std::min(cell, end) - low) * scale; };
  spread(row, 0, edge(first), paints[ir::blank]);
  int64_t at = first;
  const uint8_t *cell = groups.data();
  for (uint32_t length : lengths) {
    Paint group[rt::groupCells], sum{};
    for (Paint &paint : group) {
      sum += paint = paints[std::min<size_t>(rt::loadCell(cell, cellBytes), paints.size() - 1)];
      cell += cellBytes;
    }
    // A pattern much finer than the pixels is painted as its mean, or it would beat against them.
    auto cells = static_cast<int64_t>(length * binCells);
    if (binCells == rt::groupCells && scale > (length > 1 ? 0.5 : 0.125))
      for (int64_t index = 0; index < cells; ++index)
        spread(row, edge(at + index), edge(at + index + 1), group[index % rt::groupCells]);
    else
      spread(row, edge(at), edge(at + cells), sum / static_cast<float>(rt::groupCells));
    at += cells;
  }
  spread(row, edge(end), width, paints[ir::blank]);
  return row;
}

void Strip::forEachCell(llvm::function_ref<void(int64_t, ir::Symbol)> visit) const {
  if (binCells != rt::groupCells)
    return;
  int64_t at = first;
  for (auto [run, length] : llvm::enumerate(lengths))
    for (uint64_t index = 0; index < length * binCells && at < end; ++index)
      visit(at++, rt::loadCell(&groups[(run * binCells + index % binCells) * cellBytes], cellBytes));
}

} // namespace tmc::draw
