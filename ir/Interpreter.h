// The reference interpreter: slow and obviously right. It follows edges one by one and ignores what passes found.
#pragma once

#include "ir/Machine.h"

#include <map>

namespace tmc::ir {

/// Whether the machine takes only its own symbols as input, and this has another character.
bool refusesInput(const Machine &machine, std::u32string_view input);
constexpr const char *refusedInput = "the input has a character that is no symbol of this machine";

/// The edge that `state` takes on reading `seen`, or null.
const Edge *selectEdge(const State &state, llvm::ArrayRef<Symbol> seen);

struct Tape {
  Position head;
  /// The non-blank cells.
  std::map<Position, Symbol> cells;

  Symbol at(const Position &position) const;
  void set(const Position &position, Symbol symbol);
};

/// A run of a machine, which must outlive it. A copy is a snapshot.
class Interpreter {
public:
  Interpreter(const Machine &machine, std::u32string_view input);
  /// For the tapes after the first, before any step.
  void layInput(std::u32string_view input, unsigned tape);

  /// The edge that the next step takes, or null if the run has ended.
  const Edge *nextEdge() const;
  /// Takes the next edge and returns it, or returns null if the run has ended.
  const Edge *step();
  /// Takes an edge of its state that matches.
  void take(const Edge &edge);
  /// The symbol under each head.
  llvm::SmallVector<Symbol> seen() const;
  bool isOffTape() const;
  /// Also knows the input characters that the machine never names.
  const std::string &spelling(Symbol symbol) const { return spellings[symbol]; }

  StateId state;
  uint64_t steps = 0;
  std::vector<Tape> tapes;
  /// If set, which of its state's edges each step takes: the path that a search reported.
  const std::vector<uint32_t> *path = nullptr;

private:
  void applyFill(const Fill &fill, Position &position, unsigned dimension);

  const Machine *machine;
  std::vector<std::string> spellings;
};

} // namespace tmc::ir
