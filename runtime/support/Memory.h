// The allowance that tapes and engines draw on, so that a runaway machine stops before the kernel kills it.
#pragma once

#include "runtime/platform/System.h"

namespace tmc::rt {

class Memory : Pinned {
public:
  /// A cap of zero is what the system can give.
  explicit Memory(uint64_t cap) : requested(cap ? cap : unlimited) {}

  /// Takes up to `wanted` bytes in whole pages, leaving some for other tapes while there is plenty.
  size_t takeUpTo(uint64_t wanted);
  bool take(uint64_t bytes);
  /// For the first few pages, which a run cannot do without.
  void force(size_t bytes) { used += bytes; }
  void giveBack(size_t bytes) { used -= bytes; }
  /// For memory that the system may hand out beyond what is used, as it does with huge pages.
  void allowFor(int64_t bytes) { overhead += bytes; }
  /// What remains of the cap, if `wanted` more bytes are in question.
  uint64_t remaining(uint64_t wanted);
  uint64_t requestedCap() const { return requested; }
  uint64_t usedBytes() const { return used; }

private:
  uint64_t requested, used = 0, overhead = 0;
  /// Zero until the tapes are large enough to make it worth finding out.
  uint64_t systemCap = 0;
};

/// Zeroed memory that is paid for from an allowance, and given back when it is dropped.
class Pages : Pinned {
public:
  explicit Pages(Memory &memory) : memory(memory) {}
  ~Pages() { release(); }

  // These return false if there is no memory.
  /// Grows to at least this size, keeping the content, which may move.
  bool grow(uint64_t bytes);
  /// Starts afresh with addresses only, for a sparse array whose owner pays before it touches a new page.
  bool map(uint64_t bytes);
  bool pay(uint64_t bytes);

  void release();
  template <class T = uint8_t>
  T *data() const {
    return reinterpret_cast<T *>(start);
  }
  size_t size() const { return mapped; }

private:
  Memory &memory;
  uint8_t *start = nullptr;
  size_t mapped = 0, paid = 0;
};

} // namespace tmc::rt
