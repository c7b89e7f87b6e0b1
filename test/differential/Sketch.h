// A random machine under construction, and inputs for it.
#pragma once

#include "ir/Machine.h"
#include "test/differential/Random.h"

namespace tmc::differential {

/// A machine is put together from gadgets: groups of states that loop among themselves in some way.
class Sketch {
public:
  static constexpr uint64_t usualLongestRun = 130'000;

  explicit Sketch(uint64_t seed) : random(seed) {}

  /// Adds symbols until there are `count`.
  void nameSymbols(unsigned count);
  /// States that do anything at all, one symbol to an edge.
  void addTable(unsigned states);
  /// States whose edges read overlapping sets.
  void addWildcards(unsigned states);
  void addSweep(int direction);
  void addCycle(int direction);
  void addRegion(int direction, unsigned states);
  /// A sweep, a cycle or a small region.
  void addLoop(int direction);
  /// Passes over several tapes, whose heads move together.
  void addLockstep(unsigned passes);
  /// Steps to the left that the machine takes once, at the end of its input.
  void addRetreat(unsigned steps);

  // Whole machines whose steps far outnumber their cells.
  /// Sweeps that keep their cells, and turn at blanks and at some of the last `marks` symbols, where they write.
  void addMarkedSweeps(unsigned sweeps, ir::Symbol marks);
  /// A head on a plane that turns by what it reads, in one of several moods.
  void addTurmite(unsigned moods);
  /// A small table that widens a blank tape ever more slowly.
  void addBouncer(unsigned states);
  /// Turns x into (ax + b) / c in unary, again and again, where b depends on x mod c.
  void addCollatz();

  /// Gives each state that has no last resort a way to some other gadget, or now and then to an end.
  void connect();

  /// Lays cells as the head comes to them, so that it stays in each gadget for about `stay` cells.
  void addSteeredInput(size_t cells, unsigned stay);
  void addRandomInput(size_t cells);
  /// Random letters, with few of the last `marks` symbols among them.
  void addMarkedInput(size_t cells, ir::Symbol marks);
  /// Short words many times over, with a little noise between them.
  void addPeriodicInput(unsigned stretches);
  /// Now and then adds a first content of the tape, or a rule for reading the input.
  void varyInputFormat();

  Random random;
  ir::Machine machine;
  std::vector<std::u32string> inputs;
  /// How many characters the inputs draw on besides the machine's symbols.
  unsigned unnamedCharacters = 0;
  /// The moves that `addTable`, `addWildcards` and `connect` choose from.
  std::vector<ir::Move> moves{{-1}, {1}, {-1}, {1}, {0}};
  /// The step limit of the first input. The others get less.
  uint64_t longestRun = usualLongestRun;

private:
  /// Returns the first of the new states.
  ir::StateId addGadget(unsigned states);
  void addEdge(ir::StateId from, ir::Action action, ir::StateId to);
  void addPass(ir::StateId id, llvm::ArrayRef<int> directions, unsigned key);
  void addMarkedSweep(ir::StateId id, llvm::ArrayRef<int> directions, ir::Symbol marks);
  /// Adds states that write `count` cells on their way, and then go to `next`. Returns the first.
  ir::StateId addWriter(ir::Symbol symbol, unsigned count, int direction, ir::StateId next);

  ir::Symbol someSymbol() { return random.below(machine.symbols.size()); }
  ir::Symbol someLetter() { return 1 + random.below(machine.symbols.size() - 1); }
  ir::SymbolSet someSet();
  /// Keeps, fills or maps.
  ir::Action someAction(ir::SymbolSet read, ir::Move move);
  ir::Symbol someInputSymbol();
  ir::Symbol steer(ir::StateId id, bool stays);
  char32_t characterOf(ir::Symbol symbol) const;

  std::vector<ir::StateId> gadgetOf, gadgets;
};

} // namespace tmc::differential
