// The containers of the search: arrays and sets of records, all of one number of words, which go by their index.
#pragma once

#include "runtime/support/Memory.h"

namespace tmc::rt {

class Records {
public:
  Records(Memory &memory, unsigned width) : width(width), pages(memory) {}

  /// False if there is no memory.
  bool append(const uint32_t *words) {
    if (count == capacity && !grow())
      return false;
    uint32_t *record = (*this)[count++];
    for (unsigned word = 0; word < width; ++word)
      record[word] = words[word];
    return true;
  }
  /// Valid until the next `append`.
  uint32_t *operator[](uint32_t index) const { return pages.data<uint32_t>() + size_t{index} * width; }
  uint32_t size() const { return count; }
  void dropLast() { --count; }
  /// Keeps a little memory for the next run of a batch, and gives back more.
  void clear();

  const unsigned width;

private:
  bool grow();

  Pages pages;
  uint32_t count = 0, capacity = 0;
};

/// Holds each record once, so that equal indexes mean equal contents.
class RecordSet {
public:
  RecordSet(Memory &memory, unsigned width) : records(memory, width), tables{Pages(memory), Pages(memory)} {}

  /// The index of the record, which is the last if it is new; `none` if there is no memory for it.
  uint32_t intern(const uint32_t *words) { return intern(words, hashOf(words)); }
  uint32_t intern(const uint32_t *words, uint32_t hash);
  uint32_t hashOf(const uint32_t *words) const;
  /// Starts to fetch what `intern` will look at first, which in a large set takes longer than all the rest.
  void expect(uint32_t hash) const { __builtin_prefetch(slots() + (uint64_t{hash} >> (32 - bits)), 1); }
  const uint32_t *operator[](uint32_t index) const { return records[index]; }
  uint32_t size() const { return records.size(); }
  unsigned width() const { return records.width; }
  void clear();

private:
  /// An empty one has a `number` of 0. Others hold the index plus one.
  struct Slot {
    uint32_t hash, number;
  };

  Slot *slots() const { return tables[current].data<Slot>(); }
  bool makeRoom();

  Records records;
  /// The second is for the moment of growth.
  Pages tables[2];
  unsigned current = 0;
  /// There are 2^bits slots, or none.
  unsigned bits = 0;
  /// The size at which the table is too full.
  uint32_t room = 0;
};

} // namespace tmc::rt
