#include "runtime/support/Memory.h"

namespace tmc::rt {

uint64_t Memory::remaining(uint64_t wanted) {
  constexpr uint64_t alwaysThere = 4 * mebibyte;
  if (!systemCap && used + wanted > alwaysThere)
    systemCap = max(sys::memoryHeadroom(), alwaysThere);
  uint64_t cap = min(requested, systemCap ? systemCap - min(systemCap, overhead) : unlimited);
  return cap - min(cap, used);
}

size_t Memory::takeUpTo(uint64_t wanted) {
  uint64_t left = remaining(wanted);
  uint64_t share = left > used / 8 ? max(left / 2, min<uint64_t>(left, sys::pageBytes)) : left;
  size_t granted = min(roundUp(wanted, sys::pageBytes), share / sys::pageBytes * sys::pageBytes);
  used += granted;
  return granted;
}

bool Memory::take(uint64_t bytes) {
  bool fits = bytes <= remaining(bytes);
  used += fits ? bytes : 0;
  return fits;
}

bool Pages::map(uint64_t bytes) {
  release();
  start = sys::map(bytes = roundUp(bytes, sys::pageBytes));
  mapped = start ? bytes : 0;
  return start;
}

bool Pages::pay(uint64_t bytes) {
  size_t due = min(bytes, mapped - paid);
  bool isPaid = !due || memory.take(due);
  paid += isPaid ? due : 0;
  return isPaid;
}

bool Pages::grow(uint64_t bytes) {
  bytes = roundUp(bytes, sys::pageBytes);
  if (bytes <= mapped)
    return true;
  if (!memory.take(bytes - paid))
    return false;
  uint8_t *grown = sys::remap(start, mapped, bytes);
  if (!grown) {
    memory.giveBack(bytes - paid);
    return false;
  }
  start = grown;
  mapped = paid = bytes;
  return true;
}

void Pages::release() {
  sys::unmap(start, mapped);
  memory.giveBack(paid);
  start = nullptr;
  mapped = paid = 0;
}

} // namespace tmc::rt
