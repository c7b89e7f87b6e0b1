// Every kernel has one shape. A first vector, aligned, ignores the lanes behind the head; then whole groups of vectors
// are taken while nothing stops them; then single vectors, of which the last is partial. Lanes are in the memory order
// of the first tape that moves, so a tape that moves against it is reversed, and a resting one is its cell repeated.
#include "codegen/lower/Sweeps.h"

#include "codegen/image/SweepMap.h"
#include "codegen/lower/Clauses.h"
#include "runtime/Abi.h"

namespace tmc::codegen {
namespace {

constexpr unsigned unrolling = 4;
/// Each kernel of its own costs about two milliseconds to compile.
constexpr size_t mostKernelsBeforeSharing = 6, mostKernels = 48;

using LaneRule = llvm::function_ref<LaneResult(llvm::ArrayRef<Value *> cells)>;

class LoopEmitter {
public:
  LoopEmitter(Emitter &emitter, llvm::ArrayRef<int> directions, LaneRule rule)
      : e(emitter), vectors(emitter), directions(directions), rule(rule) {
    lead = llvm::find_if(directions, [](int direction) { return direction != 0; }) - directions.begin();
    for (unsigned tape = 0; tape < directions.size(); ++tape) {
      heads.push_back(e.argument(tape, "head"));
      resting.push_back(directions[tape] ? nullptr
                                         : e.CreateVectorSplat(vectors.lanes, e.CreateLoad(e.cellType(), heads[tape])));
    }
    limit = e.argument(e.function->arg_size() - 1, "limit");
  }

  Function *emit() {
    Value *lane = e.CreatePtrToInt(heads[lead], e.getInt64Ty());
    if (e.unit.layout.cellBytes > 1)
      lane = e.CreateLShr(lane, llvm::Log2_32(e.unit.layout.cellBytes));
    Value *behind = e.CreateAnd(directions[lead] > 0 ? lane : e.CreateNot(lane), vectors.lanes - 1, "behind");
    done = e.variable(e.CreateNeg(behind), "done");
    takeVector(behind);
    e.loop("groups", [&](BasicBlock *exit) { takeGroup(exit); });
    e.loop("vectors", [&](BasicBlock *) { takeVector(nullptr); });
    e.CreateUnreachable();
    return e.finish();
  }

private:
  struct Slice {
    llvm::SmallVector<Value *> addresses, cells;
    LaneResult result;
  };

  Value *orient(unsigned tape, Value *cells) {
    return directions[tape] == directions[lead] ? cells : e.CreateVectorReverse(cells);
  }

  Slice read(Value *distance) {
    Slice slice{{}, resting, {}};
    for (unsigned tape = 0; tape < heads.size(); ++tape) {
      slice.addresses.push_back(directions[tape] ? e.span(heads[tape], directions[tape], distance, vectors.lanes)
                                                 : nullptr);
      if (directions[tape])
        slice.cells[tape] = orient(tape, vectors.load(slice.addresses[tape]));
    }
    slice.result = rule(slice.cells);
    return slice;
  }

  void write(const Slice &slice, llvm::function_ref<Value *()> chooseLanes) {
    for (unsigned tape = 0; tape < heads.size(); ++tape)
      if (Value *written = slice.result.written[tape]; directions[tape] && written != slice.cells[tape]) {
        if (chooseLanes)
          written = e.CreateSelect(chooseLanes(), written, slice.cells[tape]);
        vectors.store(orient(tape, written), slice.addresses[tape]);
      }
  }

  /// Returns from the kernel unless the sweep goes on past this vector.
  void takeVector(Value *skipped) {
    int direction = directions[lead];
    Value *start = e.get(done);
    Slice slice = read(start);
    Value *end =
        e.smaller(vectors.firstSet(e.CreateNot(slice.result.matches), direction, skipped), e.CreateSub(limit, start));
    write(slice, [&] {
      Value *before = vectors.lanesBefore(end, direction);
      return skipped ? e.CreateAnd(before, e.CreateNot(vectors.lanesBefore(skipped, direction))) : before;
    });
    e.ifThen(e.CreateICmpULT(end, e.count(vectors.lanes)), "stop", [&] { e.CreateRet(e.CreateAdd(start, end)); });
    e.add(done, e.count(vectors.lanes));
  }

  void takeGroup(BasicBlock *exit) {
    Value *start = e.get(done), *end = e.CreateAdd(start, e.count(unrolling * vectors.lanes));
    e.leaveIf(e.CreateICmpUGT(end, limit), exit);
    llvm::SmallVector<Slice> slices;
    Value *matches = nullptr;
    for (unsigned index = 0; index < unrolling; ++index) {
      slices.push_back(read(index ? e.CreateAdd(start, e.count(index * vectors.lanes)) : start));
      matches = matches ? e.CreateAnd(matches, slices.back().result.matches) : slices.back().result.matches;
    }
    e.leaveIf(vectors.anySet(e.CreateNot(matches)), exit);
    for (const Slice &slice : slices)
      write(slice, {});
    e.set(done, end);
  }

  Emitter &e;
  Vectors vectors;
  llvm::ArrayRef<int> directions;
  LaneRule rule;
  unsigned lead;
  llvm::SmallVector<Value *> heads, resting;
  Value *limit;
  Variable done = nullptr;
};

const char *nameOf(int direction) { return direction > 0 ? "right" : direction < 0 ? "left" : "rest"; }

} // namespace

Function *Sweeps::sharedKernel(int direction, bool rewrites) {
  Function *&kernel = sharedKernels[direction > 0][rewrites];
  if (kernel)
    return kernel;
  Emitter e(unit, Emitter::declare(unit, llvm::Twine(rewrites ? "rewrite." : "skip.") + nameOf(direction), 2, 1));
  Vectors vectors(e);
  // Lets the map stay in registers while cells are stored.
  e.function->addParamAttr(1, llvm::Attribute::NoAlias);
  auto rule = [&](llvm::ArrayRef<Value *> cells) -> LaneResult {
    Value *changes = vectors.lookUp(e.argument(1, "map"), unit.machine.symbols.size() + 1, vectors.clamp(cells[0]));
    return {e.CreateICmpNE(changes, vectors.splat(rt::sweepStop)),
            {rewrites ? e.CreateXor(cells[0], changes) : cells[0]}};
  };
  return kernel = LoopEmitter(e, direction, rule).emit();
}

Sweeps::Kernel Sweeps::kernelFor(const ir::State &state, const ir::Edge &edge) {
  llvm::SmallVector<int> directions;
  std::string name = "sweep";
  for (const ir::Action &action : edge.actions) {
    directions.push_back(Layout::contiguousDirection(action.move));
    if (action.moves() && !directions.back())
      return {};
    (name += '.') += nameOf(directions.back());
  }
  std::vector<const ir::Edge *> edges;
  std::vector<ir::Action> actions;
  for (const ir::Edge &other : state.edges)
    if (other.sweep && other.movesLike(edge)) {
      edges.push_back(&other);
      llvm::append_range(actions, other.actions);
    }

  for (const auto &[known, function] : specialised)
    if (known == actions)
      return {function};
  if (specialised.size() >= mostKernelsBeforeSharing)
    if (auto map = buildSweepMap(unit.machine, state, directions[0]))
      return {sharedKernel(directions[0], map->rewrites), unit.array(map->entries, "sweep")};
  std::vector<Clause> clauses = fuseClauses(edges);
  if (specialised.size() >= mostKernels || clauses.empty())
    return {};

  Emitter e(unit, Emitter::declare(unit, name, directions.size(), 1));
  auto rule = [&](llvm::ArrayRef<Value *> cells) { return emitClauses(e, clauses, cells); };
  return {specialised.emplace_back(std::move(actions), LoopEmitter(e, directions, rule).emit()).second};
}

} // namespace tmc::codegen
