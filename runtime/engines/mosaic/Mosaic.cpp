#include "runtime/engines/mosaic/Mosaic.h"

namespace tmc::rt::mosaic {
namespace {

/// The origin is in the middle of a tile.
constexpr int64_t tileSide = 1 << squareTileBits;

/// A row of a patch: its blocks, or for each of them the cells of one row.
template <class Lane>
using Row [[gnu::vector_size(Mosaic::patchSide * sizeof(Lane)), gnu::may_alias, gnu::aligned(8)]] = Lane;

/// A `Lane` is as wide as a block.
template <class Lane, unsigned Height>
struct Packer {
  static constexpr unsigned bits = 8 / sizeof(Lane) / Height;
  static constexpr Lane mask = (1 << bits) - 1;

  static void pack(Block *blocks, uint8_t *cells) {
#pragma nounroll
    for (int row = 0; row < Mosaic::patchSide; ++row, blocks += Mosaic::stride) {
      Row<Lane> packed = {};
      for (unsigned y = 0; y < Height; ++y, cells += tileSide)
        for (unsigned x = 0; x < sizeof(Lane); ++x)
          packed |= (*reinterpret_cast<Row<Lane> *>(cells) >> 8 * x & mask) << bits * (y * sizeof(Lane) + x);
      *reinterpret_cast<Row<Block> *>(blocks) = __builtin_convertvector(packed, Row<Block>) + 1;
    }
  }

  /// Also clears the blocks.
  static void unpack(Block *blocks, uint8_t *cells) {
#pragma nounroll
    for (int row = 0; row < Mosaic::patchSide; ++row, blocks += Mosaic::stride) {
      auto packed = __builtin_convertvector(*reinterpret_cast<Row<Block> *>(blocks) - 1, Row<Lane>);
      *reinterpret_cast<Row<Block> *>(blocks) = Row<Block>{};
      for (unsigned y = 0; y < Height; ++y, cells += tileSide) {
        Row<Lane> spread = {};
        for (unsigned x = 0; x < sizeof(Lane); ++x)
          spread |= (packed >> bits * (y * sizeof(Lane) + x) & mask) << 8 * x;
        *reinterpret_cast<Row<Lane> *>(cells) = spread;
      }
    }
  }
};

struct Conversions {
  void (*pack)(Block *, uint8_t *), (*unpack)(Block *, uint8_t *);
};

const Conversions &conversionsFor(Packing packing) {
  constexpr auto of = []<class P>(P) { return Conversions{P::pack, P::unpack}; };
  static constexpr Conversions all[] = {of(Packer<uint32_t, 2>{}), of(Packer<uint16_t, 2>{}), of(Packer<uint16_t, 1>{}),
                                        of(Packer<uint8_t, 1>{})};
  return all[__builtin_ctz(packing.bits)];
}

} // namespace

uint8_t *Mosaic::cellAt(unsigned x, unsigned y) {
  uint8_t *&tile = tiles[y / tileSide][x / tileSide];
  if (!tile) [[unlikely]] {
    Point point = corner;
    point.at[0] += x & -tileSide;
    point.at[1] += y & -tileSide;
    tile = plane.claim(point);
  }
  return tile ? tile + y % tileSide * tileSide + x % tileSide : nullptr;
}

Mosaic::Place Mosaic::open() {
  __builtin_memset(static_cast<void *>(tiles), 0, sizeof tiles);
  int64_t sizes[] = {packing.width, packing.height}, within[2];
  corner = plane.headPoint();
  for (int d = 0; d < 2; ++d) {
    int64_t head = corner.at[d];
    corner.at[d] = (head & -tileSide) + tileSide / 2 - side / 2 * sizes[d];
    within[d] = head - corner.at[d];
  }
  return {blocks + within[1] / sizes[1] * stride + within[0] / sizes[0],
          static_cast<unsigned>(within[1] % sizes[1] * sizes[0] + within[0] % sizes[0])};
}

bool Mosaic::fetch(Block *block) {
  auto index = static_cast<unsigned>(block - blocks);
  unsigned column = index % stride & -patchSide, row = index / stride & -patchSide;
  if (min(column, row) == 0 || max(column, row) == side - patchSide)
    return false;
  // A visit cannot be taken back, so wherever it may end must have a tile.
  unsigned left = column * packing.width, right = left + patchSide * packing.width;
  unsigned top = row * packing.height, bottom = top + patchSide * packing.height;
  for (unsigned way = 0; way < 4; ++way)
    if (!cellAt(way & 1 ? right : left - 1, way & 2 ? bottom : top - 1))
      return false;
  Patch &patch = patches[patchCount++] = {blocks + row * stride + column, cellAt(left, top)};
  conversionsFor(packing).pack(patch.blocks, patch.cells);
  return true;
}

void Mosaic::close(Place head) {
  for (Patch patch : View<Patch>{patches, patchCount})
    conversionsFor(packing).unpack(patch.blocks, patch.cells);
  patchCount = 0;
  auto index = static_cast<unsigned>(head.block - blocks);
  plane.putHeadOn(cellAt(index % stride * packing.width + head.cell % packing.width,
                         index / stride * packing.height + head.cell / packing.width));
}

} // namespace tmc::rt::mosaic
