#include "tools/tmc/draw/PlaneMap.h"

#include "tools/tmc/draw/Lettering.h"

#include <fmt/core.h>
#include <llvm/Support/MathExtras.h>

namespace tmc::draw {

size_t PlaneMap::indexOf(int64_t column, int64_t row) const {
  return llvm::mod(row, most.height) * most.width + llvm::mod(column, most.width);
}

/// Calls `visit(column, row, block)` for those that hold a cell.
template <class Visit>
void PlaneMap::forEachBlock(Visit visit) const {
  for (int64_t row = down.low >> shift; row <= down.high >> shift; ++row)
    for (int64_t column = across.low >> shift; column <= across.high >> shift; ++column)
      if (const Block &block = blocks[indexOf(column, row)]; block.symbol != ir::blank)
        visit(column, row, block);
}

void PlaneMap::doubleBlocks() {
  std::vector<std::pair<size_t, Block>> moved;
  forEachBlock([&](int64_t column, int64_t row, const Block &) {
    moved.emplace_back(indexOf(column >> 1, row >> 1), std::exchange(blocks[indexOf(column, row)], {}));
  });
  for (auto &[index, block] : moved)
    blocks[index] = {blocks[index].sum + block.sum, block.depth, block.symbol};
  ++shift;
}

void PlaneMap::include(Viewpoint::Place place) {
  Span wider{std::min(across.low, place.x), std::max(across.high, place.x)};
  Span taller{std::min(down.low, place.y), std::max(down.high, place.y)};
  while (wider.blocks(shift) > most.width || taller.blocks(shift) > most.height)
    doubleBlocks();
  across = wider;
  down = taller;
}

void PlaneMap::add(Viewpoint::Place place, ir::Symbol symbol, Rgb fill) {
  include(place);
  Block &block = blocks[indexOf(place.x >> shift, place.y >> shift)];
  block.sum += paintOf(fill);
  if (block.symbol == ir::blank || place.z < block.depth)
    block = {block.sum, place.z, symbol};
}

void PlaneMap::placeHead(Viewpoint::Place place) {
  include(place);
  head = place;
}

Picture PlaneMap::render(Size room, const Palette &palette, const Symbols &symbols, bool wantsGrid, bool wantsText) {
  while (across.blocks(shift) > room.width || down.blocks(shift) > room.height)
    doubleBlocks();
  int columns = across.blocks(shift), rows = down.blocks(shift);
  int margin = 1 + std::max(columns, rows) / 50;
  Size padded{std::min(columns + 2 * margin, room.width), std::min(rows + 2 * margin, room.height)};
  int side = std::min({room.width / padded.width, room.height / padded.height, largestCell});
  bool hasGrid = wantsGrid && !shift && side >= smallestGridCell;
  auto square = [&](int64_t column, int64_t row) {
    return Rectangle{static_cast<int>(column - (across.low >> shift) + (padded.width - columns) / 2) * side,
                     static_cast<int>(row - (down.low >> shift) + (padded.height - rows) / 2) * side, side - hasGrid,
                     side - hasGrid};
  };

  Picture picture({padded.width * side, padded.height * side}, symbols.looks[ir::blank].fill);
  float fullest = 0;
  forEachBlock([&](int64_t, int64_t, const Block &block) { fullest = std::max(fullest, weightOf(block.sum)); });
  forEachBlock([&](int64_t column, int64_t row, const Block &block) {
    // A thin trail covers next to nothing of a large block, and must still be seen.
    constexpr float faintest = 0.25F;
    if (shift)
      return picture.fill(square(column, row), average(block.sum), std::max(faintest, weightOf(block.sum) / fullest));
    const Palette::Cell &look = symbols.looks[block.symbol];
    picture.fill(square(column, row), look.fill);
    bool isLettered = wantsText && block.symbol < symbols.spellings.size() &&
                      drawSymbol(picture, symbols.spellings[block.symbol], square(column, row), look);
    if (look.ink && side >= 3 && !isLettered)
      picture.fill(square(column, row).inset(side / 3), *look.ink);
  });
  if (hasGrid)
    picture.drawGrid({0, 0, picture.size.width, picture.size.height}, {side, side}, palette);
  if (head) {
    constexpr int smallestMark = 9;
    Rectangle mark = square(head->x >> shift, head->y >> shift);
    picture.outline(mark.inset(std::min(0, (mark.width - smallestMark) / 2)), std::max(2, side / 8), palette.head);
  }
  return picture;
}

std::string PlaneMap::describe() const {
  if (across.low > across.high)
    return "nothing is in view";
  return fmt::format("x {} to {} across, y {} to {} down", across.low, across.high, down.low, down.high);
}

} // namespace tmc::draw
