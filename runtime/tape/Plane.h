// A tape of several dimensions, made of the tiles that the head has visited. A tile remembers its neighbours, so the
// index is consulted once for each border, not for each crossing.
#pragma once

#include "runtime/support/List.h"
#include "runtime/tape/FlatTape.h"

namespace tmc::rt {

class Plane final : public Tape, public FlatTape {
public:
  explicit Plane(Memory &memory) : memory(memory), tiles(memory), chunks(memory), indexPages(memory) {}
  ~Plane();
  /// False if there is no memory at all.
  bool open(const Program &program);

  Point headPoint() const override { return pointOf(head); }
  uint32_t seen() const override { return loadCell(head, cellBytes); }
  uint32_t at(const Point &point) const override;
  uint64_t countNonBlank() const override;

  void reset() override;
  uint8_t *claim(const Point &point) override;
  bool prepareMove(const int32_t *move) override { return neighbour(head, move); }
  void writeAndMove(uint32_t symbol, const int32_t *move) override;
  uint64_t makeRoom(uint64_t) override { return unlimited; }
  void lend(Registers &registers) override;
  void reclaim(const Registers &registers, uint64_t, uint64_t) override { head = registers.heads[0]; }

  void putHeadOn(uint8_t *cell) { head = cell; }
  /// The cell that `move` leads to, whose tile is made if need be; null if there is no memory for it.
  uint8_t *neighbour(uint8_t *cell, const int32_t *move);
  /// The cell over the border from one that lies at this side of its tile; null unless the tiles are linked.
  uint8_t *across(const uint8_t *cell, size_t side) const {
    uint8_t *tile = side == noSide ? nullptr : linksOf(cell)[side];
    return tile ? tile + (address(cell) & (tileBytes - 1)) + wraps[side] : nullptr;
  }

  using Visitor = Callback<const Point &, uint32_t>;
  /// Calls `visit(point, symbol)` for the non-blank cells, sorted by their coordinates: from the first dimension, or
  /// in reading order from the last.
  void forEachCell(bool readingOrder, Visitor visit);

private:
  static constexpr size_t chunkBytes = sys::hugePageBytes;

  static uintptr_t address(const uint8_t *cell) { return reinterpret_cast<uintptr_t>(cell); }
  /// The origin is in the middle of a tile, since heads come back to it most.
  int64_t halfSide(unsigned d) const { return (1 << bits[d]) / 2; }

  /// A tile's header is its coordinates, counted in tiles, then a link for each dimension and sign.
  int64_t *coordinatesOf(const uint8_t *cell) const {
    size_t within = address(cell) % chunkBytes;
    return reinterpret_cast<int64_t *>(address(cell) - within + (within >> tileShift) * headerBytes);
  }
  uint8_t **linksOf(const uint8_t *cell) const {
    return reinterpret_cast<uint8_t **>(coordinatesOf(cell) + dimensions);
  }
  void walk(View<uint8_t *> sorted, unsigned depth, size_t offset, Point &point, bool readingOrder, Visitor visit);
  Point pointOf(const uint8_t *cell) const;
  size_t split(const Point &point, Point &tile) const;
  uint8_t **slotOf(const int64_t *coordinates) const;
  uint8_t *makeTile(const Point &coordinates);
  void startChunk(uint8_t *chunk);
  bool addChunk();
  uint8_t *allocateTile();
  void freeChunks(size_t kept);
  bool growIndex();
  void sortTiles(bool readingOrder);
  void findOccupied();

  Memory &memory;
  uint8_t *head = nullptr;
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
  uint8_t *nextTile = nullptr, *chunkEnd = nullptr;
  size_t paidBytes = 0;
  /// Otherwise the last chunk is paid for a tile at a time.
  bool isChunkPaid = false;
  Pages indexPages;
  uint8_t **index = nullptr;
  size_t indexSlots = 0;
};

} // namespace tmc::rt
