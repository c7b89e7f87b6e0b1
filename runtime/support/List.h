// A growing array of plain values.
#pragma once

#include "runtime/support/Memory.h"

namespace tmc::rt {

template <class T>
class List {
public:
  explicit List(Memory &memory) : pages(memory) {}

  /// False if there is no memory.
  bool append(T value) {
    if ((count + 1) * sizeof(T) > pages.size() && !pages.grow(pages.size() + pages.size() / 2 + sizeof(T)))
      return false;
    data()[count++] = value;
    return true;
  }
  void dropFirst(size_t dropped) {
    count -= dropped;
    if (count)
      __builtin_memmove(static_cast<void *>(data()), static_cast<void *>(data() + dropped), count * sizeof(T));
  }
  void keepFirst(size_t kept) { count = kept; }
  void clear() { count = 0; }
  void release() {
    clear();
    pages.release();
  }
  View<T> view() const { return {data(), count}; }
  T *data() const { return pages.data<T>(); }
  size_t size() const { return count; }

private:
  Pages pages;
  size_t count = 0;
};

} // namespace tmc::rt
