#include "runtime/search/Records.h"

namespace tmc::rt {
namespace {

/// Few enough that the distance a head can move on one path fits 32 bits with a sign.
constexpr uint64_t mostRecords = INT32_MAX;
constexpr size_t keptBytes = 64 * kibibyte;

bool growPages(Pages &pages, uint64_t bytes) {
  if (bytes > SIZE_MAX / 2 || !pages.grow(bytes))
    return false;
  if (bytes >= 2 * sys::hugePageBytes)
    sys::preferHugePages(pages.data(), pages.size());
  return true;
}

} // namespace

/// Near the end of the allowance it takes smaller steps.
bool Records::grow() {
  uint64_t recordBytes = width * sizeof(uint32_t);
  for (uint64_t more = count / 2 + 1; count < mostRecords && more > count / 64; more /= 2)
    if (growPages(pages, (count + more) * recordBytes)) {
      capacity = min(pages.size() / recordBytes, mostRecords);
      return true;
    }
  return false;
}

void Records::clear() {
  count = 0;
  if (pages.size() > keptBytes) {
    pages.release();
    capacity = 0;
  }
}

/// A slot goes by the top bits of its hash, so that both tables are passed through in order.
bool RecordSet::makeRoom() {
  constexpr unsigned leastBits = 7;
  uint64_t count = bits ? uint64_t{1} << bits : 0;
  unsigned newBits = max(bits + 1, leastBits);
  uint64_t newCount = uint64_t{1} << newBits;
  if (!growPages(tables[!current], newCount * sizeof(Slot))) {
    room = count - count / 8;
    return size() < room;
  }
  auto *newSlots = tables[!current].data<Slot>();
  for (Slot slot : View<Slot>{slots(), static_cast<size_t>(count)}) {
    if (!slot.number)
      continue;
    size_t at = slot.hash >> (32 - newBits);
    while (newSlots[at].number)
      at = (at + 1) & (newCount - 1);
    newSlots[at] = slot;
  }
  tables[current].release();
  current = !current;
  bits = newBits;
  room = newCount / 8 * 5;
  return true;
}

uint32_t RecordSet::hashOf(const uint32_t *words) const {
  constexpr uint64_t odd = 0x9e3779b97f4a7c15;
  uint64_t hash = 0;
  for (unsigned word = 0; word < width(); ++word)
    hash = (__builtin_rotateleft64(hash, 29) ^ words[word]) * odd;
  return (hash ^ hash >> 32) * odd >> 32;
}

uint32_t RecordSet::intern(const uint32_t *words, uint32_t hash) {
  if (size() == room && !makeRoom())
    return none;
  uint32_t mask = ~uint32_t{0} >> (32 - bits);
  for (uint32_t at = hash >> (32 - bits);; at = (at + 1) & mask) {
    Slot &slot = slots()[at];
    if (!slot.number) {
      if (!records.append(words))
        return none;
      slot = {hash, size()};
      return size() - 1;
    }
    if (slot.hash != hash)
      continue;
    const uint32_t *record = records[slot.number - 1];
    uint32_t difference = 0;
    for (unsigned word = 0; word < width(); ++word)
      difference |= record[word] ^ words[word];
    if (!difference)
      return slot.number - 1;
  }
}

void RecordSet::clear() {
  if (tables[current].size() > keptBytes) {
    tables[current].release();
    bits = room = 0;
  } else if (size()) {
    __builtin_memset(slots(), 0, sizeof(Slot) << bits);
  }
  records.clear();
}

} // namespace tmc::rt
