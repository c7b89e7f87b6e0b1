// Three rounds, each of which relies on those before it: the machine's shape, its parts, and what passes claim.
#include "ir/verify/Verifier.h"

#include "ir/Limits.h"
#include "ir/Unicode.h"
#include "ir/text/Syntax.h"
#include "ir/verify/Checker.h"
#include "ir/verify/Claims.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringSet.h>
#include <llvm/Support/MathExtras.h>

namespace tmc::ir {
namespace {

bool isWithin(int64_t value, int64_t magnitude) { return value >= -magnitude && value <= magnitude; }

bool isUtf8(std::string_view text) { return llvm::isASCII(text) || decodeUtf8(text); }

class PartChecker : public Checker {
public:
  using Checker::Checker;

  std::vector<Problem> run() {
    checkShape();
    if (problems.empty())
      checkParts();
    return std::move(problems);
  }

private:
  void requireCount(size_t count, size_t limit, std::string_view what) {
    at(what);
    require(count >= 1 && count <= limit, "a machine has 1 to {} {}, not {}", limit, what, count);
  }
  void requireSymbols(llvm::ArrayRef<Symbol> symbols) {
    for (Symbol symbol : symbols)
      require(symbol < machine.symbols.size(), "there is no symbol number {}", symbol);
  }
  void requireLine(std::string_view what) {
    require(machine.dimensions == 1, "{} needs a tape of one dimension", what);
  }

  void checkShape() {
    requireCount(machine.tapes, limits::tapes, "tapes");
    requireCount(machine.dimensions, limits::dimensions, "dimensions");
    require(machine.tapes <= 1 || machine.dimensions <= 1, "a machine of several dimensions has a single tape");
    requireCount(machine.symbols.size(), limits::symbols, "symbols");
    requireCount(machine.states.size(), limits::states, "states");
    require(machine.edgeCount() <= limits::rules, "a machine has at most {} rules", limits::rules);
  }

  void checkParts() {
    at("name");
    require(isUtf8(machine.name), "the name of the machine is not valid UTF-8");
    checkSymbols();
    at("start");
    requireState(machine.start);
    at("search");
    require(machine.goal.value_or(Verdict::Halt) <= Verdict::Accept, "a search is for 'accept' or 'halt'");
    checkWall();
    checkFills();
    checkInput();
    checkDisplay();
    for (auto [index, key] : llvm::enumerate(machine.keys)) {
      at("key", index);
      require(isUtf8(key.name), "the name of a key is not valid UTF-8");
      requireState(key.state);
    }
    for (const State &state : machine.states) {
      at(state.location);
      require(isUtf8(state.name), "the name of a state is not valid UTF-8");
      for (const Edge &edge : state.edges)
        checkEdge(edge);
      checkAlternatives(state);
    }
  }

  void checkSymbols() {
    at("symbols");
    llvm::StringSet<> seen;
    for (const std::string &symbol : machine.symbols) {
      std::string quoted = syntax::cite(symbol);
      require(seen.insert(symbol).second, "symbol {} is listed twice", quoted);
      if (require(!symbol.empty() && isUtf8(symbol), "symbol {} is empty or not valid UTF-8", quoted))
        require(machine.dimensions > 1 || singleCharacter(symbol), "on a line a symbol is one character, not {}",
                quoted);
    }
  }

  void checkWall() {
    if (!machine.wall)
      return;
    at("wall");
    requireLine("a wall");
    require(machine.wall->lastCell <= 0 && isWithin(machine.wall->lastCell, limits::firstCells),
            "a wall stands between cells -{} and 0", limits::firstCells);
  }

  void checkFills() {
    // A line is stored without gaps, so a distant cell costs as much as all those on the way to it.
    int64_t reach = machine.dimensions == 1 ? limits::firstCells : limits::coordinate;
    uint64_t covered = 0;
    for (auto [index, fill] : llvm::enumerate(machine.fills)) {
      at("fill", index);
      requireSymbols(fill.symbol);
      auto isNear = [&](int64_t coordinate) { return isWithin(coordinate, reach); };
      if (!require(fill.low.size() == machine.dimensions && fill.high.size() == machine.dimensions,
                   "a corner of a fill needs {} coordinates", machine.dimensions) ||
          !require(llvm::all_of(fill.low, isNear) && llvm::all_of(fill.high, isNear),
                   "first cells lie at most {} from the origin", reach))
        continue;
      require(!machine.wall || fill.low[0] >= machine.wall->lastCell, "this fill reaches left of the wall");
      uint64_t cells = 1;
      for (auto [low, high] : llvm::zip(fill.low, fill.high))
        cells = llvm::SaturatingMultiply<uint64_t>(cells, std::max<int64_t>(high - low, 0));
      covered = llvm::SaturatingAdd(covered, cells);
      if (!require(covered <= limits::firstCells, "fills cover at most {} cells", limits::firstCells))
        return;
    }
  }

  void checkInput() {
    const InputFormat &input = machine.input;
    at("input");
    require(isUtf8(input.text), "the machine's own input is not valid UTF-8");
    at("input-blanks");
    require(llvm::all_of(input.blanks, syntax::isCharacter), "a blank of the input is no Unicode character");
    if (input.headMarker) {
      at("input-head-marker");
      requireLine("a head marker");
      require(syntax::isCharacter(*input.headMarker), "the head marker is no Unicode character");
    }
    if (input.terminator) {
      at("input-terminator");
      requireLine("a terminator");
      requireSymbols(*input.terminator);
    }
  }

  void checkDisplay() {
    at("view");
    require(machine.display.view.size() <= machine.dimensions, "the view has more axes than the tape has dimensions");
    for (const Display::Axis &axis : machine.display.view)
      require(isWithin(axis.coordinate, limits::coordinate), "a view lies at most {} from the origin",
              limits::coordinate);
    for (auto [index, color] : llvm::enumerate(machine.display.colors)) {
      at("color", index);
      require(std::max(color.primary, color.secondary.value_or(0)) <= 0xffffff, "a colour is at most 0xffffff");
    }
  }

  void checkAlternatives(const State &state) {
    for (const Edge &edge : state.edges)
      if (edge.alternative) {
        at(edge.location);
        require(&edge != state.edges.data(), "an alternative needs an edge before it");
        require(machine.isNondeterministic(), "an alternative needs the attribute 'search accept' or 'search halt'");
      }
  }

  void checkEdge(const Edge &edge) {
    at(edge.location);
    requireState(edge.target);
    require(edge.actions.size() == machine.tapes, "this edge acts on {} tapes, but the machine has {}",
            edge.actions.size(), machine.tapes);
    int64_t reach = machine.dimensions == 1 ? 1 : limits::moveDistance;
    for (const Action &action : edge.actions) {
      require(!action.read.isEmpty(), "this edge reads an empty set of symbols");
      requireSymbols(action.read.listed());
      requireSymbols(action.write);
      require(!action.maps() || (!action.read.isComplement() && action.write.size() == action.read.listed().size()),
              "a list of symbols to write needs an equally long list to read");
      require(action.move.size() == machine.dimensions, "a move needs an entry for each dimension: {}, not {}",
              machine.dimensions, action.move.size());
      for (int32_t distance : action.move)
        require(isWithin(distance, reach), "a move goes at most {} in one dimension, not {}", reach, distance);
    }
  }
};

} // namespace

std::vector<Problem> verify(const Machine &machine) {
  std::vector<Problem> problems = PartChecker(machine).run();
  return problems.empty() ? verifyClaims(machine) : problems;
}

} // namespace tmc::ir
