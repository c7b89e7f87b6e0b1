// What the runtime would take from the standard library, if it had one.
#pragma once

#include "runtime/Abi.h"

#if __STDC_HOSTED__
#include <new>
#else
inline void *operator new(size_t, void *place) noexcept { return place; }
#endif

namespace tmc::rt {

constexpr size_t kibibyte = 1024, mebibyte = 1024 * kibibyte;
constexpr uint64_t unlimited = ~uint64_t{0};

template <class T>
constexpr T min(T a, T b) {
  return b < a ? b : a;
}

template <class T>
constexpr T max(T a, T b) {
  return a < b ? b : a;
}

#if __SIZEOF_SIZE_T__ == 4
// Sizes and counts of steps are one type on other targets, and mix freely.
constexpr size_t min(size_t a, uint64_t b) { return b < a ? b : a; }
constexpr size_t min(uint64_t a, size_t b) { return min(b, a); }
constexpr uint64_t max(size_t a, uint64_t b) { return a < b ? b : a; }
constexpr uint64_t max(uint64_t a, size_t b) { return max(b, a); }
#endif

template <class T>
constexpr T clamp(T value, T low, T high) {
  return min(max(value, low), high);
}

template <class T>
void swap(T &a, T &b) noexcept {
  T held = static_cast<T &&>(a);
  a = static_cast<T &&>(b);
  b = static_cast<T &&>(held);
}

/// The base of whatever owns memory, or is pointed into.
struct Pinned {
  Pinned() = default;
  Pinned(const Pinned &) = delete;
  Pinned &operator=(const Pinned &) = delete;
};

/// A call of a lambda that outlives it.
template <class... Arguments>
class Callback {
public:
  template <class Lambda>
  Callback(const Lambda &lambda)
      : closure(&lambda),
        call([](const void *held, Arguments... arguments) { (*static_cast<const Lambda *>(held))(arguments...); }) {}
  void operator()(Arguments... arguments) const { call(closure, arguments...); }

private:
  const void *closure;
  void (*call)(const void *, Arguments...);
};

template <class T>
constexpr T roundUp(T value, size_t unit) {
  return (value + unit - 1) / unit * unit;
}

constexpr unsigned bitWidth(uint64_t value) { return value ? 64 - __builtin_clzll(value) : 0; }

/// The index of the first element whose key is not below `wanted`.
template <class T, class Key>
size_t lowerBound(View<T> sorted, uint64_t wanted, Key keyOf) {
  size_t low = 0, high = sorted.size;
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (keyOf(sorted[middle]) < wanted)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

template <class T, class Less>
void heapSort(T *items, size_t count, Less less) {
  auto sink = [&](size_t parent, size_t end) {
    for (size_t child = 2 * parent + 1; child < end; parent = child, child = 2 * parent + 1) {
      child += child + 1 < end && less(items[child], items[child + 1]);
      if (!less(items[parent], items[child]))
        return;
      swap(items[parent], items[child]);
    }
  };
  for (size_t parent = count / 2; parent-- > 0;)
    sink(parent, count);
  for (size_t end = count; end-- > 1;) {
    swap(items[0], items[end]);
    sink(0, end);
  }
}

using Text = View<char>;

inline Text text(const char *string) { return {string, __builtin_strlen(string)}; }

inline bool operator==(Text a, Text b) {
  for (size_t i = 0; a.size == b.size && i < a.size; ++i)
    if (a[i] != b[i])
      return false;
  return a.size == b.size;
}

inline bool operator==(Text a, const char *b) { return a == text(b); }

/// The index of the first `wanted`, or the size.
inline size_t find(Text haystack, char wanted) {
  size_t index = 0;
  while (index < haystack.size && haystack[index] != wanted)
    ++index;
  return index;
}

/// Removes the text up to and including the next separator from `rest`, and returns it without the separator.
inline Text takeField(Text &rest, char separator) {
  Text field = rest.first(find(rest, separator));
  rest = rest.from(min(field.size + 1, rest.size));
  return field;
}

inline uint32_t loadCell(const uint8_t *cell, unsigned cellBytes) {
  return cellBytes == 1   ? *cell
         : cellBytes == 2 ? *reinterpret_cast<const uint16_t *>(cell)
                          : *reinterpret_cast<const uint32_t *>(cell);
}

inline void storeCell(uint8_t *cell, unsigned cellBytes, uint32_t symbol) {
  if (cellBytes == 1)
    *cell = symbol;
  else if (cellBytes == 2)
    *reinterpret_cast<uint16_t *>(cell) = symbol;
  else
    *reinterpret_cast<uint32_t *>(cell) = symbol;
}

} // namespace tmc::rt
