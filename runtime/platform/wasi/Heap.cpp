// Mappings, carved from a linear memory that can only grow. Below `top`, what has been given back forms a list of
// holes in the order of their addresses, no two of which touch.
//
//   | stack, data | mapping | hole | mapping | hole | mapping |  used before  |  never used, so zero  |
//                                                          top           fresh            memory.size
#include "runtime/platform/System.h"
#include "runtime/support/Bytes.h"

extern "C" uint8_t heapBase[] asm("__heap_base");

namespace tmc::rt::sys {
namespace {

constexpr size_t growthUnit = 64 * kibibyte;
/// Past this, differences of pointers overflow, and some hosts take addresses for negative numbers.
constexpr size_t mostBytes = 2048 * mebibyte - growthUnit;

struct Hole {
  Hole *next;
  size_t bytes;

  uint8_t *start() { return reinterpret_cast<uint8_t *>(this); }
  uint8_t *end() { return start() + bytes; }
};

Hole *holes;
uint8_t *top, *fresh;

size_t addressOf(const uint8_t *pointer) { return reinterpret_cast<size_t>(pointer); }

/// Makes the memory reach `bytes` beyond `start`.
bool reach(uint8_t *start, size_t bytes) {
  if (bytes > mostBytes - addressOf(start))
    return false;
  size_t wanted = roundUp(addressOf(start) + bytes, growthUnit) / growthUnit, held = __builtin_wasm_memory_size(0);
  return wanted <= held || __builtin_wasm_memory_grow(0, wanted - held) != ~size_t{0};
}

/// Takes the first bytes of what is free at `start`: the hole that `link` leads to, or all above `top`.
bool takeAt(Hole *&link, uint8_t *start, size_t bytes) {
  if (start == top && reach(top, bytes)) {
    clear(top, min<size_t>(bytes, fresh - top));
    fresh = max(fresh, top += bytes);
    return true;
  }
  if (!link || link->start() != start || link->bytes < bytes)
    return false;
  link = link->bytes == bytes ? link->next : new (start + bytes) Hole{link->next, link->bytes - bytes};
  clear(start, bytes);
  return true;
}

/// The link to the first hole that ends at or after the address.
Hole *&holeFrom(const uint8_t *address) {
  Hole **link = &holes;
  while (*link && (*link)->end() < address)
    link = &(*link)->next;
  return *link;
}

/// The last resort of a mapping that is too large to be in memory twice.
uint8_t *slideDown(uint8_t *pages, size_t oldBytes, size_t newBytes) {
  Hole *&link = holeFrom(pages);
  if (!link || link->end() != pages || pages + oldBytes != top || !reach(link->start(), newBytes))
    return nullptr;
  uint8_t *start = link->start();
  link = nullptr;
  __builtin_memmove(start, pages, oldBytes);
  top = start + oldBytes;
  takeAt(link, top, newBytes - oldBytes);
  return start;
}

} // namespace

uint8_t *map(uint64_t bytes) {
  if (!top)
    fresh = top = heapBase + -addressOf(heapBase) % pageBytes;
  if (!bytes || bytes > mostBytes)
    return nullptr;
  bytes = roundUp(bytes, pageBytes);
  Hole **link = &holes;
  while (*link && (*link)->bytes < bytes)
    link = &(*link)->next;
  uint8_t *start = *link ? (*link)->start() : top;
  return takeAt(*link, start, bytes) ? start : nullptr;
}

uint8_t *remap(uint8_t *pages, size_t oldBytes, uint64_t newBytes) {
  if (!pages || newBytes > mostBytes)
    return map(newBytes);
  oldBytes = roundUp(oldBytes, pageBytes);
  newBytes = roundUp(newBytes, pageBytes);
  if (newBytes <= oldBytes) {
    unmap(pages + newBytes, oldBytes - newBytes);
    return pages;
  }
  if (takeAt(holeFrom(pages + oldBytes), pages + oldBytes, newBytes - oldBytes))
    return pages;
  uint8_t *moved = map(newBytes);
  if (!moved)
    return slideDown(pages, oldBytes, newBytes);
  __builtin_memcpy(moved, pages, oldBytes);
  unmap(pages, oldBytes);
  return moved;
}

void unmap(uint8_t *pages, size_t bytes) {
  if (!pages || !bytes)
    return;
  uint8_t *end = pages + roundUp(bytes, pageBytes);
  Hole *&link = holeFrom(pages);
  if (link && link->end() == pages) {
    pages = link->start();
    link = link->next;
  }
  if (link && link->start() == end) {
    end = link->end();
    link = link->next;
  }
  if (end == top)
    top = pages;
  else
    link = new (pages) Hole{link, static_cast<size_t>(end - pages)};
}

void preferHugePages(uint8_t *, size_t) {}

/// A host pays for a page when it is first written, so those that are still zero are left alone.
void clear(uint8_t *start, size_t bytes) {
  for (size_t at = 0; (at += countLeadingZeros(start + at, bytes - at)) < bytes;) {
    size_t piece = min(bytes - at, pageBytes - addressOf(start + at) % pageBytes);
    __builtin_memset(start + at, 0, piece);
    at += piece;
  }
}

uint64_t addressSpaceLimit() { return mostBytes; }

/// The other half is for holes, and for mappings on the move.
uint64_t memoryHeadroom() { return 1024 * mebibyte; }

} // namespace tmc::rt::sys
