#include "codegen/lower/RegionData.h"

#include "codegen/lower/Strides.h"
#include "ir/passes/Leaps.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringMap.h>

namespace tmc::codegen {
namespace {

/// The rows for longer words have to stay in the first-level cache to be of use. Thousands of different regions get
/// less each, so that the build stays quick and the executable small.
constexpr size_t mostBytesEach = 30 << 10, mostBytesInAll = 16 << 20;
constexpr unsigned mostWordCells = 8;
/// Also pads what a vector is loaded from.
constexpr size_t alignment = 64;

struct RowFormat {
  RowFormat(const Transducer &transducer, unsigned cells)
      : shifts(transducer.outside < 8), stateBytes(transducer.outside <= 0xff ? 1 : 2),
        changeBytes(!transducer.rewrites ? 0
                    : shifts             ? 8
                                         : cells),
        nextBytes(shifts ? 8 : (transducer.outside + 1) * stateBytes),
        bytes(nextBytes + (transducer.outside + 1) * changeBytes) {}

  uint32_t encode(uint32_t state) const { return shifts ? 8 * state : state; }

  void append(const Strides::Row &row, std::vector<uint8_t> &rows) const {
    auto put = [&](uint64_t value, unsigned size) {
      for (unsigned byte = 0; byte < size; ++byte)
        rows.push_back(value >> 8 * byte);
    };
    size_t start = rows.size();
    for (const auto &effect : row)
      put(encode(effect.next), stateBytes);
    rows.resize(start + nextBytes);
    for (const auto &effect : row)
      put(effect.change, changeBytes);
  }

  bool shifts;
  unsigned stateBytes, changeBytes, nextBytes, bytes;
};

Strides longestWords(const Transducer &transducer, int direction, size_t mostBytes) {
  Strides strides = transducer.single;
  while (strides.cells < mostWordCells) {
    // A word takes two bytes to name its row, and a third is the least that the rows should have.
    size_t words = strides.rowOfWord.size() * strides.rowOfWord.size();
    if (3 * words > mostBytes)
      break;
    std::optional<Strides> longer =
        strides.doubled(direction, (mostBytes - 2 * words) / RowFormat(transducer, 2 * strides.cells).bytes);
    if (!longer)
      break;
    strides = std::move(*longer);
  }
  return strides;
}

class Packer {
public:
  explicit Packer(std::vector<uint8_t> &bytes) : bytes(bytes) {}

  template <class T>
  uint32_t store(const std::vector<T> &items) {
    llvm::StringRef content(reinterpret_cast<const char *>(items.data()), items.size() * sizeof(T));
    auto [entry, isNew] = offsets.try_emplace(content, bytes.size());
    if (isNew) {
      llvm::append_range(bytes, llvm::arrayRefFromStringRef(content));
      bytes.resize(llvm::alignTo(bytes.size(), alignment));
    }
    return entry->second;
  }

  /// All but the record's `states`.
  std::pair<RegionShape, RegionRecord> pack(const Transducer &transducer, int direction, size_t mostBytes) {
    Strides words = longestWords(transducer, direction, mostBytes);
    RowFormat cellFormat(transducer, 1), wordFormat(transducer, words.cells);
    uint32_t classes = transducer.single.rows.size();
    RegionShape shape{.shifts = cellFormat.shifts,
                      .stateBytes = cellFormat.stateBytes,
                      .rewrites = transducer.rewrites,
                      .cells = words.cells,
                      .sharesRows = words.cells > 1 && words.rowOfWord.size() * wordFormat.bytes > mostBytes,
                      .packsBits = words.cells == 8 && classes == 2};
    return {shape,
            {.classes = classes,
             .classOf = store(transducer.classOf),
             .outside = cellFormat.encode(transducer.outside),
             .changes = cellFormat.nextBytes,
             .cellRows = storeRows(transducer.single, cellFormat, /*sharesRows=*/false),
             .cellRowBytes = cellFormat.bytes,
             .wordRows = storeRows(words, wordFormat, shape.sharesRows),
             .wordRowBytes = wordFormat.bytes,
             .rowOfWord = shape.sharesRows ? storeRowOffsets(words, wordFormat) : 0}};
  }

private:
  uint32_t storeRows(const Strides &strides, const RowFormat &format, bool sharesRows) {
    std::vector<uint8_t> rows;
    for (size_t index = 0; index < (sharesRows ? strides.rows.size() : strides.rowOfWord.size()); ++index)
      format.append(strides.rows[sharesRows ? index : strides.rowOfWord[index]], rows);
    return store(rows);
  }

  uint32_t storeRowOffsets(const Strides &strides, const RowFormat &format) {
    std::vector<uint16_t> rowOffsets;
    rowOffsets.reserve(strides.rowOfWord.size());
    for (uint32_t row : strides.rowOfWord)
      rowOffsets.push_back(row * format.bytes);
    return store(rowOffsets);
  }

  std::vector<uint8_t> &bytes;
  llvm::StringMap<uint32_t> offsets;
};

} // namespace

RegionData::RegionData(const ir::Machine &machine, int direction) {
  // Generated machines repeat the same few transducers.
  std::map<Transducer, std::vector<const ir::Region *>> alike;
  for (const ir::Region &region : machine.regions)
    if (region.direction == direction && ir::fitsKernel(machine, region))
      if (Transducer transducer(machine, region); !transducer.single.rows.empty())
        alike[std::move(transducer)].push_back(&region);
  size_t states = 0;
  for (const auto &[transducer, regions] : alike)
    states += transducer.outside;

  Packer packer(bytes);
  for (const auto &[transducer, regions] : alike) {
    size_t share = std::min(mostBytesEach, mostBytesInAll * transducer.outside / states);
    auto [shape, record] = packer.pack(transducer, direction, share);
    for (const ir::Region *region : regions) {
      record.states = packer.store(region->states);
      byShape[shape].push_back({region, record});
    }
  }
}

} // namespace tmc::codegen
