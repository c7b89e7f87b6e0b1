// A vector of cells is turned into classes and packed into words, all at once. Then only one operation for each word
// waits for the state: with up to seven states a shift of a row that fits a register, otherwise a load. The last few
// cells of a run are taken one at a time.
//
// Regions are data, and all those of one shape share a kernel. What they agree on is a constant in it, so a region that
// is alone of its shape has a kernel of its own.
#include "codegen/lower/Regions.h"

#include "codegen/lower/RegionData.h"
#include "codegen/lower/Strides.h"
#include "codegen/lower/Vectors.h"

namespace tmc::codegen {
namespace {

constexpr unsigned unrolling = 8, largestBatch = 16;
/// The cells of one turn of each loop, so that narrow vectors do not pay more often for its branches.
constexpr unsigned groupCells = 64;

using Members = llvm::ArrayRef<RegionData::Member>;

/// A function of (registers, the region's record, budget, the current state's place in the region).
class RegionEmitter {
public:
  RegionEmitter(Unit &unit, int direction, const RegionShape &shape, Members members, Value *data)
      : e(unit, Emitter::declare(unit, direction > 0 ? "region.right" : "region.left", 2, 2)), vectors(e),
        direction(direction), shape(shape), members(members), data(data), classOf(pointerField(&RegionRecord::classOf)),
        outside(field(&RegionRecord::outside)), changesInRow(field(&RegionRecord::changes)),
        words{shape.cells, pointerField(&RegionRecord::wordRows), field(&RegionRecord::wordRowBytes),
              shape.sharesRows ? pointerField(&RegionRecord::rowOfWord) : nullptr} {
    Value *radix = e.CreateTrunc(field(&RegionRecord::classes), e.getInt16Ty());
    for (unsigned cells = 1; cells < shape.cells; cells *= 2, radix = e.CreateMul(radix, radix))
      radices.push_back(e.CreateVectorSplat(vectors.lanes / 2, radix));
  }

  Function *emit() {
    Value *registers = e.argument(0, "registers");
    head = e.CreateLoad(e.getPtrTy(), e.headField(registers, 0), "head");
    limit = e.argument(2, "budget");
    if (e.unit.machine.wall && direction < 0)
      limit = e.smaller(limit, e.cellsToWall(head, e.loadWall(registers, 0)));
    Value *scale = e.count(shape.shifts ? 8 : 1);
    state = e.variable(e.CreateMul(e.argument(3, "place"), scale), "state");
    done = e.variable(e.count(0), "done");

    takeBatches();
    Rows single{1, pointerField(&RegionRecord::cellRows), field(&RegionRecord::cellRowBytes)};
    e.loop("cells", [&](BasicBlock *exit) { takeCell(single, exit); });

    Value *place = e.CreateUDiv(narrow(e.get(state)), scale);
    Value *id = e.CreateGEP(e.getInt32Ty(), pointerField(&RegionRecord::states), place);
    e.CreateStore(e.CreateLoad(e.getInt32Ty(), id), e.stateField(registers));
    e.CreateStore(e.span(head, direction, e.get(done)), e.headField(registers, 0));
    e.CreateRet(e.get(done));
    return e.finish();
  }

private:
  /// For words of so many cells. Without `offsetOfWord` there is one for each word.
  struct Rows {
    unsigned cells;
    Value *first, *bytesEach, *offsetOfWord = nullptr;
  };

  Value *field(uint32_t RegionRecord::*name) {
    const RegionRecord &sample = members.front().record;
    if (llvm::all_of(members, [&](const RegionData::Member &member) { return member.record.*name == sample.*name; }))
      return e.count(sample.*name);
    auto offset = reinterpret_cast<const char *>(&(sample.*name)) - reinterpret_cast<const char *>(&sample);
    return e.loadCount(e.at(e.argument(1, "record"), offset), 4);
  }

  Value *pointerField(uint32_t RegionRecord::*name) { return e.CreatePtrAdd(data, field(name)); }

  /// A shifted row holds other states in its upper bits. Shift instructions ignore them, so this costs nothing there.
  Value *narrow(Value *held) { return shape.shifts ? e.CreateAnd(held, 63) : held; }

  Value *isOutside(Value *held) { return e.CreateICmpEQ(narrow(held), outside); }

  /// Moves `state` over a word. Returns the change to its cells, if the region rewrites.
  Value *takeWord(const Rows &rows, Value *word) {
    Value *offset = rows.offsetOfWord ? e.loadCount(e.CreateGEP(e.getInt16Ty(), rows.offsetOfWord, word), 2)
                                      : e.CreateMul(word, rows.bytesEach);
    Value *row = e.CreatePtrAdd(rows.first, offset), *current = narrow(e.get(state));
    e.set(state, shape.shifts
                     ? e.CreateLShr(e.loadCount(row, 8), current)
                     : e.loadCount(e.CreateGEP(e.getIntNTy(8 * shape.stateBytes), row, current), shape.stateBytes));
    if (!shape.rewrites)
      return nullptr;
    llvm::Type *type = e.getIntNTy(8 * rows.cells);
    Value *slot = e.CreateGEP(shape.shifts ? e.getInt8Ty() : type, e.CreatePtrAdd(row, changesInRow), current);
    return e.CreateAlignedLoad(type, slot, llvm::Align(1));
  }

  /// Goes to `exit`, in the state `before`, if the region has ended since then.
  void undoIfOutside(Value *before, BasicBlock *exit) {
    Value *reached = e.get(state);
    e.set(state, before);
    e.leaveIf(isOutside(reached), exit);
    e.set(state, reached);
  }

  Value *nth(Value *buffer, Value *index, unsigned bytes) {
    return e.CreatePtrAdd(buffer, e.CreateMul(index, e.count(bytes)));
  }

  Value *groupAhead(Value *index) {
    return e.span(head, direction, e.CreateAdd(e.get(done), e.CreateMul(index, e.count(groupCells))), groupCells);
  }

  /// Bytes from one packed word to the next.
  unsigned wordStride() const { return shape.packsBits ? 1 : words.cells; }
  unsigned packedBytes(unsigned cells) const { return cells / words.cells * wordStride(); }

  Value *pack(Value *cellClasses) {
    if (shape.packsBits)
      return vectors.toBits(e.CreateIsNotNull(cellClasses));
    // A word ends up in the low sixteen bits of its cells, so all arithmetic can be of that width, the cheapest.
    Value *packed = cellClasses;
    for (auto [round, radix] : llvm::enumerate(radices)) {
      unsigned cells = 2 << round;
      Value *pairs = e.CreateBitCast(packed, llvm::FixedVectorType::get(e.getIntNTy(8 * cells), vectors.lanes / cells));
      Value *high = e.CreateBitCast(e.CreateLShr(pairs, 4 * cells), radix->getType());
      packed = e.CreateAdd(e.CreateBitCast(cells == 2 ? e.CreateAnd(pairs, 0xff) : pairs, radix->getType()),
                           e.CreateMul(high, radix));
    }
    return packed;
  }

  void takeWords(Value *packed, Value *changes) {
    unsigned count = groupCells / words.cells, unrolled = std::min(count, unrolling);
    auto takeSeveral = [&](Value *turn) {
      for (unsigned offset = 0; offset < unrolled; ++offset) {
        Value *index = e.CreateAdd(e.CreateMul(turn, e.count(unrolled)), e.count(offset));
        if (direction < 0)
          index = e.CreateSub(e.count(count - 1), index);
        if (Value *change = takeWord(words, e.loadCount(nth(packed, index, wordStride()), std::min(wordStride(), 2U))))
          e.CreateStore(change, nth(changes, index, words.cells));
      }
    };
    if (count == unrolled)
      takeSeveral(e.count(0));
    else
      e.repeat("words", e.count(count / unrolled), [&](Value *turn, BasicBlock *) { takeSeveral(turn); });
  }

  /// Goes to `stop` if a cell has no class.
  void packGroup(Value *cells, Value *packed, BasicBlock *stop) {
    Value *strangers = nullptr;
    for (unsigned first = 0; first < groupCells; first += vectors.lanes) {
      Value *symbols = vectors.clamp(vectors.load(e.at(cells, first)));
      Value *classes = vectors.lookUp(classOf, e.unit.machine.symbols.size() + 1, symbols);
      Value *flags = e.CreateICmpEQ(classes, vectors.splat(Transducer::noClass));
      strangers = strangers ? e.CreateOr(strangers, flags) : flags;
      e.CreateStore(pack(classes), e.at(packed, packedBytes(first)));
    }
    e.leaveIf(vectors.anySet(strangers), stop);
  }

  void rewriteGroup(Value *cells, Value *changes) {
    for (unsigned first = 0; first < groupCells; first += vectors.lanes) {
      Value *place = e.at(cells, first);
      vectors.store(e.CreateXor(vectors.load(place), vectors.load(e.at(changes, first))), place);
    }
  }

  /// Each stage runs over a whole batch, so that none waits for the stores of the one before. Batches grow, so that a
  /// short run packs little in vain.
  void takeBatches() {
    llvm::Type *buffer = llvm::ArrayType::get(vectors.type, largestBatch * groupCells / vectors.lanes);
    Value *packed = e.scratch(buffer, "words"), *changes = e.scratch(buffer, "changes");
    Variable batch = e.variable(e.count(1), "batch");
    e.loop("batches", [&](BasicBlock *exit) {
      Value *whole = e.CreateUDiv(e.CreateSub(limit, e.get(done)), e.count(groupCells));
      Value *ready = e.repeat("pack", e.smaller(e.get(batch), whole), [&](Value *index, BasicBlock *stop) {
        packGroup(groupAhead(index), nth(packed, index, packedBytes(groupCells)), stop);
      });
      Value *taken = e.repeat("look.up", ready, [&](Value *index, BasicBlock *stop) {
        Value *before = e.get(state);
        takeWords(nth(packed, index, packedBytes(groupCells)), nth(changes, index, groupCells));
        undoIfOutside(before, stop);
      });
      if (shape.rewrites)
        e.repeat("rewrite", taken,
                 [&](Value *index, BasicBlock *) { rewriteGroup(groupAhead(index), nth(changes, index, groupCells)); });
      e.add(done, e.CreateMul(taken, e.count(groupCells)));
      e.leaveIf(e.CreateICmpNE(taken, e.get(batch)), exit);
      e.set(batch, e.smaller(e.CreateShl(taken, 1), e.count(largestBatch)));
    });
  }

  void takeCell(const Rows &single, BasicBlock *exit) {
    e.leaveIf(e.CreateICmpEQ(e.get(done), limit), exit);
    Value *pointer = e.span(head, direction, e.get(done)), *cell = e.CreateLoad(e.cellType(), pointer);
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
  int direction;
  RegionShape shape;
  Members members;
  Value *data, *classOf, *outside, *changesInRow;
  Rows words;
  /// How many words there are of one cell, of two and of four.
  llvm::SmallVector<Value *> radices;
  Value *head = nullptr, *limit = nullptr;
  Variable state = nullptr, done = nullptr;
};

/// Where a state finds its region.
struct Home {
  /// The kernels count from 1, so that 0 is none.
  uint16_t kernel, place;
  uint32_t record;
};

template <class T>
Value *arrayOf(Unit &unit, const std::vector<T> &items, const llvm::Twine &name) {
  const auto *bytes = reinterpret_cast<const uint8_t *>(items.data());
  return unit.array(std::vector(bytes, bytes + items.size() * sizeof(T)), name);
}

} // namespace

Function *lowerRegions(Unit &unit, int direction) {
  RegionData data(unit.machine, direction);
  if (data.byShape.empty())
    return nullptr;
  Value *bytes = unit.array(data.bytes, "strides");
  std::vector<Function *> kernels;
  std::vector<RegionRecord> records;
  std::vector<Home> homes(unit.machine.states.size());
  for (const auto &[shape, members] : data.byShape) {
    kernels.push_back(RegionEmitter(unit, direction, shape, members, bytes).emit());
    for (const auto &[region, record] : members) {
      for (auto [place, id] : llvm::enumerate(region->states))
        homes[id] = {uint16_t(kernels.size()), uint16_t(place), uint32_t(records.size() * sizeof record)};
      records.push_back(record);
      unit.tally.mostClasses = std::max(unit.tally.mostClasses, record.classes);
    }
    unit.tally.fewestWordCells = std::min(unit.tally.fewestWordCells, shape.cells);
  }
  unit.tally.regions += records.size();

  Emitter e(unit, Emitter::declare(unit, direction > 0 ? "regions.right" : "regions.left", 1, 1));
  Value *registers = e.argument(0, "registers"), *budget = e.argument(1, "budget");
  Value *home = e.CreatePtrAdd(arrayOf(unit, homes, "homes"),
                               e.CreateMul(e.loadCount(e.stateField(registers), 4), e.count(sizeof(Home))));
  Value *chosen = e.loadCount(e.at(home, offsetof(Home, kernel)), 2);
  Value *place = e.loadCount(e.at(home, offsetof(Home, place)), 2);
  Value *record = e.CreatePtrAdd(arrayOf(unit, records, "regions"), e.loadCount(e.at(home, offsetof(Home, record)), 4));
  for (auto [index, kernel] : llvm::enumerate(kernels))
    e.ifThen(e.CreateICmpEQ(chosen, e.count(index + 1)), "shape",
             [&] { e.CreateRet(e.CreateCall(kernel, {registers, record, budget, place})); });
  e.CreateRet(e.count(0));
  return e.finish();
}

} // namespace tmc::codegen
