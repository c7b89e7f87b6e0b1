// Random machines whose steps far outnumber their cells: the kinds for which some engine does not take every step.
#include "test/differential/Sketch.h"

#include <llvm/ADT/STLExtras.h>

#include <array>

namespace tmc::differential {

using namespace ir;

namespace {

struct Rule {
  uint8_t write, next;
  int8_t move;
};

/// Whether four times the steps make a blank tape about twice as wide.
bool bounces(llvm::ArrayRef<Rule> rules, size_t symbols) {
  constexpr int reach = 128;
  std::array<uint8_t, 2 * reach> tape{};
  int head = reach, low = head, high = head, state = 0, step = 0, width = 0;
  for (int until : {60, 240, 960}) {
    for (; step < until && head >= 0 && head < 2 * reach; ++step) {
      Rule rule = rules[state * symbols + tape[head]];
      tape[head] = rule.write;
      state = rule.next;
      head += rule.move;
      low = std::min(low, head);
      high = std::max(high, head);
    }
    int before = std::exchange(width, high - low);
    if (step < until || width < 4 || width > until / 3 || (before && (2 * width < 3 * before || width > 3 * before)))
      return false;
  }
  return true;
}

} // namespace

void Sketch::addMarkedSweep(StateId id, llvm::ArrayRef<int> directions, Symbol marks) {
  Symbol firstMark = machine.symbols.size() - marks;
  Edge loop{{}, id};
  bool isFirst = true;
  for (int direction : directions) {
    std::vector<Symbol> stops;
    if (direction && (std::exchange(isFirst, false) ? !random.oneIn(30) : random.oneIn(2)))
      stops.push_back(blank);
    for (int count = random.among({0, 1, 1, 2, 5}); count > 0; --count)
      stops.push_back(firstMark + random.below(marks));
    loop.actions.push_back({SymbolSet::allBut(stops), {}, {direction}});
  }
  std::vector<Edge> &edges = machine.states[id].edges;
  // A few also rewrite a letter, or stop at a pair of symbols, or pass a letter in a second state.
  if (random.oneIn(5)) {
    Edge &special = edges.emplace_back(loop);
    for (Action &action : special.actions)
      action.read = SymbolSet::of(someLetter());
    if (random.oneIn(2))
      special.actions[random.below(machine.tapes)].write = {someLetter()};
    else
      special.target = random.below(machine.states.size());
  }
  edges.push_back(loop);
}

void Sketch::addMarkedSweeps(unsigned sweeps, Symbol marks) {
  auto someMark = [&] { return static_cast<Symbol>(machine.symbols.size() - 1 - random.below(marks)); };
  // The way into each tape's text, from the end where its head is. Several tapes begin with a copy.
  std::vector<int> inwards(machine.tapes, 1);
  if (machine.tapes > 1) {
    StateId copy = addGadget(1);
    addPass(copy, inwards, 0);
    inwards.assign(machine.tapes, -1);
    machine.states[copy].edges.push_back({{machine.tapes, Action{SymbolSet::any(), {}, {-1}}}, copy + 1});
  }
  // Each sweep is followed by a state that works on the cell before the one that stopped it.
  StateId first = addGadget(2 * sweeps);
  for (StateId sweep = 0; sweep < sweeps; ++sweep) {
    StateId id = first + 2 * sweep, next = first + 2 * ((sweep + 1) % sweeps);
    size_t mover = random.below(machine.tapes);
    std::vector<int> directions;
    for (auto [tape, direction] : llvm::enumerate(inwards))
      directions.push_back(tape == mover || random.oneIn(2) ? std::exchange(direction, -direction) : 0);
    addMarkedSweep(id, directions, marks);
    Edge turn{{}, id + 1}, work{{}, next}, goOn{{}, random.oneIn(2) ? next : id};
    for (int direction : directions) {
      auto write = [&](bool does) {
        return llvm::SmallVector<Symbol, 2>(does && direction, random.oneIn(8)   ? blank
                                                               : random.oneIn(2) ? someMark()
                                                                                 : someLetter());
      };
      turn.actions.push_back({SymbolSet::any(), write(random.oneIn(2)), {-direction}});
      work.actions.push_back({SymbolSet::any(), write(random.oneIn(2)), {-direction}});
      goOn.actions.push_back({SymbolSet::any(), write(random.oneIn(2)), {direction}});
    }
    goOn.actions[mover].read = SymbolSet::of(someMark());
    if (random.oneIn(2))
      machine.states[id].edges.push_back(goOn);
    machine.states[id].edges.push_back(turn);
    work.prints = random.oneIn(60);
    machine.states[id + 1].edges.push_back(work);
  }
}

void Sketch::addTurmite(unsigned moods) {
  std::vector<Move> headings{{0, -1}, {1, 0}, {0, 1}, {-1, 0}};
  if (random.oneIn(6))
    headings = {{0, -1}, {1, -1}, {1, 0}, {0, 1}, {-1, 1}, {-1, 0}};
  if (random.oneIn(10))
    headings[0] = {random.between(-9, 9), random.between(-9, 9)};
  unsigned count = headings.size(), colours = machine.symbols.size();
  StateId first = addGadget(moods * count);
  bool isAnt = moods == 1 && !random.oneIn(4);
  for (unsigned mood = 0; mood < moods; ++mood)
    for (Symbol colour = 0; colour <= colours; ++colour) {
      unsigned turn = random.oneIn(5) ? random.below(count) : count + random.direction(), next = random.below(moods);
      Symbol write = isAnt ? (colour + 1) % colours : someSymbol();
      for (unsigned heading = 0; heading < count; ++heading) {
        unsigned to = (heading + turn) % count;
        Action action{colour < colours ? SymbolSet::of(colour) : SymbolSet::any(), {write}, headings[to]};
        if (colour == colours && random.oneIn(2))
          action.write.clear();
        if (random.oneIn(20 * moods * count * colours))
          action.move = {0, 0};
        addEdge(first + mood * count + heading, std::move(action), first + next * count + to);
      }
    }
  std::vector<Edge> &edges = machine.states[random.below(machine.states.size())].edges;
  if (random.oneIn(10))
    edges.resize(colours - 1);
  else if (random.oneIn(20))
    edges[someSymbol()].prints = true;
}

void Sketch::addBouncer(unsigned states) {
  size_t symbols = machine.symbols.size();
  std::vector<Rule> rules(states * symbols);
  do
    for (Rule &rule : rules)
      rule = {static_cast<uint8_t>(someSymbol()), static_cast<uint8_t>(random.below(states)),
              static_cast<int8_t>(random.oneIn(40) ? 0 : random.direction())};
  while (!bounces(rules, symbols));
  StateId first = addGadget(states);
  size_t missing = random.below(8 * rules.size());
  for (auto [index, rule] : llvm::enumerate(rules))
    if (index != missing)
      addEdge(first + index / symbols, {SymbolSet::of(index % symbols), {rule.write}, {rule.move}}, first + rule.next);
}

StateId Sketch::addWriter(Symbol symbol, unsigned count, int direction, StateId next) {
  for (; count > 0; --count) {
    StateId id = addGadget(1);
    addEdge(id, {SymbolSet::any(), {symbol}, {direction}}, std::exchange(next, id));
  }
  return next;
}

/// The tape is `spent`, then x's that are left, then y's that have been made. A round takes c x's at a time from one
/// end and adds a y's at the other, and at last turns the y's into x's.
void Sketch::addCollatz() {
  constexpr Symbol x = 1, y = 2;
  int out = random.oneIn(4) ? -1 : 1;
  Symbol spent = random.among({blank, blank, 3});
  unsigned c = random.between(1, 4), a = std::max(1, static_cast<int>(c) + random.among({-1, 0, 1, 1, 2, 3}));
  StateId take = addGadget(c);
  // Crosses x's and y's in a ring of states, and goes on with `then` at the cell after them.
  auto cross = [&](int direction, bool renames, StateId then, int thenMove) {
    unsigned period = random.among({1, 1, 1, 2, 3});
    StateId first = addGadget(period);
    for (StateId id = first; id < first + period; ++id) {
      Action action{SymbolSet::of({x, y}), llvm::SmallVector<Symbol, 2>(renames, x), {direction}};
      addEdge(id, std::move(action), first + (id - first + 1) % period);
      addEdge(id, {SymbolSet::any(), {}, {thenMove}}, then);
    }
    return first;
  };
  auto append = [&](unsigned count, StateId then) {
    StateId turn = addGadget(1);
    addEdge(turn, {SymbolSet::any(), {}, {-out}}, then);
    return cross(out, false, addWriter(y, count, out, turn), 0);
  };
  StateId carry = append(a, cross(-out, false, take, out)), rename = cross(-out, true, take, out);
  unsigned fatal = random.between(1, 3 * c);
  for (unsigned residue = 0; residue < c; ++residue) {
    addEdge(take + residue, {SymbolSet::of(x), {spent}, {out}}, residue + 1 < c ? take + residue + 1 : carry);
    if (residue != fatal)
      addEdge(take + residue, {SymbolSet::any(), {}, {0}}, append(random.between(1, 6), rename));
  }
}

} // namespace tmc::differential
