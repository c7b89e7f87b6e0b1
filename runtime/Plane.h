// A tape of several dimensions, made of the tiles that the head has visited. A tile remembers its neighbours, so the
// hash table is consulted once for each border, not for each crossing.
#pragma once

#include "runtime/Memory.h"

namespace tmc::rt {

struct Point {
  int64_t at[mostDimensions] = {};
};

class Plane {
public:
  /// False if there is no memory at all.
  bool open(Memory &memory, const Program &program);
  /// Blanks the tape and puts the head on the origin.
  void reset();

  /// Makes the cell's tile if need be; null if there is no memory for it.
  uint8_t *cell(const Point &point);
  /// The same for the cell that `move` leads to.
  uint8_t *neighbour(uint8_t *cell, const int32_t *move);
  /// The cell over the border from one that lies at this side of its tile; null unless the tiles are linked.
  uint8_t *across(const uint8_t *cell, size_t side) const {
    uint8_t *tile = side == noSide ? nullptr : linksOf(cell)[side];
    return tile ? tile + (address(cell) & (tileBytes - 1)) + wraps[side] : nullptr;
  }
  uint32_t at(const Point &point) const;
  Point pointOf(const uint8_t *cell) const;
  uint64_t countNonBlank() const;

  /// Calls `visit(point, symbol)` for the non-blank cells, sorted by their coordinates: from the first dimension, or
  /// in reading order from the last.
  template <class Visit>
  void forEachCell(bool readingOrder, Visit visit) {
    sortTiles(readingOrder);
    findOccupied();
    Point point;
    walk(tiles.view(), 0, 0, point, readingOrder, visit);
  }

  uint8_t *head = nullptr;

private:
  static constexpr size_t chunkBytes = sys::hugePageBytes;

  static uintptr_t address(const uint8_t *cell) { return reinterpret_cast<uintptr_t>(cell); }
  /// The origin is in the middle of a tile, since heads come back to it most.
  int64_t halfSide(unsigned d) const { return (1 << bits[d]) / 2; }

  template <class Visit>
  void walk(View<uint8_t *> sorted, unsigned depth, size_t offset, Point &point, bool readingOrder, Visit &visit) {
    unsigned d = readingOrder ? dimensions - 1 - depth : depth;
    while (sorted.size) {
      int64_t coordinate = coordinatesOf(sorted[0])[d];
      size_t count = 1;
      while (count < sorted.size && coordinatesOf(sorted[count])[d] == coordinate)
        ++count;
      for (size_t within = occupied[d].low; within < occupied[d].high; ++within) {
        point.at[d] = (coordinate << bits[d]) + static_cast<int64_t>(within) - halfSide(d);
        size_t inner = offset + (within << shifts[d]);
        if (depth + 1 < dimensions)
          walk(sorted.first(count), depth + 1, inner, point, readingOrder, visit);
        else if (uint32_t symbol = loadCell(sorted[0] + inner, cellBytes))
          visit(point, symbol);
      }
      sorted = sorted.from(count);
    }
  }

  /// A tile's header is its coordinates, counted in tiles, then a link for each dimension and sign.
  int64_t *coordinatesOf(const uint8_t *cell) const {
    size_t within = address(cell) % chunkBytes;
    return reinterpret_cast<int64_t *>(address(cell) - within + (within >> tileShift) * headerBytes);
  }
  uint8_t **linksOf(const uint8_t *cell) const {
    return reinterpret_cast<uint8_t **>(coordinatesOf(cell) + dimensions);
  }
  size_t split(const Point &point, Point &tile) const;
  uint8_t **slotOf(const int64_t *coordinates) const;
  uint8_t *makeTile(const Point &coordinates);
  uint8_t *allocateTile();
  bool growIndex();
  void sortTiles(bool readingOrder);
  void findOccupied();

  Memory *memory = nullptr;
  unsigned dimensions = 0, cellBytes = 0, tileShift = 0;
  const uint8_t *bits = nullptr;
  uint8_t shifts[mostDimensions] = {};
  /// For each side, the way from there to the opposite one, in bytes.
  int32_t wraps[2 * mostDimensions] = {};
  size_t tileBytes = 0, headerBytes = 0;
  /// In each dimension, the part of a tile where any tile has a non-blank cell. It makes a small result quick to list.
  struct {
    size_t low, high;
  } occupied[mostDimensions] = {};

  List<uint8_t *> tiles, chunks;
  size_t chunksInUse = 0;
  uint8_t *nextTile = nullptr, *chunkEnd = nullptr;
  uint8_t **index = nullptr;
  size_t indexSlots = 0;
};

} // namespace tmc::rt
