// A vector of cells is turned into classes and packed into words, all at once. Then only one operation for each word
// waits for the state: with up to seven states a shift of a row that fits a register, otherwise a load. The last few
// cells of a run are taken one at a time.
#include "codegen/Regions.h"

#include "codegen/StrideTable.h"
#include "codegen/Vectors.h"

namespace tmc::codegen {
namespace {

/// The tables of longer words have to stay in the first-level cache to be of use.
constexpr size_t mostWordTableBytes = 30 << 10, mostWords = 10'000;
constexpr size_t mostSingleCells = size_t{1} << 21;
constexpr unsigned mostWordCells = 8, unrolling = 8;

/// How the rows of a StrideTable lie in memory: the next states, then the changes.
struct RowFormat {
  RowFormat(const Transducer &transducer, unsigned cells)
      : shifts(transducer.outside < 8), stateBytes(transducer.outside <= 0xff ? 1 : 2),
        changeBytes(!transducer.rewrites ? 0
                    : shifts             ? 8
                                         : cells),
        nextBytes(shifts ? 8 : (transducer.outside + 1) * stateBytes),
        bytes(nextBytes + (transducer.outside + 1) * changeBytes) {}

  /// With `shifts`, a state is held as the position of its byte in the row, in bits.
  uint32_t encode(uint32_t state) const { return shifts ? 8 * state : state; }

  void append(const StrideTable::Row &row, std::vector<uint8_t> &table) const {
    auto put = [&](uint64_t value, unsigned size) {
      for (unsigned byte = 0; byte < size; ++byte)
        table.push_back(value >> 8 * byte);
    };
    size_t start = table.size();
    for (const auto &effect : row)
      put(encode(effect.next), stateBytes);
    table.resize(start + nextBytes);
    for (const auto &effect : row)
      put(effect.change, changeBytes);
  }

  bool shifts;
  unsigned stateBytes, changeBytes, nextBytes, bytes;
};

StrideTable longestWords(const Transducer &transducer, int direction) {
  StrideTable table = transducer.single;
  while (table.cells < mostWordCells) {
    size_t words = table.rowOfWord.size() * table.rowOfWord.size();
    if (words > mostWords)
      break;
    size_t mostRows = (mostWordTableBytes - 2 * words) / RowFormat(transducer, 2 * table.cells).bytes;
    std::optional<StrideTable> longer = table.doubled(direction, mostRows);
    if (!longer)
      break;
    table = std::move(*longer);
  }
  return table;
}

/// A StrideTable in the module.
struct Tables {
  Tables(Unit &unit, const Transducer &transducer, const StrideTable &table)
      : format(transducer, table.cells), cells(table.cells) {
    std::vector<uint8_t> bytes;
    if (cells == 1 || table.rowOfWord.size() * format.bytes <= mostWordTableBytes) {
      for (uint32_t row : table.rowOfWord)
        format.append(table.rows[row], bytes);
    } else {
      std::vector<uint16_t> offsets;
      offsets.reserve(table.rowOfWord.size());
      for (uint32_t row : table.rowOfWord)
        offsets.push_back(row * format.bytes);
      rowOffsets = unit.table(offsets, "row.of.word");
      for (const StrideTable::Row &row : table.rows)
        format.append(row, bytes);
    }
    rows = unit.table(bytes, "rows");
  }

  RowFormat format;
  unsigned cells;
  /// Without `rowOffsets` there is a row for each word.
  llvm::Constant *rows, *rowOffsets = nullptr;
};

class RegionEmitter {
public:
  RegionEmitter(Unit &unit, const ir::Region &region, const Transducer &transducer)
      : e(unit, Emitter::declare(unit, region.direction > 0 ? "region.right" : "region.left", 1, 2)), vectors(e),
        region(region), transducer(transducer), single(unit, transducer, transducer.single),
        words(unit, transducer, longestWords(transducer, region.direction)),
        classOf(unit.cellTable({transducer.classOf.begin(), transducer.classOf.end()}, "classes")) {}

  Function *emit() {
    Value *registers = e.argument(0, "registers");
    head = e.CreateLoad(e.getPtrTy(), e.headField(registers, 0), "head");
    limit = e.argument(1, "left");
    if (e.unit.machine.wall && region.direction < 0)
      limit = e.smaller(limit, e.cellsToWall(head, e.loadWall(registers, 0)));
    Value *scale = e.count(single.format.encode(1));
    state = e.variable(e.CreateMul(e.argument(2, "place"), scale), "state");
    done = e.variable(e.count(0), "done");

    e.loop("vectors", [&](BasicBlock *exit) { takeVector(exit); });
    e.loop("cells", [&](BasicBlock *exit) { takeCell(exit); });

    Value *place = e.CreateUDiv(narrow(e.get(state)), scale);
    Value *id = e.CreateGEP(e.getInt32Ty(), e.unit.table(region.states, "states"), place);
    e.CreateStore(e.CreateLoad(e.getInt32Ty(), id), e.stateField(registers));
    e.CreateStore(e.span(head, region.direction, e.get(done)), e.headField(registers, 0));
    e.CreateRet(e.get(done));
    return e.finish();
  }

private:
  /// A shifted row holds other states in its upper bits. Shift instructions ignore them, so this costs nothing there.
  Value *narrow(Value *held) { return single.format.shifts ? e.CreateAnd(held, 63) : held; }

  Value *isOutside(Value *held) { return e.CreateICmpEQ(narrow(held), e.count(single.format.encode(transducer.outside))); }

  /// Applies the word at `cells`. A rewriting region leaves to `exit` instead if the word ends it; one that only reads
  /// can check later.
  void takeWord(const Tables &tables, Value *word, Value *cells, BasicBlock *exit) {
    const RowFormat &format = tables.format;
    Value *offset = tables.rowOffsets ? e.loadCount(e.CreateGEP(e.getInt16Ty(), tables.rowOffsets, word), 2)
                                      : e.CreateMul(word, e.count(format.bytes));
    Value *row = e.CreatePtrAdd(tables.rows, offset), *current = narrow(e.get(state));
    Value *next = format.shifts
                      ? e.CreateLShr(e.loadCount(row, 8), current)
                      : e.loadCount(e.CreateGEP(e.getIntNTy(8 * format.stateBytes), row, current), format.stateBytes);
    if (exit)
      e.leaveIf(isOutside(next), exit);
    if (transducer.rewrites) {
      llvm::Type *type = e.getIntNTy(8 * tables.cells);
      Value *slot = e.CreateGEP(format.shifts ? e.getInt8Ty() : type, e.at(row, format.nextBytes), current);
      Value *change = e.CreateAlignedLoad(type, slot, llvm::Align(1));
      e.CreateAlignedStore(e.CreateXor(e.CreateAlignedLoad(type, cells, llvm::Align(1)), change), cells, llvm::Align(1));
    }
    e.set(state, next);
  }

  /// Leaves each word in the low bits of its cells.
  Value *pack(Value *classes) {
    uint64_t radix = transducer.single.rows.size();
    for (unsigned cells = 2; cells <= words.cells; cells *= 2, radix *= radix) {
      auto *type = llvm::FixedVectorType::get(e.getIntNTy(8 * cells), vectors.lanes / cells);
      Value *pairs = e.CreateBitCast(classes, type);
      // Only the low sixteen bits matter, and a multiplication of that width is the cheapest.
      auto *halves = llvm::FixedVectorType::get(e.getInt16Ty(), vectors.lanes / 2);
      Value *high = e.CreateMul(e.CreateBitCast(e.CreateLShr(pairs, 4 * cells), halves), llvm::ConstantInt::get(halves, radix));
      classes = e.CreateAdd(e.CreateBitCast(cells == 2 ? e.CreateAnd(pairs, 0xff) : pairs, halves), high);
    }
    return classes;
  }

  void takeVector(BasicBlock *exit) {
    Value *start = e.get(done), *end = e.CreateAdd(start, e.count(vectors.lanes)), *stateAtStart = e.get(state);
    e.leaveIf(e.CreateICmpUGT(end, limit), exit);
    Value *cells = e.span(head, region.direction, start, vectors.lanes);
    Value *classes = vectors.lookUp(classOf, transducer.classOf.size(), vectors.clamp(vectors.load(cells)));
    e.leaveIf(vectors.anySet(e.CreateICmpEQ(classes, vectors.splat(Transducer::noClass))), exit);
    // Volatile, since loading the words back is cheaper than extracting them.
    Value *packed = e.scratch(vectors.type, "words");
    e.CreateStore(pack(classes), packed, /*isVolatile=*/true);

    Variable taken = e.variable(e.count(0), "taken");
    auto takeWords = [&](unsigned count) {
      for (unsigned index = 0; index < count; ++index) {
        Value *lane = e.CreateAdd(e.get(taken), e.count(index * words.cells));
        if (transducer.rewrites)
          e.set(done, e.CreateAdd(start, lane));
        if (region.direction < 0)
          lane = e.CreateSub(e.count(vectors.lanes - words.cells), lane);
        Value *word = e.CreateLoad(e.getIntNTy(words.cells > 1 ? 16 : 8), e.CreatePtrAdd(packed, lane), true);
        takeWord(words, e.CreateZExt(word, e.getInt64Ty()), e.CreatePtrAdd(cells, lane),
                 transducer.rewrites ? exit : nullptr);
      }
    };
    if (unsigned count = vectors.lanes / words.cells; count <= 2 * unrolling)
      takeWords(count);
    else
      e.loop("words", [&](BasicBlock *vectorDone) {
        takeWords(unrolling);
        e.add(taken, e.count(unrolling * words.cells));
        e.leaveIf(e.CreateICmpEQ(e.get(taken), e.count(vectors.lanes)), vectorDone);
      });
    if (!transducer.rewrites) {
      Value *reached = e.get(state);
      e.set(state, stateAtStart);
      e.leaveIf(isOutside(reached), exit);
      e.set(state, reached);
    }
    e.set(done, end);
  }

  void takeCell(BasicBlock *exit) {
    e.leaveIf(e.CreateICmpEQ(e.get(done), limit), exit);
    Value *cell = e.span(head, region.direction, e.get(done));
    Value *symbol = e.smaller(e.loadCount(cell, 1), e.count(e.unit.machine.unnamedSymbol()));
    Value *symbolClass = e.loadCount(e.CreatePtrAdd(classOf, symbol), 1);
    e.leaveIf(e.CreateICmpEQ(symbolClass, e.count(Transducer::noClass)), exit);
    takeWord(single, symbolClass, cell, exit);
    e.add(done, e.count(1));
  }

  Emitter e;
  Vectors vectors;
  const ir::Region &region;
  const Transducer &transducer;
  Tables single, words;
  llvm::Constant *classOf;
  Value *head = nullptr, *limit = nullptr;
  Variable state = nullptr, done = nullptr;
};

} // namespace

Function *lowerRegion(Unit &unit, const ir::Region &region) {
  if (region.states.size() >= 0xffff || region.states.size() * unit.machine.symbols.size() > mostSingleCells)
    return nullptr;
  Transducer transducer(unit.machine, region);
  return transducer.single.rows.empty() ? nullptr : RegionEmitter(unit, region, transducer).emit();
}

} // namespace tmc::codegen
