// The loops that random machines are made of.
#include "test/differential/Sketch.h"

#include <llvm/ADT/STLExtras.h>

#include <map>

namespace tmc::differential {

using namespace ir;

StateId Sketch::addGadget(unsigned states) {
  StateId first = gadgets.emplace_back(machine.states.size());
  for (StateId id = first; id < first + states; ++id) {
    machine.states.push_back({"q" + std::to_string(id), static_cast<Verdict>(random.below(4))});
    gadgetOf.push_back(first);
  }
  return first;
}

void Sketch::addEdge(StateId from, Action action, StateId to) {
  machine.states[from].edges.push_back({{std::move(action)}, to});
}

SymbolSet Sketch::someSet() {
  std::vector<Symbol> listed{someSymbol()};
  size_t count = machine.symbols.size();
  if (random.oneIn(3))
    for (size_t length = random.below(count); length > 0 && listed.back() + 1 < count; --length)
      listed.push_back(listed.back() + 1);
  else
    for (size_t more = random.below(random.oneIn(2) ? std::min<size_t>(count, 4) : count); more > 0; --more)
      listed.push_back(someSymbol());
  return random.oneIn(3) ? SymbolSet::allBut(listed) : SymbolSet::of(listed);
}

Action Sketch::someAction(SymbolSet read, Move move) {
  Action action{std::move(read), {}, std::move(move)};
  if (random.oneIn(3))
    return action;
  if (action.read.isComplement() || random.oneIn(3)) {
    action.write = {someSymbol()};
    return action;
  }
  Symbol rotation = random.oneIn(3) ? someLetter() : 0;
  for (Symbol symbol : action.read.listed())
    action.write.push_back(rotation ? (symbol + rotation) % machine.symbols.size() : someSymbol());
  return action;
}

void Sketch::addTable(unsigned states) {
  StateId first = addGadget(states);
  for (StateId id = first; id < first + states; ++id)
    for (Symbol symbol = 0; symbol < machine.symbols.size(); ++symbol)
      if (!random.oneIn(4 * states * machine.symbols.size())) {
        Action action{SymbolSet::of(symbol), {someSymbol()}, random.pick(moves)};
        addEdge(id, std::move(action), first + random.below(states));
      }
}

void Sketch::addWildcards(unsigned states) {
  StateId first = addGadget(states);
  for (StateId id = first; id < first + states; ++id)
    for (int count = random.between(2, 7); count > 0; --count) {
      Edge &edge = machine.states[id].edges.emplace_back();
      for (unsigned tape = 0; tape < machine.tapes; ++tape) {
        SymbolSet read = random.below(machine.tapes + 1) > 1 ? SymbolSet::any() : someSet();
        edge.actions.push_back(someAction(read, random.pick(moves)));
      }
      edge.target = random.oneIn(3) ? id : first + random.below(states);
      edge.prints = random.oneIn(30);
      edge.breakpoint = random.oneIn(30);
    }
}

void Sketch::addSweep(int direction) {
  StateId id = addGadget(1);
  Move move(machine.dimensions);
  move[0] = direction;
  // A sweep that took blanks would mostly run away.
  for (int count = random.among({1, 1, 1, 2, 3}); count > 0; --count) {
    SymbolSet read = someSet() | SymbolSet::of(someLetter());
    addEdge(id, someAction(random.oneIn(8) ? read : read - SymbolSet::of(blank), move), id);
  }
}

void Sketch::addCycle(int direction) {
  std::vector<int> path(random.between(1, 5), direction);
  for (int detours = random.between(path.size() == 1, 2); detours > 0; --detours) {
    auto place = path.begin() + random.between(0, path.size());
    int away = random.direction();
    random.oneIn(5) ? path.insert(place, 0) : path.insert(place, {away, -away});
  }
  // Each step writes a fixed symbol. After a few turns on a periodic tape it also reads a fixed one.
  std::vector<Action> steps;
  steps.reserve(path.size());
  bool rewrites = !random.oneIn(4);
  for (int move : path)
    steps.push_back({SymbolSet::of(someSymbol()), llvm::SmallVector<Symbol, 2>(rewrites, someSymbol()), {move}});
  std::map<int, Symbol> tape;
  for (int turn = 0, head = 0; turn < 8; ++turn)
    for (Action &step : steps) {
      Symbol &cell = tape.try_emplace(head, step.read.listed().front()).first->second;
      step.read = SymbolSet::of(cell);
      cell = step.written(cell);
      head += step.move[0];
    }
  StateId first = addGadget(steps.size());
  for (auto [index, step] : llvm::enumerate(steps))
    addEdge(first + index, step, first + (index + 1) % steps.size());
}

void Sketch::addRegion(int direction, unsigned states) {
  std::vector<std::vector<Symbol>> classes(std::min<size_t>(random.among({2, 2, 3, 4, 10}), machine.symbols.size()));
  for (Symbol symbol = machine.symbols.size() > classes.size(); symbol < machine.symbols.size(); ++symbol)
    classes[symbol <= classes.size() ? symbol % classes.size() : random.below(classes.size())].push_back(symbol);
  bool rewrites = random.oneIn(2), hasHoles = random.oneIn(2), takesUnnamed = random.oneIn(2);
  StateId first = addGadget(states);
  for (StateId place = 0; place < states; ++place)
    for (auto [index, symbols] : llvm::enumerate(classes)) {
      SymbolSet read = index == 1 && takesUnnamed ? SymbolSet::allBut(classes[0]) : SymbolSet::of(symbols);
      // The first class makes a ring, so that the states all reach each other.
      StateId next = index == 0 ? (place + 1) % states : random.below(states);
      if (index == 0 || !hasHoles || !random.oneIn(8))
        addEdge(first + place, rewrites ? someAction(read, {direction}) : Action{read, {}, {direction}}, first + next);
    }
}

void Sketch::addLoop(int direction) {
  switch (random.below(3)) {
  case 0:
    return addSweep(direction);
  case 1:
    return addCycle(direction);
  default:
    return addRegion(direction, random.between(2, 9));
  }
}

/// Goes on while tape `key` has letters. The first pass copies; the others may also compare or scan.
void Sketch::addPass(StateId id, llvm::ArrayRef<int> directions, unsigned key) {
  enum { Copy, Compare, Scan };
  int kind = id == 0 ? Copy : random.among({Copy, Compare, Scan});
  Symbol letters = machine.symbols.size() - 1, rotation = random.oneIn(3) ? someLetter() : 0;
  for (Symbol letter = 1; letter <= (kind == Scan ? 1 : letters); ++letter) {
    Edge &edge = machine.states[id].edges.emplace_back(Edge{{}, id});
    for (auto [tape, direction] : llvm::enumerate(directions)) {
      Action &action = edge.actions.emplace_back(Action{SymbolSet::any(), {}, {direction}});
      if (tape == key || (direction && kind == Compare))
        action.read = kind == Scan ? SymbolSet::allBut(blank) : SymbolSet::of(letter);
      else if (direction && kind == Copy)
        action.write = {1 + (letter - 1 + rotation) % letters};
      else if (id > 0 && random.oneIn(4))
        action.read = someSet() | SymbolSet::of(someLetter());
      if (direction && id > 0 && action.keeps() && random.oneIn(4))
        action.write = {someLetter()};
    }
  }
}

void Sketch::addLockstep(unsigned passes) {
  // The way along each tape's text, from the end where its head is.
  std::vector<int> inwards{1};
  while (inwards.size() < machine.tapes)
    inwards.push_back(random.direction());
  for (unsigned pass = 0; pass < passes; ++pass) {
    StateId id = addGadget(1);
    unsigned key = pass ? random.below(machine.tapes) : 0;
    std::vector<int> directions;
    Edge turn{{}, (id + 1) % passes};
    for (auto [tape, direction] : llvm::enumerate(inwards)) {
      bool rests = pass && tape != key && random.oneIn(3);
      directions.push_back(rests ? 0 : std::exchange(direction, -direction));
      turn.actions.push_back({SymbolSet::any(), {}, {-directions.back()}});
    }
    addPass(id, directions, key);
    machine.states[id].edges.push_back(turn);
  }
}

void Sketch::addRetreat(unsigned steps) {
  machine.input.terminator = machine.symbols.size();
  nameSymbols(machine.symbols.size() + 1);
  StateId first = addGadget(steps + 1);
  for (StateId id = 0; id < first; ++id) {
    auto &edges = machine.states[id].edges;
    edges.insert(edges.begin(), {{{SymbolSet::of(*machine.input.terminator), {}, {-1}}}, first});
  }
  // The verdict depends on the cells that it comes back to.
  for (StateId id = first; id < first + steps; ++id)
    addEdge(id, {SymbolSet::allBut(id % 8 == 7 ? someSymbol() : blank), {}, {-1}}, id + 1);
}

void Sketch::connect() {
  for (State &state : machine.states) {
    if (random.oneIn(2 * machine.states.size()))
      continue;
    Edge &edge = state.edges.emplace_back();
    for (unsigned tape = 0; tape < machine.tapes; ++tape)
      edge.actions.push_back(someAction(SymbolSet::any(), random.pick(moves)));
    edge.target = random.pick(gadgets);
  }
}

} // namespace tmc::differential
