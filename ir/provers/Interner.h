// Numbers distinct keys in the order of their arrival, so that it is at once a set, a work list and an undo log.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace tmc::ir::provers {

/// A key is a multiple of four bytes, without padding.
template <class Key>
class Interner {
public:
  struct Entry {
    uint32_t id;
    bool isNew;
  };

  Interner() { clear(); }

  Entry insert(const Key &key) {
    uint32_t &slot = slotOf(key);
    if (slot != 0)
      return {slot - 1, false};
    keys.push_back(key);
    slot = keys.size();
    if (3 * keys.size() > slots.size())
      resize(4 * slots.size());
    return {size() - 1, true};
  }
  const Key &operator[](uint32_t id) const { return keys[id]; }
  uint32_t size() const { return keys.size(); }

  /// No later key has probed past the last one, so its slot can simply be emptied.
  void removeLast() {
    slotOf(keys.back()) = 0;
    keys.pop_back();
  }
  void clear() {
    keys.clear();
    resize(128);
  }

private:
  uint32_t &slotOf(const Key &key) {
    using Piece = std::conditional_t<sizeof(Key) % 8 == 0, uint64_t, uint32_t>;
    uint64_t hash = 0;
    constexpr std::size_t keyBytes = sizeof(Key);
    for (Piece piece : std::bit_cast<std::array<Piece, keyBytes / sizeof(Piece)>>(key))
      hash = (std::rotl(hash, 29) ^ piece) * 0x9e3779b97f4a7c15;
    std::size_t index = hash >> shift;
    while (slots[index] != 0 && keys[slots[index] - 1] != key)
      index = (index + 1) & (slots.size() - 1);
    return slots[index];
  }

  void resize(std::size_t count) {
    slots.assign(count, 0);
    shift = 64 - std::countr_zero(count);
    for (uint32_t id = 0; id < keys.size(); ++id)
      slotOf(keys[id]) = id + 1;
  }

  std::vector<Key> keys;
  /// One more than an id, or 0.
  std::vector<uint32_t> slots;
  unsigned shift = 0;
};

inline uint64_t pairOf(uint32_t high, uint32_t low) { return uint64_t{high} << 32 | low; }
inline uint32_t highOf(uint64_t pair) { return pair >> 32; }
inline uint32_t lowOf(uint64_t pair) { return pair; }

} // namespace tmc::ir::provers
