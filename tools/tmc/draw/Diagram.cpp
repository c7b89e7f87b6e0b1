// Each axis is either magnified by a whole number, so that every cell or step is as large as the next, or shrunk by
// averaging the colours that fall on a pixel.
#include "tools/tmc/draw/Diagram.h"

#include <fmt/core.h>

#include <cmath>
#include <deque>

namespace tmc::draw {
namespace {

constexpr int widestGap = 16;

} // namespace

void Diagram::readSnapshot(SampledRun &run) {
  Snapshot snapshot;
  while (snapshot.size() < tapes)
    snapshot.emplace_back(run);
  if (!snapshots.empty() && lastStep() == snapshot[0].step)
    snapshots.pop_back();
  if (uint64_t length = rt::slotSteps(snapshot[0].step, density); std::exchange(slotLength, length) != length)
    thinOut();
  snapshots.push_back(std::move(snapshot));
}

/// Slots have merged in pairs. A random one of each survives, so that it is still at a random step of its slot.
void Diagram::thinOut() {
  std::vector<Snapshot> kept;
  for (Snapshot &snapshot : snapshots)
    if (kept.empty() || kept.back()[0].step / slotLength != snapshot[0].step / slotLength)
      kept.push_back(std::move(snapshot));
    else if (random() & 1024)
      kept.back() = std::move(snapshot);
  snapshots = std::move(kept);
}

std::vector<Diagram::Panel> Diagram::layOut(Size most) const {
  std::vector<Panel> panels;
  int64_t cells = 0;
  // What a strip covers only ever grows.
  for (const Strip &strip : snapshots.back()) {
    int64_t margin = 1 + (strip.end - strip.first) / 50;
    panels.push_back({static_cast<unsigned>(panels.size()), strip.first - margin, strip.end + margin});
    cells += panels.back().high - panels.back().low;
  }
  int count = static_cast<int>(tapes), gap = std::min(widestGap, most.width / (4 * count));
  int width = most.width - (count - 1) * gap;
  int cellWidth = std::min<int64_t>(width / cells, largestCell);
  int rowHeight = std::min<uint64_t>(most.height / (static_cast<double>(lastStep()) + 1), largestCell);
  if (int square = std::min(cellWidth, rowHeight); square >= smallestGridCell)
    cellWidth = rowHeight = square;
  int height = rowHeight ? rowHeight * static_cast<int>(lastStep() + 1) : most.height, x = 0;
  for (Panel &panel : panels) {
    int64_t own = panel.high - panel.low;
    panel.area = {x, 0, static_cast<int>(cellWidth ? cellWidth * own : 1 + (width - count) * own / cells), height};
    x += panel.area.width + gap;
  }
  return panels;
}

void Diagram::paintCells(Picture &picture, const Panel &panel, llvm::ArrayRef<Paint> paints) const {
  auto [left, top, width, height] = panel.area;
  double rowsPerStep = height / (static_cast<double>(lastStep()) + 1);
  // Where steps were left out, neighbouring rows share their samples, which evens out the luck of the draw.
  double reach = rowsPerStep >= 1 ? rowsPerStep / 2 : slotLength > 1 ? 2.5 : 1;
  auto middleOf = [&](const Snapshot &snapshot) { return (static_cast<double>(snapshot[0].step) + 0.5) * rowsPerStep; };
  std::deque<std::pair<double, std::vector<Paint>>> nearby;
  auto next = snapshots.begin();
  for (int y = 0; y < height; ++y) {
    for (; next != snapshots.end() && middleOf(*next) < y + 0.5 + reach; ++next)
      nearby.emplace_back(middleOf(*next), (*next)[panel.tape].paint(width, panel.low, panel.pixelsPerCell(), paints));
    while (nearby.front().first <= y + 0.5 - reach)
      nearby.pop_front();
    std::vector<Paint> sums(width);
    for (const auto &[middle, row] : nearby) {
      auto weight = static_cast<float>(reach - std::abs(y + 0.5 - middle));
      for (int x = 0; x < width; ++x)
        sums[x] += row[x] * weight;
    }
    for (int x = 0; x < width; ++x)
      picture.at(left + x, top + y) = average(sums[x]);
  }
}

void Diagram::markHeads(Picture &picture, const Panel &panel, const Palette &palette) const {
  double scale = panel.pixelsPerCell(), rowsPerStep = panel.area.height / (static_cast<double>(lastStep()) + 1);
  Size cell{std::max(static_cast<int>(scale), 1), std::max(static_cast<int>(rowsPerStep), 1)};
  bool hasGrid = std::min(cell.width, cell.height) >= smallestGridCell;
  if (hasGrid)
    picture.drawGrid(panel.area, cell, palette);
  // The marks of a row add up, to a line where the head stays or drifts and a haze where it roams.
  float opacity = std::min(1.0F, 1.5F * panel.area.height / snapshots.size());
  for (const Snapshot &snapshot : snapshots) {
    const Strip &strip = snapshot[panel.tape];
    Rectangle mark{panel.area.x + static_cast<int>(static_cast<double>(strip.head - panel.low) * scale),
                   static_cast<int>(static_cast<double>(strip.step) * rowsPerStep), cell.width, cell.height};
    // In a large cell, the symbol under the head stays visible around the mark.
    if (hasGrid)
      mark = Rectangle{mark.x, mark.y, cell.width - 1, cell.height - 1}.inset(cell.width / 4);
    picture.fill(mark, palette.head, opacity);
  }
}

Picture Diagram::render(Size most, const Palette &palette, llvm::ArrayRef<Rgb> fills) const {
  std::vector<Paint> paints;
  for (Rgb fill : fills)
    paints.push_back(paintOf(fill));
  std::vector<Panel> panels = layOut(most);
  Rectangle last = panels.back().area;
  Picture picture({last.x + last.width, last.height}, blend(palette.background, 0x808080, 0.45F));
  for (const Panel &panel : panels) {
    paintCells(picture, panel, paints);
    markHeads(picture, panel, palette);
  }
  return picture;
}

std::string Diagram::describe() const {
  std::string words = fmt::format("steps 0 to {} down, cells", lastStep());
  for (auto [tape, strip] : llvm::enumerate(snapshots.back()))
    words += fmt::format("{} {} to {}", tape ? " and" : "", strip.first, strip.end - 1);
  return words + " across";
}

} // namespace tmc::draw
