// Three rounds, each of which relies on those before it: the machine's shape, its parts, and what passes claim.
#include "ir/Verifier.h"

#include "ir/DecisionTree.h"
#include "ir/Interpreter.h"
#include "ir/Limits.h"
#include "ir/Lookback.h"
#include "ir/Syntax.h"
#include "ir/Unicode.h"

#include <fmt/core.h>
#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/StringSet.h>
#include <llvm/Support/MathExtras.h>

namespace tmc::ir {
namespace {

bool isWithin(int64_t value, int64_t magnitude) { return value >= -magnitude && value <= magnitude; }

/// The edges of a state so far, indexed by what they read, so that a state of many sweeps is not checked pair by pair.
class EarlierEdges {
public:
  void add(const Edge &edge) {
    all.push_back(&edge);
    for (unsigned tape = 0; tape < edge.actions.size(); ++tape)
      if (const SymbolSet &read = edge.actions[tape].read; read.isComplement())
        readers[{tape, complements}].push_back(&edge);
      else
        for (Symbol symbol : read.listed())
          readers[{tape, symbol}].push_back(&edge);
  }

  bool overlap(const Edge &edge) {
    Groups fewest = {all};
    for (unsigned tape = 0; tape < edge.actions.size(); ++tape)
      if (const SymbolSet &read = edge.actions[tape].read; !read.isComplement())
        if (Groups groups = rivals(tape, read); count(groups) < count(fewest))
          fewest = std::move(groups);
    return llvm::any_of(fewest, [&](llvm::ArrayRef<const Edge *> group) {
      return llvm::any_of(group, [&](const Edge *earlier) { return earlier->overlaps(edge); });
    });
  }

private:
  using Groups = llvm::SmallVector<llvm::ArrayRef<const Edge *>>;
  static constexpr Symbol complements = limits::symbols;

  Groups rivals(unsigned tape, const SymbolSet &read) const {
    Groups groups;
    for (Symbol symbol : llvm::concat<const Symbol>(read.listed(), llvm::ArrayRef(complements)))
      if (auto found = readers.find({tape, symbol}); found != readers.end())
        groups.push_back(found->second);
    return groups;
  }

  static size_t count(const Groups &groups) {
    size_t total = 0;
    for (auto group : groups)
      total += group.size();
    return total;
  }

  llvm::SmallVector<const Edge *> all;
  llvm::SmallDenseMap<std::pair<unsigned, Symbol>, llvm::SmallVector<const Edge *, 1>, 8> readers;
};

class Verifier {
public:
  explicit Verifier(const Machine &machine) : machine(machine) {}

  std::vector<Problem> run() {
    for (auto round : {&Verifier::checkShape, &Verifier::checkParts, &Verifier::checkClaims})
      if (problems.empty())
        (this->*round)();
    return std::move(problems);
  }

private:
  void at(Location location) { place = {location}; }
  void at(std::string_view attribute, size_t occurrence = 0) { place = {nowhere, {}, attribute, occurrence}; }

  template <typename... Args>
  bool require(bool holds, fmt::format_string<Args...> format, Args &&...args) {
    if (!holds && problems.size() < mostProblems) {
      problems.push_back(place);
      problems.back().message = fmt::format(format, std::forward<Args>(args)...);
    }
    return holds;
  }

  void requireCount(size_t count, size_t limit, std::string_view what) {
    at(what);
    require(count >= 1 && count <= limit, "a machine has 1 to {} {}, not {}", limit, what, count);
  }
  bool requireState(StateId id) { return require(id < machine.states.size(), "there is no state number {}", id); }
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
    require(decodeUtf8(machine.name).has_value(), "the name of the machine is not valid UTF-8");
    checkSymbols();
    at("start");
    requireState(machine.start);
    checkWall();
    checkFills();
    checkInput();
    checkDisplay();
    for (auto [index, key] : llvm::enumerate(machine.keys)) {
      at("key", index);
      require(decodeUtf8(key.name).has_value(), "the name of a key is not valid UTF-8");
      requireState(key.state);
    }
    for (const State &state : machine.states) {
      at(state.location);
      require(decodeUtf8(state.name).has_value(), "the name of a state is not valid UTF-8");
      for (const Edge &edge : state.edges)
        checkEdge(edge);
    }
  }

  void checkSymbols() {
    at("symbols");
    llvm::StringSet<> seen;
    for (const std::string &symbol : machine.symbols) {
      std::string quoted = syntax::cite(symbol);
      require(seen.insert(symbol).second, "symbol {} is listed twice", quoted);
      if (require(!symbol.empty() && decodeUtf8(symbol), "symbol {} is empty or not valid UTF-8", quoted))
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
    require(decodeUtf8(input.text).has_value(), "the machine's own input is not valid UTF-8");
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

  void checkClaims() {
    for (StateId id = 0; id < machine.states.size(); ++id) {
      const State &state = machine.states[id];
      checkSweeps(id);
      at(state.location);
      if (!state.tests.empty() && require(machine.tapes > 1, "only a machine of several tapes has tests"))
        require(state.tests == buildDecisionTree(state.edges), "the tests of this state do not follow from its edges");
      for (const Cycle &cycle : state.cycles)
        if (checkWindow(cycle))
          checkPath(cycle, id);
    }
    checkRegions();
    if (machine.lookback) {
      at("lookback");
      if (auto bound = boundLookback(machine); require(bound.has_value(), "this machine has no bound on its lookback"))
        require(*machine.lookback >= *bound, "the lookback of this machine is {}, not {}", *bound, *machine.lookback);
    }
  }

  void checkSweeps(StateId id) {
    llvm::ArrayRef<Edge> edges = machine.states[id].edges;
    while (!edges.empty() && !edges.back().sweep)
      edges = edges.drop_back();
    EarlierEdges earlier;
    for (const Edge &edge : edges) {
      if (edge.sweep) {
        at(edge.location);
        require(edge.target == id, "a sweep must return to its own state");
        require(llvm::any_of(edge.actions, std::mem_fn(&Action::moves)), "a sweep must move");
        require(!edge.prints, "a sweep cannot print");
        for (const Action &action : edge.actions)
          require(action.moves() || !action.changesSymbol(), "a sweep cannot change the symbol under a resting head");
        require(!earlier.overlap(edge), "a sweep cannot overlap an earlier edge");
      }
      earlier.add(edge);
    }
  }

  bool checkWindow(const Cycle &cycle) {
    size_t width = cycle.before.size();
    auto isNamed = [&](Symbol symbol) { return symbol < machine.symbols.size(); };
    return require(machine.isSingleLine(), "a cycle needs a single tape of one dimension") &&
           require(cycle.shift != 0, "a cycle must shift the head") &&
           require(cycle.steps >= 1 && cycle.steps <= limits::cycleSteps, "a cycle takes 1 to {} steps",
                   limits::cycleSteps) &&
           require(width >= 1 && width <= limits::cycleWindow && cycle.after.size() == width,
                   "the window of a cycle has 1 to {} cells, as many after as before", limits::cycleWindow) &&
           require(llvm::all_of(cycle.before, isNamed), "the window of a cycle holds a symbol that does not exist");
  }

  void checkPath(const Cycle &cycle, StateId home) {
    std::vector<Symbol> window = cycle.before;
    int64_t width = window.size(), origin = -int64_t{cycle.first}, head = origin, lowest = head, highest = head;
    StateId state = home;
    for (uint32_t step = 1; step <= cycle.steps; ++step) {
      if (!require(head >= 0 && head < width, "step {} of a cycle reads outside its window", step))
        return;
      lowest = std::min(lowest, head);
      highest = std::max(highest, head);
      const Edge *edge = selectEdge(machine.states[state], window[head]);
      if (!require(edge, "step {} of a cycle finds no edge", step) || !require(!edge->prints, "a cycle cannot print"))
        return;
      window[head] = edge->actions[0].written(window[head]);
      head += edge->actions[0].move[0];
      state = edge->target;
    }
    require(state == home, "a cycle must return to its own state");
    require(lowest == 0 && highest == width - 1, "a cycle must read every cell of its window");
    require(window == cycle.after, "a cycle leaves other symbols than it claims");
    if (!require(head - origin == cycle.shift, "a cycle shifts the head by {}, not {}", head - origin, cycle.shift))
      return;
    bool repeats = true;
    for (int64_t cell = 0; cell < width; ++cell)
      if (int64_t shifted = cell + cycle.shift; shifted >= 0 && shifted < width)
        repeats &= window[shifted] == cycle.before[cell];
    require(repeats, "a cycle must leave what its next turn reads");
  }

  void checkRegions() {
    std::vector<bool> taken(2 * machine.states.size());
    for (auto [index, region] : llvm::enumerate(machine.regions)) {
      at("region", index);
      require(machine.isSingleLine(), "a region needs a single tape of one dimension");
      require(region.direction == 1 || region.direction == -1, "a region moves left or right");
      require(!region.states.empty(), "a region needs a state");
      for (StateId id : region.states) {
        if (!requireState(id))
          continue;
        auto slot = taken[2 * id + (region.direction > 0)];
        require(!slot, "state {} is twice in regions of one direction", syntax::cite(machine.states[id].name));
        slot = true;
      }
    }
  }

  const Machine &machine;
  /// Where the checks have got to.
  Problem place;
  std::vector<Problem> problems;
};

} // namespace

std::vector<Problem> verify(const Machine &machine) { return Verifier(machine).run(); }

} // namespace tmc::ir
