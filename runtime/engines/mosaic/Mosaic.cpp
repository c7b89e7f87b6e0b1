#include "runtime/engines/mosaic/Mosaic.h"

namespace tmc::rt::mosaic {
namespace {

/// The origin is in the middle of a tile.
constexpr int64_t tileSide = 1 << squareTileBits;

/// A row of a patch: its blocks, or for each of them the cells of one row.
template <class Lane>
using Row [[gnu::vector_size(Mosaic::patchSide * sizeof(Lane)), gnu::may_alias, gnu::aligned(16)]] = Lane;

template <class Lane>
void pack(const uint8_t *cells, Block *blocks, unsigned bits) {
  for (int row = 0; row < Mosaic::patchSide; ++row, cells += 2 * tileSide, blocks += Mosaic::stride) {
    Row<Lane> upper = *reinterpret_cast<const Row<Lane> *>(cells),
              lower = *reinterpret_cast<const Row<Lane> *>(cells + tileSide);
    Row<Lane> packed = {};
    for (unsigned cell = 0; cell < sizeof(Lane); ++cell)
      packed |= (upper >> 8 * cell & 0xff) << bits * cell | (lower >> 8 * cell & 0xff) << bits * (cell + sizeof(Lane));
    *reinterpret_cast<Row<Block> *>(blocks) = __builtin_convertvector(packed, Row<Block>) + 1;
  }
}

/// Also clears the blocks.
template <class Lane>
void unpack(Block *blocks, uint8_t *cells, unsigned bits) {
  Lane mask = (1 << bits) - 1;
  for (int row = 0; row < Mosaic::patchSide; ++row, blocks += Mosaic::stride) {
    auto packed = __builtin_convertvector(*reinterpret_cast<Row<Block> *>(blocks) - 1, Row<Lane>);
    *reinterpret_cast<Row<Block> *>(blocks) = Row<Block>{};
    for (int half = 0; half < Packing::height; ++half, cells += tileSide) {
      Row<Lane> spread = {};
      for (unsigned cell = 0; cell < sizeof(Lane); ++cell, packed >>= bits)
        spread |= (packed & mask) << 8 * cell;
      *reinterpret_cast<Row<Lane> *>(cells) = spread;
    }
  }
}

} // namespace

Point Mosaic::pointOf(const Block *block) const {
  Point point = corner;
  point.at[0] += (block - blocks) % stride * packing.width;
  point.at[1] += (block - blocks) / stride * Packing::height;
  return point;
}

Mosaic::Place Mosaic::open() {
  int64_t sizes[] = {packing.width, Packing::height}, within[2];
  corner = plane.headPoint();
  for (int d = 0; d < 2; ++d) {
    int64_t head = corner.at[d];
    corner.at[d] = (head & -patchSide * sizes[d]) - side / 2 * sizes[d];
    within[d] = head - corner.at[d];
  }
  return {blocks + within[1] / sizes[1] * stride + within[0] / sizes[0],
          static_cast<unsigned>(within[1] % sizes[1] * sizes[0] + within[0] % sizes[0])};
}

bool Mosaic::fetch(Block *block) {
  ptrdiff_t x = (block - blocks) % stride & -patchSide, y = (block - blocks) / stride & -patchSide;
  if (min(x, y) == 0 || max(x, y) == side - patchSide)
    return false;
  Block *first = blocks + y * stride + x;
  Point point = pointOf(first);
  uint8_t *cells = plane.claim(point);
  if (!cells)
    return false;

  // A visit cannot be taken back, so wherever it may end must have a tile.
  int32_t outwards[2], sizes[] = {patchSide * packing.width, patchSide * Packing::height};
  for (int d = 0; d < 2; ++d) {
    int64_t within = (point.at[d] + tileSide / 2) & (tileSide - 1);
    outwards[d] = within == 0 ? -1 : within + sizes[d] == tileSide ? sizes[d] : 0;
  }
  for (int way = 1; way <= (reach > 1 ? 3 : 2); ++way) {
    int32_t move[mostDimensions] = {way & 1 ? outwards[0] : 0, way & 2 ? outwards[1] : 0};
    if ((move[0] || move[1]) && !plane.neighbour(cells, move))
      return false;
  }
  (packing.width == 2 ? pack<uint16_t> : pack<uint32_t>)(cells, first, packing.bits);
  patches[patchCount++] = {first, cells};
  return true;
}

void Mosaic::close(Place head) {
  for (Patch patch : View<Patch>{patches, patchCount})
    (packing.width == 2 ? unpack<uint16_t> : unpack<uint32_t>)(patch.blocks, patch.cells, packing.bits);
  patchCount = 0;
  Point point = pointOf(head.block);
  point.at[0] += head.cell % packing.width;
  point.at[1] += head.cell / packing.width;
  plane.putHeadOn(plane.claim(point));
}

} // namespace tmc::rt::mosaic
