#include "runtime/support/Heap.h"

namespace tmc::rt {

Heap::~Heap() {
  while (Link *chunk = chunks) {
    chunks = chunk->next;
    unmap(chunk, size_t{1} << chunkBits);
  }
}

uint8_t *Heap::map(size_t bytes) {
  // This keeps the elements of a Vector countable in 32 bits.
  constexpr size_t mostBytes = size_t{1} << 30;
  bool isPaid = bytes <= mostBytes && memory.take(bytes);
  uint8_t *pages = isPaid ? sys::map(bytes) : nullptr;
  if (isPaid && !pages)
    memory.giveBack(bytes);
  hasFailed |= !pages;
  return pages;
}

void Heap::unmap(void *pages, size_t bytes) {
  sys::unmap(static_cast<uint8_t *>(pages), bytes);
  memory.giveBack(bytes);
}

void *Heap::allocate(size_t &bytes) {
  unsigned bits = max(bitWidth(bytes - 1), leastBits);
  bytes = size_t{1} << bits;
  if (bits >= chunkBits)
    return map(bytes);
  if (Link *piece = unused[bits]) {
    unused[bits] = piece->next;
    return piece;
  }
  if (bytes > uncutBytes) {
    uint8_t *chunk = map(size_t{1} << chunkBits);
    if (!chunk)
      return nullptr;
    chunks = new (chunk) Link{chunks};
    uncut = chunk + (1 << leastBits);
    uncutBytes = (1 << chunkBits) - (1 << leastBits);
  }
  uncutBytes -= bytes;
  return (uncut += bytes) - bytes;
}

void Heap::release(void *piece, size_t bytes) {
  unsigned bits = max(bitWidth(bytes - 1), leastBits);
  if (bits >= chunkBits)
    unmap(piece, size_t{1} << bits);
  else
    unused[bits] = new (piece) Link{unused[bits]};
}

} // namespace tmc::rt
