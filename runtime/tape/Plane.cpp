// Tiles are carved from aligned chunks, each of which starts with the headers of its tiles. So the address of a cell
// gives both its tile's header and its place in the tile.
#include "runtime/tape/Plane.h"

#include "runtime/support/Bytes.h"

namespace tmc::rt {
namespace {

uint8_t *mapAligned(size_t chunkBytes) {
  uint8_t *pages = sys::map(2 * chunkBytes);
  if (!pages)
    return nullptr;
  size_t before = -reinterpret_cast<uintptr_t>(pages) % chunkBytes;
  sys::unmap(pages, before);
  sys::unmap(pages + before + chunkBytes, chunkBytes - before);
  return pages + before;
}

} // namespace

extern "C" uint8_t *tmcLeaveTile(Plane *plane, uint8_t *head, const int32_t *move, uint64_t side) {
  uint8_t *next = plane->across(head, side);
  return next ? next : plane->neighbour(head, move);
}

Plane::~Plane() { freeChunks(0); }

bool Plane::open(const Program &program) {
  dimensions = program.dimensions;
  cellBytes = program.cellBytes;
  bits = program.tileBits;
  tileShift = cellBytes / 2;
  for (unsigned d = 0; d < dimensions; ++d) {
    shifts[d] = tileShift;
    tileShift += bits[d];
    wraps[2 * d] = ((1 << bits[d]) - 1) << shifts[d];
    wraps[2 * d + 1] = -wraps[2 * d];
  }
  tileBytes = size_t{1} << tileShift;
  headerBytes = dimensions * (sizeof(int64_t) + 2 * sizeof(uint8_t *));
  head = growIndex() ? claim({}) : nullptr;
  return head;
}

void Plane::freeChunks(size_t kept) {
  for (uint8_t *chunk : chunks.view().from(kept))
    sys::unmap(chunk, chunkBytes);
  memory.giveBack(paidBytes);
  paidBytes = 0;
  isChunkPaid = false;
}

/// All but the first chunk and the first page of the index go, so that one large run does not slow every later one.
void Plane::reset() {
  uint8_t *first = chunks.view()[0];
  for (uint8_t *tile : tiles.view())
    if (address(tile) - address(first) < chunkBytes) {
      __builtin_memset(tile, 0, tileBytes);
      __builtin_memset(coordinatesOf(tile), 0, headerBytes);
    }
  freeChunks(1);
  tiles.clear();
  chunks.clear();
  chunks.append(first);
  startChunk(first);
  if (indexPages.size() > sys::pageBytes)
    indexPages.release();
  growIndex();
  head = claim({});
}

void Plane::writeAndMove(uint32_t symbol, const int32_t *move) {
  storeCell(head, cellBytes, symbol);
  head = neighbour(head, move);
}

void Plane::lend(Registers &registers) {
  registers.plane = this;
  registers.heads[0] = head;
}

/// Returns the point's offset within its tile.
size_t Plane::split(const Point &point, Point &tile) const {
  size_t offset = 0;
  for (unsigned d = 0; d < dimensions; ++d) {
    int64_t fromCorner = point.at[d] + halfSide(d);
    tile.at[d] = fromCorner >> bits[d];
    offset += (fromCorner & ((1 << bits[d]) - 1)) << shifts[d];
  }
  return offset;
}

Point Plane::pointOf(const uint8_t *cell) const {
  Point point;
  for (unsigned d = 0; d < dimensions; ++d)
    point.at[d] =
        (coordinatesOf(cell)[d] << bits[d]) + ((address(cell) >> shifts[d]) & ((1 << bits[d]) - 1)) - halfSide(d);
  return point;
}

/// The slot that holds this tile, or the empty one where it belongs.
uint8_t **Plane::slotOf(const int64_t *coordinates) const {
  uint64_t hash = 0;
  for (unsigned d = 0; d < dimensions; ++d)
    hash = (hash ^ (hash >> 29) ^ coordinates[d]) * 0x9e3779b97f4a7c15;
  for (size_t slot = hash >> (64 - __builtin_ctzll(indexSlots));; slot = (slot + 1) & (indexSlots - 1)) {
    unsigned same = 0;
    while (index[slot] && same < dimensions && coordinatesOf(index[slot])[same] == coordinates[same])
      ++same;
    if (!index[slot] || same == dimensions)
      return index + slot;
  }
}

/// Makes the index anew, with room for more tiles than there are.
bool Plane::growIndex() {
  if (!indexPages.grow(max(4 * tiles.size() * sizeof *index, sys::pageBytes)))
    return false;
  index = indexPages.data<uint8_t *>();
  indexSlots = indexPages.size() / sizeof *index;
  __builtin_memset(static_cast<void *>(index), 0, indexPages.size());
  for (uint8_t *tile : tiles.view())
    *slotOf(coordinatesOf(tile)) = tile;
  return true;
}

void Plane::startChunk(uint8_t *chunk) {
  nextTile = chunk + roundUp((chunkBytes >> tileShift) * headerBytes, tileBytes);
  chunkEnd = chunk + chunkBytes - roundUp(tapePadding, tileBytes);
}

bool Plane::addChunk() {
  uint8_t *chunk = mapAligned(chunkBytes);
  if (!chunk)
    return false;
  if (!chunks.append(chunk)) {
    sys::unmap(chunk, chunkBytes);
    return false;
  }
  startChunk(chunk);
  // A huge page costs all of the chunk at once, however little of it tiles can use.
  isChunkPaid = chunks.size() > 1 && memory.take(chunkBytes);
  if (isChunkPaid) {
    paidBytes += chunkBytes;
    sys::preferHugePages(chunk, chunkBytes);
  }
  return true;
}

uint8_t *Plane::allocateTile() {
  if (nextTile == chunkEnd && !addChunk())
    return nullptr;
  if (!isChunkPaid) {
    if (!memory.take(tileBytes + headerBytes))
      return nullptr;
    paidBytes += tileBytes + headerBytes;
  }
  if (!tiles.append(nextTile))
    return nullptr;
  nextTile += tileBytes;
  return nextTile - tileBytes;
}

uint8_t *Plane::makeTile(const Point &coordinates) {
  if (uint8_t *tile = *slotOf(coordinates.at))
    return tile;
  uint8_t *tile = 2 * tiles.size() < indexSlots || growIndex() ? allocateTile() : nullptr;
  if (tile) {
    __builtin_memcpy(coordinatesOf(tile), coordinates.at, dimensions * sizeof(int64_t));
    *slotOf(coordinates.at) = tile;
  }
  return tile;
}

uint8_t *Plane::claim(const Point &point) {
  Point coordinates;
  size_t offset = split(point, coordinates);
  uint8_t *tile = makeTile(coordinates);
  return tile ? tile + offset : nullptr;
}

uint32_t Plane::at(const Point &point) const {
  Point coordinates;
  size_t offset = split(point, coordinates);
  const uint8_t *tile = *slotOf(coordinates.at);
  return tile ? loadCell(tile + offset, cellBytes) : 0;
}

uint8_t *Plane::neighbour(uint8_t *from, const int32_t *move) {
  size_t offset = 0;
  uint64_t tilesCrossed = 0;
  uint8_t **link = nullptr;
  for (unsigned d = 0; d < dimensions; ++d) {
    int64_t mask = (1 << bits[d]) - 1, within = static_cast<int64_t>((address(from) >> shifts[d]) & mask) + move[d];
    offset += (within & mask) << shifts[d];
    int64_t crossed = within >> bits[d];
    tilesCrossed += crossed < 0 ? -crossed : crossed;
    link = crossed ? linksOf(from) + 2 * d + (crossed > 0) : link;
  }
  if (tilesCrossed == 0)
    return from - (address(from) & (tileBytes - 1)) + offset;
  if (tilesCrossed == 1 && *link)
    return *link + offset;

  Point point = pointOf(from);
  for (unsigned d = 0; d < dimensions; ++d)
    point.at[d] += move[d];
  uint8_t *to = claim(point);
  if (to && tilesCrossed == 1)
    *link = to - offset;
  return to;
}

uint64_t Plane::countNonBlank() const {
  uint64_t count = 0;
  for (const uint8_t *tile : tiles.view())
    count += rt::countNonBlank(tile, tileBytes / cellBytes, cellBytes);
  return count;
}

void Plane::findOccupied() {
  for (unsigned d = 0; d < dimensions; ++d)
    occupied[d] = {tileBytes, 0};
  for (const uint8_t *tile : tiles.view())
    for (size_t at = 0; (at += countLeadingZeros(tile + at, tileBytes - at)) < tileBytes; ++at)
      for (unsigned d = 0; d < dimensions; ++d) {
        size_t within = (at >> shifts[d]) & ((1 << bits[d]) - 1);
        occupied[d] = {min(occupied[d].low, within), max(occupied[d].high, within + 1)};
      }
}

void Plane::walk(View<uint8_t *> sorted, unsigned depth, size_t offset, Point &point, bool readingOrder,
                 Visitor visit) {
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

void Plane::forEachCell(bool readingOrder, Visitor visit) {
  sortTiles(readingOrder);
  findOccupied();
  Point point;
  walk(tiles.view(), 0, 0, point, readingOrder, visit);
}

void Plane::sortTiles(bool readingOrder) {
  heapSort(tiles.data(), tiles.size(), [&](const uint8_t *a, const uint8_t *b) {
    for (unsigned depth = 0; depth < dimensions; ++depth)
      if (unsigned d = readingOrder ? dimensions - 1 - depth : depth; coordinatesOf(a)[d] != coordinatesOf(b)[d])
        return coordinatesOf(a)[d] < coordinatesOf(b)[d];
    return false;
  });
}

} // namespace tmc::rt
