// Each axis is either magnified by a whole number, so that every cell or step is as large as the next, or shrunk by
// averaging the colours that fall on a pixel.
#include "tools/tmc/draw/Diagram.h"

#include "tools/tmc/draw/Lettering.h"

#include <fmt/core.h>

#include <cmath>
#include <deque>

namespace tmc::draw {
namespace {

constexpr int widestGap = 16, marginPadding = 8;
constexpr size_t longestState = 20;

} // namespace

void Diagram::readSnapshot(SampledRun &run, std::string state) {
  Snapshot snapshot{.state = std::move(state)};
  while (snapshot.strips.size() < tapes)
    snapshot.strips.emplace_back(run);
  if (snapshots.empty())
    firstStep = snapshot.strips[0].step;
  snapshot.step = snapshot.strips[0].step - firstStep;
  if (!snapshots.empty() && lastStep() == snapshot.step)
    snapshots.pop_back();
  if (uint64_t length = rt::slotSteps(snapshot.step, density); std::exchange(slotLength, length) != length)
    thinOut();
  snapshots.push_back(std::move(snapshot));
}

/// Slots have merged in pairs. A random one of each survives, so that it is still at a random step of its slot.
void Diagram::thinOut() {
  std::vector<Snapshot> kept;
  for (Snapshot &snapshot : snapshots)
    if (kept.empty() || kept.back().step / slotLength != snapshot.step / slotLength)
      kept.push_back(std::move(snapshot));
    else if (random() & 1024)
      kept.back() = std::move(snapshot);
  snapshots = std::move(kept);
}

std::vector<Diagram::Panel> Diagram::layOut(Size most) const {
  std::vector<Panel> panels;
  int64_t cells = 0;
  // What a strip covers only ever grows.
  for (const Strip &strip : snapshots.back().strips) {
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
  auto middleOf = [&](const Snapshot &snapshot) { return (static_cast<double>(snapshot.step) + 0.5) * rowsPerStep; };
  std::deque<std::pair<double, std::vector<Paint>>> nearby;
  auto next = snapshots.begin();
  for (int y = 0; y < height; ++y) {
    for (; next != snapshots.end() && middleOf(*next) < y + 0.5 + reach; ++next)
      nearby.emplace_back(middleOf(*next),
                          next->strips[panel.tape].paint(width, panel.low, panel.pixelsPerCell(), paints));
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

void Diagram::markHeads(Picture &picture, const Panel &panel, const Palette &palette, bool isLettered) const {
  double scale = panel.pixelsPerCell(), rowsPerStep = panel.area.height / (static_cast<double>(lastStep()) + 1);
  Size cell{std::max(static_cast<int>(scale), 1), std::max(static_cast<int>(rowsPerStep), 1)};
  bool hasGrid = std::min(cell.width, cell.height) >= smallestGridCell;
  if (hasGrid)
    picture.drawGrid(panel.area, cell, palette);
  // The marks of a row add up, to a line where the head stays or drifts and a haze where it roams.
  float opacity = std::min(1.0F, 1.5F * panel.area.height / snapshots.size());
  for (const Snapshot &snapshot : snapshots) {
    const Strip &strip = snapshot.strips[panel.tape];
    Rectangle mark{panel.area.x + static_cast<int>(static_cast<double>(strip.head - panel.low) * scale),
                   static_cast<int>(static_cast<double>(snapshot.step) * rowsPerStep), cell.width, cell.height};
    // In a large cell, the symbol under the head stays visible.
    if (isLettered)
      picture.outline(mark, std::max(2, cell.width / 10), palette.head);
    else if (hasGrid)
      picture.fill(Rectangle{mark.x, mark.y, cell.width - 1, cell.height - 1}.inset(cell.width / 4), palette.head);
    else
      picture.fill(mark, palette.head, opacity);
  }
}

void Diagram::letterCells(Picture &picture, const Panel &panel, const Symbols &symbols) const {
  int side = pixelsPerRow(panel);
  for (const Snapshot &snapshot : snapshots)
    snapshot.strips[panel.tape].forEachCell([&](int64_t position, ir::Symbol symbol) {
      Rectangle cell{panel.area.x + static_cast<int>(position - panel.low) * side,
                     static_cast<int>(snapshot.step) * side, side - 1, side - 1};
      if (symbol != ir::blank && symbol < symbols.spellings.size())
        drawSymbol(picture, symbols.spellings[symbol], cell, symbols.looks[symbol]);
    });
}

std::string Diagram::captionOf(uint64_t step, llvm::StringRef state) const {
  std::string number = fmt::format("{:>{}}", firstStep + step, std::to_string(firstStep + lastStep()).size());
  return state.empty() ? number : number + ' ' + caption(state, longestState);
}

int Diagram::marginWidth(bool namesStates) const {
  int width = widthOfText(captionOf(0, ""), captionHeight);
  for (const Snapshot &snapshot : snapshots)
    if (namesStates)
      width = std::max(width, widthOfText(captionOf(snapshot.step, snapshot.state), captionHeight));
  return width + 2 * marginPadding;
}

/// Every row gets its step and state, or else round steps get a tick.
void Diagram::letterMargin(Picture &picture, Rectangle margin, bool namesStates, Rgb ink) const {
  double rowsPerStep = margin.height / (static_cast<double>(lastStep()) + 1);
  auto middleOf = [&](uint64_t step) { return static_cast<int>((static_cast<double>(step) + 0.5) * rowsPerStep); };
  if (namesStates) {
    int height = std::min(static_cast<int>(rowsPerStep), captionHeight);
    for (const Snapshot &snapshot : snapshots)
      drawText(picture, captionOf(snapshot.step, snapshot.state), margin.x + marginPadding,
               middleOf(snapshot.step) - height / 2, height, ink);
    return;
  }
  constexpr Rgb axis = 0x909090;
  picture.fill({margin.x, 0, 1, margin.height}, axis);
  uint64_t interval = 1;
  for (unsigned turn = 0; static_cast<double>(interval) * rowsPerStep < 3 * captionHeight && interval <= lastStep() / 3;
       ++turn)
    interval = turn % 3 == 1 ? interval / 2 * 5 : interval * 2;
  uint64_t first = (interval - firstStep % interval) % interval;
  for (uint64_t tick = 0; first <= lastStep() && tick <= (lastStep() - first) / interval; ++tick) {
    uint64_t step = first + tick * interval;
    picture.fill({margin.x, middleOf(step), marginPadding / 2, 1}, axis);
    drawText(picture, captionOf(step, ""), margin.x + marginPadding,
             std::max(0, std::min(middleOf(step) - captionHeight / 2, margin.height - captionHeight)), captionHeight,
             ink);
  }
}

Picture Diagram::render(Size most, const Palette &palette, const Symbols &symbols, bool wantsText) const {
  auto fitsRows = [&](int margin) {
    return margin <= most.width / 2 && pixelsPerRow(layOut({most.width - margin, most.height})[0]) >= smallestText;
  };
  bool namesStates = wantsText && fitsRows(marginWidth(true));
  int margin = wantsText && marginWidth(namesStates) <= most.width / 2 ? marginWidth(namesStates) : 0;
  std::vector<Panel> panels = layOut({most.width - margin, most.height});
  Rectangle last = panels.back().area, rest{last.x + last.width, 0, margin, last.height};
  bool isLettered = wantsText && std::min<double>(pixelsPerRow(panels[0]), panels[0].pixelsPerCell()) > smallestText;

  std::vector<Paint> paints;
  paints.reserve(symbols.looks.size());
  for (const Palette::Cell &look : symbols.looks)
    paints.push_back(paintOf(look.fill));
  Picture picture({rest.x + margin, rest.height}, blend(palette.background, 0x808080, 0.45F));
  for (const Panel &panel : panels) {
    paintCells(picture, panel, paints);
    markHeads(picture, panel, palette, isLettered);
    if (isLettered)
      letterCells(picture, panel, symbols);
  }
  if (margin) {
    picture.fill(rest, palette.background);
    letterMargin(picture, rest, namesStates, inkOn(palette.background));
  }
  return picture;
}

std::string Diagram::describe() const {
  std::string words = fmt::format("steps {} to {} down, cells", firstStep, firstStep + lastStep());
  for (auto [tape, strip] : llvm::enumerate(snapshots.back().strips))
    words += fmt::format("{} {} to {}", tape ? " and" : "", strip.first, strip.end - 1);
  return words + " across";
}

} // namespace tmc::draw
