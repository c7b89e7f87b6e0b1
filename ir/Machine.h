// The state graph that every dialect is translated to, and that the passes rewrite.
#pragma once

#include "ir/SymbolSet.h"

#include <optional>
#include <string>
#include <vector>

namespace tmc::ir {

using StateId = uint32_t;

/// A byte offset into the decoded source. It serves diagnostics and the debugger, and is no part of the IR text.
using Location = uint32_t;
constexpr Location nowhere = ~Location{0};

/// One entry for each dimension.
using Move = llvm::SmallVector<int32_t, 2>;
using Position = llvm::SmallVector<int64_t, 2>;

/// What an edge does on one tape.
struct Action {
  SymbolSet read;
  /// Empty keeps the symbol and one entry sets it. Otherwise it maps: an entry for each of `read.listed()`.
  llvm::SmallVector<Symbol, 2> write;
  /// On a line, -1, 0 or 1.
  Move move;

  bool keeps() const { return write.empty(); }
  bool maps() const { return write.size() > 1; }
  bool moves() const;
  Symbol written(Symbol seen) const;
  /// Whether some symbol that it reads is replaced by another.
  bool changesSymbol() const;
  /// The same action on a subset of what it reads.
  Action narrowedTo(SymbolSet subset) const;
  bool operator==(const Action &) const = default;
};

struct Edge {
  /// One for each tape.
  llvm::SmallVector<Action, 1> actions;
  StateId target = 0;
  Location location = nowhere;
  /// `--break` and the debugger pause after this edge.
  bool breakpoint = false;
  /// The configuration is printed after this edge.
  bool prints = false;
  /// A self-loop that may be taken many cells at a time. It moves, does not print, changes nothing under a resting
  /// head, and overlaps no earlier edge.
  bool sweep = false;
  /// It ties with the edge before it. Where the first edge that matches ties with others that match, a search follows
  /// them all. Only in a nondeterministic machine.
  bool alternative = false;

  bool matches(llvm::ArrayRef<Symbol> seen) const;
  bool overlaps(const Edge &other) const;
  /// Whether it matches whatever is read.
  bool isFallback() const;
  bool movesLike(const Edge &other) const;
};

/// Where a decision leads.
struct Choice {
  enum Kind : uint8_t { Stuck, Edge, Test } kind = Stuck;
  /// Into State::edges or State::tests.
  uint32_t index = 0;
  bool operator==(const Choice &) const = default;
};

/// A node of a decision tree: a look at one tape.
struct Test {
  struct Case {
    /// Never a complement, and disjoint from the other cases.
    SymbolSet symbols;
    Choice next;
    bool operator==(const Case &) const = default;
  };
  unsigned tape = 0;
  std::vector<Case> cases;
  Choice otherwise;
  bool operator==(const Test &) const = default;
};

/// A path of `steps` edges from a state back to it, which finds `before` in its footprint on the tape, leaves `after`
/// there and moves the head by `shift`. Where the footprint overlaps its shifted self, `after` agrees with `before`, so
/// the path repeats for as long as the cells ahead do. Only on a single line.
struct Cycle {
  int32_t shift = 0;
  uint32_t steps = 0;
  /// The footprint's first cell, relative to the head. The footprint holds exactly the cells that the path reads.
  int32_t first = 0;
  std::vector<Symbol> before, after;
  bool operator==(const Cycle &) const = default;
};

enum class Verdict : uint8_t { Halt, Accept, Reject, NoRule };

struct State {
  /// What results call it. Several states may share a name.
  std::string name;
  /// How a run ends here when no edge matches. A final state is one without edges.
  Verdict verdict = Verdict::Halt;
  /// The first that matches is taken, with its alternatives.
  std::vector<Edge> edges;
  /// The decision tree that picks among the edges of a machine with several tapes, if built. The root is last.
  std::vector<Test> tests;
  std::vector<Cycle> cycles;
  Location location = nowhere;
  /// False if the source only mentions it as a target, so that it may be a misspelling. No part of the IR text.
  bool declared = true;
};

/// States that act as a finite transducer while they take edges that move in `direction`, stay among them and do
/// not print. Only on a single line; a state is in at most one region of each direction.
struct Region {
  int32_t direction = 1;
  std::vector<StateId> states;
};

/// The left end of every tape. Only on lines, and at or left of cell 0.
struct Wall {
  int64_t lastCell = 0;
  /// A move past it leaves the head in place, or is made and ends the run as `off-tape`.
  enum Kind : uint8_t { Stay, Fall } kind = Stay;
};

/// A box of the first tape that holds `symbol` before the input is laid over it. `high` is excluded.
struct Fill {
  Position low, high;
  Symbol symbol = blank;
};

/// How text becomes cells: a character a cell from the origin. With several dimensions, a backslash followed by `n`
/// starts the next row.
struct InputFormat {
  bool upperCase = false;
  /// An input with a character that is no symbol of the machine is refused.
  bool namedOnly = false;
  /// Characters that are read as the blank, besides its own spelling.
  std::u32string blanks;
  /// The first of these puts the head on the next cell; all of them are dropped. Only on lines.
  std::optional<char32_t> headMarker;
  /// Written to the cell after the input. Only on lines.
  std::optional<Symbol> terminator;
  /// The input of a run that is given none.
  std::string text;
};

/// Pressing `name` restarts a halted machine in `state`.
struct Key {
  std::string name;
  StateId state = 0;
};

/// How pictures and the debugger show a tape of several dimensions.
struct Display {
  struct Axis {
    enum Kind : uint8_t { Fixed, X, Y, Z } kind = Fixed;
    int64_t coordinate = 0;
  };
  struct Color {
    enum Part : uint8_t { Cell, Grid, Background, Head } part = Cell;
    /// For Cell: the symbol's spelling, which no rule need name.
    std::string symbol;
    /// 0xRRGGBB.
    uint32_t primary = 0;
    std::optional<uint32_t> secondary;
  };
  /// From dimension 0; empty for the default view.
  std::vector<Axis> view;
  std::optional<bool> grid;
  /// The last one for a part wins.
  std::vector<Color> colors;
};

struct Machine {
  std::string name;
  /// Several tapes are all lines; several dimensions mean a single tape.
  unsigned tapes = 1, dimensions = 1;
  /// Distinct, non-empty UTF-8 spellings, the blank first. On a line each is one character.
  std::vector<std::string> symbols;
  std::vector<State> states;
  StateId start = 0;
  /// If set, a run is a search for the shortest path that ends in this verdict, which is Accept or Halt.
  std::optional<Verdict> goal;

  std::optional<Wall> wall;
  /// Applied in order.
  std::vector<Fill> fills;
  InputFormat input;
  /// Plain output is the cells from 0 up to the first blank, not the whole text.
  bool outputEndsAtBlank = false;
  /// The default of `--max-steps`.
  std::optional<uint64_t> stepLimit;
  std::vector<Key> keys;
  Display display;

  std::vector<Region> regions;
  /// If set, the first head never falls further than this behind the rightmost cell it has reached.
  std::optional<uint32_t> lookback;

  bool isSingleLine() const { return tapes == 1 && dimensions == 1; }
  /// Such a machine cannot be stepped through, and carries nothing that passes find.
  bool isNondeterministic() const { return goal.has_value(); }
  size_t edgeCount() const;
  bool prints() const;
  /// Stands for all the characters that the machine never names.
  Symbol unnamedSymbol() const { return symbols.size(); }
};

} // namespace tmc::ir
