// A vector of cells is turned into classes and packed into words, all at once. Then only one operation for each word
// waits for the state: with up to seven states a shift of a row that fits a register, otherwise a load. The last few
// cells of a run are taken one at a time.
#include "codegen/lower/Regions.h"

#include "codegen/lower/StrideTable.h"
#include "codegen/lower/Vectors.h"

namespace tmc::codegen {
namespace {

/// The tables of longer words have to stay in the first-level cache to be of use.
constexpr size_t mostWordTableBytes = 30 << 10, mostWords = 10'000;
constexpr size_t mostSingleCells = size_t{1} << 21;
constexpr unsigned mostWordCells = 8, unrolling = 8, largestBatch = 16;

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

    takeBatches();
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

  Value *isOutside(Value *held) {
    return e.CreateICmpEQ(narrow(held), e.count(single.format.encode(transducer.outside)));
  }

  /// Moves `state` over a word. Returns the change to its cells, if the region rewrites.
  Value *takeWord(const Tables &tables, Value *word) {
    const RowFormat &format = tables.format;
    Value *offset = tables.rowOffsets ? e.loadCount(e.CreateGEP(e.getInt16Ty(), tables.rowOffsets, word), 2)
                                      : e.CreateMul(word, e.count(format.bytes));
    Value *row = e.CreatePtrAdd(tables.rows, offset), *current = narrow(e.get(state));
    e.set(state, format.shifts
                     ? e.CreateLShr(e.loadCount(row, 8), current)
                     : e.loadCount(e.CreateGEP(e.getIntNTy(8 * format.stateBytes), row, current), format.stateBytes));
    if (!transducer.rewrites)
      return nullptr;
    llvm::Type *type = e.getIntNTy(8 * tables.cells);
    Value *slot = e.CreateGEP(format.shifts ? e.getInt8Ty() : type, e.at(row, format.nextBytes), current);
    return e.CreateAlignedLoad(type, slot, llvm::Align(1));
  }

  /// Goes to `exit`, in the state `before`, if the region has been left since then.
  void undoIfOutside(Value *before, BasicBlock *exit) {
    Value *reached = e.get(state);
    e.set(state, before);
    e.leaveIf(isOutside(reached), exit);
    e.set(state, reached);
  }

  Value *nth(Value *buffer, Value *index, unsigned bytes) {
    return e.CreatePtrAdd(buffer, e.CreateMul(index, e.count(bytes)));
  }

  Value *vectorAhead(Value *index) {
    Value *distance = e.CreateAdd(e.get(done), e.CreateMul(index, e.count(vectors.lanes)));
    return e.span(head, region.direction, distance, vectors.lanes);
  }

  /// Bytes from one packed word to the next. Eight cells of two classes are just a byte of a comparison's mask.
  unsigned wordStride() const { return words.cells == 8 && transducer.single.rows.size() == 2 ? 1 : words.cells; }
  unsigned packedBytes() const { return vectors.lanes / words.cells * wordStride(); }

  Value *pack(Value *classes) {
    if (wordStride() < words.cells)
      return e.CreateBitCast(e.CreateIsNotNull(classes), e.getIntNTy(vectors.lanes));
    uint64_t radix = transducer.single.rows.size();
    // A word ends up in the low sixteen bits of its cells, so all arithmetic can be of that width, the cheapest.
    auto *halves = llvm::FixedVectorType::get(e.getInt16Ty(), vectors.lanes / 2);
    for (unsigned cells = 2; cells <= words.cells; cells *= 2, radix *= radix) {
      Value *pairs =
          e.CreateBitCast(classes, llvm::FixedVectorType::get(e.getIntNTy(8 * cells), vectors.lanes / cells));
      Value *high = e.CreateBitCast(e.CreateLShr(pairs, 4 * cells), halves);
      classes = e.CreateAdd(e.CreateBitCast(cells == 2 ? e.CreateAnd(pairs, 0xff) : pairs, halves),
                            e.CreateMul(high, llvm::ConstantInt::get(halves, radix)));
    }
    return classes;
  }

  void takeWords(Value *packed, Value *changes) {
    unsigned count = vectors.lanes / words.cells, unrolled = std::min(count, unrolling);
    auto takeGroup = [&](Value *group) {
      for (unsigned offset = 0; offset < unrolled; ++offset) {
        Value *index = e.CreateAdd(e.CreateMul(group, e.count(unrolled)), e.count(offset));
        if (region.direction < 0)
          index = e.CreateSub(e.count(count - 1), index);
        if (Value *change = takeWord(words, e.loadCount(nth(packed, index, wordStride()), std::min(wordStride(), 2U))))
          e.CreateStore(change, nth(changes, index, words.cells));
      }
    };
    if (count == unrolled)
      takeGroup(e.count(0));
    else
      e.repeat("words", e.count(count / unrolled), [&](Value *group, BasicBlock *) { takeGroup(group); });
  }

  /// Each stage runs over a whole batch, so that none waits for the stores of the one before. Batches grow, so that a
  /// short run packs little in vain.
  void takeBatches() {
    Value *packed = e.scratch(llvm::ArrayType::get(vectors.type, largestBatch), "words");
    Value *changes = e.scratch(llvm::ArrayType::get(vectors.type, largestBatch), "changes");
    Variable batch = e.variable(e.count(1), "batch");
    e.loop("batches", [&](BasicBlock *exit) {
      Value *whole = e.CreateUDiv(e.CreateSub(limit, e.get(done)), e.count(vectors.lanes));
      Value *ready = e.repeat("pack", e.smaller(e.get(batch), whole), [&](Value *index, BasicBlock *stop) {
        Value *cells = vectors.clamp(vectors.load(vectorAhead(index)));
        Value *classes = vectors.lookUp(classOf, transducer.classOf.size(), cells);
        e.leaveIf(vectors.anySet(e.CreateICmpEQ(classes, vectors.splat(Transducer::noClass))), stop);
        e.CreateStore(pack(classes), nth(packed, index, packedBytes()));
      });
      Value *taken = e.repeat("look.up", ready, [&](Value *index, BasicBlock *stop) {
        Value *before = e.get(state);
        takeWords(nth(packed, index, packedBytes()), nth(changes, index, vectors.lanes));
        undoIfOutside(before, stop);
      });
      if (transducer.rewrites)
        e.repeat("rewrite", taken, [&](Value *index, BasicBlock *) {
          Value *cells = vectorAhead(index);
          vectors.store(e.CreateXor(vectors.load(cells), vectors.load(nth(changes, index, vectors.lanes))), cells);
        });
      e.add(done, e.CreateMul(taken, e.count(vectors.lanes)));
      e.leaveIf(e.CreateICmpNE(taken, e.get(batch)), exit);
      e.set(batch, e.smaller(e.CreateShl(taken, 1), e.count(largestBatch)));
    });
  }

  void takeCell(BasicBlock *exit) {
    e.leaveIf(e.CreateICmpEQ(e.get(done), limit), exit);
    Value *pointer = e.span(head, region.direction, e.get(done)), *cell = e.CreateLoad(e.cellType(), pointer);
    Value *symbol = e.smaller(e.CreateZExt(cell, e.getInt64Ty()), e.count(e.unit.machine.unnamedSymbol()));
    Value *symbolClass = e.loadCount(e.CreatePtrAdd(classOf, symbol), 1);
    e.leaveIf(e.CreateICmpEQ(symbolClass, e.count(Transducer::noClass)), exit);
    Value *before = e.get(state), *change = takeWord(single, symbolClass);
    undoIfOutside(before, exit);
    if (change)
      e.CreateStore(e.CreateXor(cell, change), pointer);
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
