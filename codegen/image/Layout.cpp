#include "codegen/image/Layout.h"

#include <llvm/ADT/STLExtras.h>

#include <bitset>

namespace tmc::codegen {
namespace {

uint16_t sideOf(const ir::Move &move) {
  const int32_t *first = llvm::find_if(move, [](int32_t distance) { return distance != 0; });
  bool isUnit = llvm::count(move, 0) + size_t{1} == move.size() && (*first == 1 || *first == -1);
  return isUnit ? 2 * (first - move.begin()) + (*first > 0) : rt::noSide;
}

} // namespace

Layout::Layout(const ir::Machine &machine)
    : cellBytes(machine.symbols.size() <= 0xff     ? 1
                : machine.symbols.size() <= 0xffff ? 2
                                                   : 4) {
  if (machine.dimensions == 1)
    return;
  // Tiles extend only where heads move, and along dimension 0, where the input lies.
  std::bitset<32> used = 1;
  for (const ir::State &state : machine.states)
    for (const ir::Edge &edge : state.edges)
      for (auto [dimension, distance] : llvm::enumerate(edge.actions[0].move))
        used[dimension] = used[dimension] || distance != 0;
  // The more dimensions, the fewer of a tile's cells a passing head visits.
  unsigned bits = used.count() <= 3 ? 12 : 10;
  tileBits.resize(machine.dimensions);
  for (unsigned dimension = 0; bits > 0; dimension = (dimension + 1) % machine.dimensions)
    if (used[dimension]) {
      ++tileBits[dimension];
      --bits;
    }
  uint32_t stride = cellBytes;
  for (unsigned width : tileBits)
    tileCarries |= stride <<= width;
}

Layout::Displacement Layout::displace(const ir::Move &move) const {
  if (tileBits.empty())
    return {static_cast<int32_t>(move[0] * cellBytes)};
  // Try the move from a corner where it stays in the tile.
  int32_t stride = cellBytes, corner = 0, offset = 0;
  for (auto [distance, width] : llvm::zip_equal(move, tileBits)) {
    if (std::abs(int64_t{distance}) >> width)
      return {0, static_cast<uint16_t>(~tileCarries), sideOf(move)};
    corner += distance < 0 ? (stride << width) - stride : 0;
    offset += distance * stride;
    stride <<= width;
  }
  return {offset, static_cast<uint16_t>((corner ^ (corner + offset)) & tileCarries), sideOf(move)};
}

int Layout::contiguousDirection(const ir::Move &move) { return sideOf(move) < 2 ? move[0] : 0; }

} // namespace tmc::codegen
