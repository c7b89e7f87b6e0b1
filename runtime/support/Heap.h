// Small allocations that are paid for from an allowance, and arrays made of them.
#pragma once

#include "runtime/support/Memory.h"

namespace tmc::rt {

/// Sizes are powers of two. Small pieces are cut from chunks and reused; large ones are mapped.
class Heap : Pinned {
public:
  explicit Heap(Memory &memory) : memory(memory) {}
  ~Heap();

  /// Rounds `bytes` up to what it gives. Null if there is no memory.
  void *allocate(size_t &bytes);
  void release(void *piece, size_t bytes);

  /// Whether an allocation has ever failed, so that a long calculation need only look at its end.
  bool hasFailed = false;

private:
  struct Link {
    Link *next;
  };
  static constexpr unsigned leastBits = 6, chunkBits = 16;

  uint8_t *map(size_t bytes);
  void unmap(void *pages, size_t bytes);

  Memory &memory;
  Link *chunks = nullptr, *unused[chunkBits] = {};
  uint8_t *uncut = nullptr;
  size_t uncutBytes = 0;
};

/// Elements are moved as bytes. Without memory an insertion does nothing, and the heap `hasFailed`.
template <class T>
class Vector {
public:
  Vector() = default;
  explicit Vector(Heap &heap) : owner(&heap) {}
  Vector(const Vector &other) : owner(other.owner) {
    for (const T &item : other)
      push(item);
  }
  Vector(Vector &&other) noexcept { exchange(other); }
  Vector &operator=(Vector other) noexcept {
    exchange(other);
    return *this;
  }
  ~Vector() {
    truncate(0);
    if (items)
      owner->release(items, capacity * sizeof(T));
  }

  /// Makes sure that so many more insertions will succeed.
  bool reserve(size_t more) { return count + more <= capacity || grow(count + more); }
  void push(T item) {
    if (reserve(1))
      new (items + count++) T(static_cast<T &&>(item));
  }
  void insert(size_t index, T item) {
    if (!reserve(1))
      return;
    __builtin_memmove(static_cast<void *>(items + index + 1), items + index, (count++ - index) * sizeof(T));
    new (items + index) T(static_cast<T &&>(item));
  }
  void erase(size_t index) {
    items[index].~T();
    __builtin_memmove(static_cast<void *>(items + index), items + index + 1, (--count - index) * sizeof(T));
  }
  void pop() { items[--count].~T(); }
  void truncate(size_t size) {
    while (count > size)
      pop();
  }

  Heap &heap() const { return *owner; }
  size_t size() const { return count; }
  T *begin() const { return items; }
  T *end() const { return items + count; }
  T &operator[](size_t index) const { return items[index]; }
  /// Counts from the end, as in a stack.
  T &top(size_t depth = 0) const { return items[count - 1 - depth]; }

private:
  void exchange(Vector &other) {
    swap(owner, other.owner);
    swap(items, other.items);
    swap(count, other.count);
    swap(capacity, other.capacity);
  }
  [[gnu::noinline]] bool grow(size_t wanted) {
    size_t bytes = wanted * sizeof(T);
    void *larger = owner->allocate(bytes);
    if (!larger)
      return false;
    if (items) {
      __builtin_memcpy(larger, static_cast<void *>(items), count * sizeof(T));
      owner->release(items, capacity * sizeof(T));
    }
    items = static_cast<T *>(larger);
    capacity = bytes / sizeof(T);
    return true;
  }

  Heap *owner = nullptr;
  T *items = nullptr;
  uint32_t count = 0, capacity = 0;
};

} // namespace tmc::rt
