// The allowance that tapes draw on, so that a runaway machine stops before the kernel kills it.
#pragma once

#include "runtime/System.h"

namespace tmc::rt {

class Memory {
public:
  /// A cap of zero is what the system can give.
  explicit Memory(uint64_t cap) : requested(cap ? cap : unlimited) {}

  /// Takes up to `wanted` bytes in whole pages, leaving some for other tapes while there is plenty.
  size_t takeUpTo(size_t wanted);
  bool take(size_t bytes);
  /// For the first few pages, which a run cannot do without.
  void force(size_t bytes) { used += bytes; }
  void giveBack(size_t bytes) { used -= bytes; }
  /// What is left of the cap, if `wanted` more bytes are in question.
  size_t remaining(size_t wanted);
  uint64_t requestedCap() const { return requested; }
  uint64_t usedBytes() const { return used; }

private:
  uint64_t requested, used = 0;
  /// Zero until the tapes are large enough to make it worth finding out.
  uint64_t systemCap = 0;
};

/// A growing array of plain values.
template <class T>
class List {
public:
  /// False if there is no memory.
  bool append(Memory &memory, T value) {
    if ((count + 1) * sizeof(T) > bytes) {
      size_t more = max(bytes / 2 / sys::pageBytes, size_t{1}) * sys::pageBytes;
      uint8_t *grown =
          memory.take(more) ? sys::remap(reinterpret_cast<uint8_t *>(items), bytes, bytes + more) : nullptr;
      if (!grown)
        return false;
      items = reinterpret_cast<T *>(grown);
      bytes += more;
    }
    items[count++] = value;
    return true;
  }
  void dropFirst(size_t dropped) {
    count -= dropped;
    if (count)
      __builtin_memmove(static_cast<void *>(items), static_cast<void *>(items + dropped), count * sizeof(T));
  }
  void clear() { count = 0; }
  View<T> view() const { return {items, count}; }
  T *data() { return items; }
  size_t size() const { return count; }

private:
  T *items = nullptr;
  size_t count = 0, bytes = 0;
};

} // namespace tmc::rt
