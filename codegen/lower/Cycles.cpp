// Seen in its direction of travel, a cycle is a carriage of context cells that eats one period of cells in front of it
// and leaves another behind:
//
//   context eaten eaten eaten ...    becomes    laid laid laid context ...
//
// So n turns are a scan for `eaten`, a fill with `laid`, and a store of the context. The cycles are data, and one
// kernel for each direction runs them all.
#include "codegen/lower/Cycles.h"

#include "codegen/lower/Vectors.h"
#include "ir/Limits.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::codegen {
namespace {

constexpr unsigned widest = ir::limits::cycleFootprint;

struct Record {
  /// What the tape holds from the start of the context if the cycle repeats for a while, in memory order.
  uint8_t signature[2 * widest];
  /// In the direction of travel.
  uint8_t eaten[widest], laid[widest], context[widest];
  /// `behind` counts the cells from the start of the context to the head, and `stride` the whole periods in a vector.
  uint8_t behind, period, contextCells, stride, rewrites, unused;
  uint16_t steps;
};

Record describe(ir::Cycle cycle, unsigned lanes) {
  unsigned width = cycle.before.size(), period = std::abs(cycle.shift), contextCells = width - period;
  Record record{};
  record.behind = cycle.shift > 0 ? -cycle.first : cycle.first + width - 1;
  record.period = period;
  record.contextCells = contextCells;
  record.stride = lanes / period * period;
  record.rewrites = cycle.before != cycle.after;
  record.steps = cycle.steps;
  if (cycle.shift < 0) {
    std::ranges::reverse(cycle.before);
    std::ranges::reverse(cycle.after);
  }
  std::copy_n(cycle.before.begin(), contextCells, record.context);
  std::copy_n(cycle.before.begin() + contextCells, period, record.eaten);
  std::copy_n(cycle.after.begin(), period, record.laid);
  for (unsigned cell = 0; cell < sizeof record.signature; ++cell)
    record.signature[cell] = cell < contextCells ? record.context[cell] : record.eaten[(cell - contextCells) % period];
  if (cycle.shift < 0)
    std::ranges::reverse(record.signature);
  return record;
}

class CycleEmitter {
public:
  CycleEmitter(Unit &unit, int direction)
      : e(unit, Emitter::declare(unit, direction > 0 ? "cycles.right" : "cycles.left", 1, 1)), vectors(e),
        direction(direction), registers(e.argument(0, "registers")), budget(e.argument(1, "budget")) {}

  /// The records of state s are those from byte `bounds[2s]` to `bounds[2s + 1]`.
  Function *emit(Value *records, Value *allBounds) {
    Value *bounds = e.CreateGEP(e.getInt64Ty(), allBounds, e.loadCount(e.stateField(registers), 4));
    Value *end = e.loadCount(e.at(bounds, 4), 4);
    head = e.CreateLoad(e.getPtrTy(), e.headField(registers, 0), "head");
    Variable next = e.variable(e.loadCount(bounds, 4), "next");
    e.loop("candidates", [&](BasicBlock *exit) {
      e.leaveIf(e.CreateICmpEQ(e.get(next), end), exit);
      record = e.CreatePtrAdd(records, e.get(next), "record");
      start = e.span(head, -direction, field(offsetof(Record, behind)));
      e.ifThen(matchesSignature(), "repeats", [&] { e.CreateRet(runCycle()); });
      e.add(next, e.count(sizeof(Record)));
    });
    e.CreateRet(e.count(0));
    return e.finish();
  }

private:
  Value *field(size_t offset, unsigned bytes = 1) { return e.loadCount(e.at(record, offset), bytes); }

  Value *matchesSignature() {
    constexpr unsigned cells = sizeof(Record::signature);
    auto load = [&](Value *pointer) {
      return e.CreateAlignedLoad(llvm::FixedVectorType::get(e.getInt8Ty(), cells), pointer, llvm::Align(1));
    };
    Value *differs = e.CreateICmpNE(load(e.span(start, direction, e.count(0), cells)), load(record));
    return e.CreateIsNull(e.CreateBitCast(differs, e.getIntNTy(cells)));
  }

  /// A vector of the first `period` cells at this offset of the record, over and over.
  Value *pattern(size_t offset, Value *period) {
    std::vector<uint8_t> phases;
    for (unsigned length = 1; length <= widest; ++length)
      for (unsigned lane = 0; lane < vectors.lanes; ++lane)
        phases.push_back((direction > 0 ? lane : vectors.lanes - 1 - lane) % length);
    Value *row = e.CreateMul(e.CreateSub(period, e.count(1)), e.count(vectors.lanes));
    return vectors.lookUp(e.at(record, offset), widest,
                          vectors.load(e.CreatePtrAdd(e.unit.array(phases, "phases"), row)));
  }

  Value *vectorAt(Value *origin, Value *distance) { return e.span(origin, direction, distance, vectors.lanes); }

  /// The turns that the budget and the wall allow.
  Value *mostTurns(Value *period, Value *steps) {
    Value *turns = e.CreateUDiv(budget, steps);
    if (!e.unit.machine.wall)
      return turns;
    Value *wall = e.loadWall(registers, 0);
    if (direction > 0)
      return e.CreateSelect(e.CreateICmpUGE(start, wall), turns, e.count(0));
    // The context and the head both end up clear of the wall.
    Value *clear = e.CreateBinaryIntrinsic(llvm::Intrinsic::usub_sat, e.cellsToWall(start, wall), e.count(widest));
    return e.smaller(turns, e.CreateUDiv(clear, period));
  }

  /// How many cells from `origin` follow the pattern, up to `limit`.
  Value *scan(Value *origin, Value *periods, Value *stride, Value *limit) {
    Variable done = e.variable(e.count(0), "scanned");
    Value *differs = nullptr;
    e.loop("scan", [&](BasicBlock *exit) {
      differs = e.CreateICmpNE(vectors.load(vectorAt(origin, e.get(done))), periods);
      e.leaveIf(vectors.anySet(differs), exit);
      Value *next = e.CreateAdd(e.get(done), stride);
      e.leaveIf(e.CreateICmpUGE(next, limit), exit);
      e.set(done, next);
    });
    return e.smaller(e.CreateAdd(e.get(done), vectors.firstSet(differs, direction)), limit);
  }

  void storeFirst(Value *count, Value *cells, Value *pointer) {
    vectors.store(e.CreateSelect(vectors.lanesBefore(count, direction), cells, vectors.load(pointer)), pointer);
  }

  void fill(Value *periods, Value *stride, Value *cells) {
    Variable done = e.variable(e.count(0), "filled");
    e.loop("fill", [&](BasicBlock *exit) {
      e.leaveIf(e.CreateICmpUGT(e.CreateAdd(e.get(done), e.count(vectors.lanes)), cells), exit);
      vectors.store(periods, vectorAt(start, e.get(done)));
      e.add(done, stride);
    });
    storeFirst(e.CreateSub(cells, e.get(done)), periods, vectorAt(start, e.get(done)));
  }

  Value *runCycle() {
    Value *period = field(offsetof(Record, period)), *steps = field(offsetof(Record, steps), 2);
    Value *stride = field(offsetof(Record, stride)), *contextCells = field(offsetof(Record, contextCells));
    Value *matching = scan(e.span(start, direction, contextCells), pattern(offsetof(Record, eaten), period), stride,
                           e.CreateMul(mostTurns(period, steps), period));
    Value *turns = e.CreateUDiv(matching, period, "turns"), *cells = e.CreateMul(turns, period);
    e.ifThen(e.CreateIsNotNull(field(offsetof(Record, rewrites))), "rewrite", [&] {
      fill(pattern(offsetof(Record, laid), period), stride, cells);
      storeFirst(contextCells, pattern(offsetof(Record, context), e.count(widest)), vectorAt(start, cells));
    });
    e.CreateStore(e.span(head, direction, cells), e.headField(registers, 0));
    return e.CreateMul(turns, steps);
  }

  Emitter e;
  Vectors vectors;
  int direction;
  Value *registers, *budget, *head = nullptr, *record = nullptr, *start = nullptr;
};

} // namespace

Function *lowerCycles(Unit &unit, int direction) {
  std::vector<uint8_t> records;
  std::vector<uint32_t> bounds;
  // The states of a generated machine repeat the same few lists.
  llvm::StringMap<uint32_t> startOfList;
  for (const ir::State &state : unit.machine.states) {
    std::vector<uint8_t> list;
    for (const ir::Cycle &cycle : state.cycles)
      if (cycle.shift * direction > 0)
        llvm::append_range(
            list, std::bit_cast<std::array<uint8_t, sizeof(Record)>>(describe(cycle, unit.target.vectorBytes())));
    auto [start, isNew] = startOfList.try_emplace(llvm::toStringRef(list), records.size());
    if (isNew)
      llvm::append_range(records, list);
    bounds.push_back(start->second);
    bounds.push_back(start->second + list.size());
    unit.tally.cycles += list.size() / sizeof(Record);
  }
  if (records.empty())
    return nullptr;
  // A look-up loads a whole vector from a pattern.
  records.resize(records.size() + unit.target.vectorBytes());
  return CycleEmitter(unit, direction).emit(unit.array(records, "cycles"), unit.array(bounds, "cycles.of.state"));
}

} // namespace tmc::codegen
