#include "test/differential/Shapes.h"

namespace tmc::differential {
namespace {

void addRandomInputs(Sketch &s) {
  for (int cells : {s.random.between(300, 900), s.random.between(100, 300), s.random.between(1, 70), 0})
    s.addRandomInput(cells);
}

void connectAndSteer(Sketch &s) {
  s.connect();
  s.addSteeredInput(s.random.between(1500, 3000), 500);
  s.addSteeredInput(s.random.between(300, 700), 5000);
  s.addSteeredInput(s.random.between(500, 1500), 60);
  s.addRandomInput(s.random.below(100));
}

void addLoops(Sketch &s, int count) {
  for (; count > 0; --count)
    s.addLoop(s.random.direction());
}

void addSweeps(Sketch &s, int count) {
  for (; count > 0; --count)
    s.addSweep(s.random.direction());
}

void plain(Sketch &s) {
  s.nameSymbols(s.random.between(2, 5));
  s.addTable(s.random.between(2, 8));
  addRandomInputs(s);
}

void wildcards(Sketch &s) {
  s.machine.tapes = s.random.among({1, 1, 2, 3, 5, 16});
  s.nameSymbols(s.random.between(3, 12));
  s.unnamedCharacters = 2;
  s.longestRun /= s.machine.tapes;
  s.addWildcards(s.random.between(2, 8));
  s.connect();
  addRandomInputs(s);
}

void sweeps(Sketch &s) {
  s.nameSymbols(s.random.between(2, 16));
  s.unnamedCharacters = s.random.among({0, 3});
  addSweeps(s, s.random.among({2, 4, 6, 20}));
  connectAndSteer(s);
}

void cycles(Sketch &s) {
  s.nameSymbols(s.random.between(2, 4));
  for (int count = s.random.between(1, 4); count > 0; --count)
    s.addCycle(s.random.direction());
  connectAndSteer(s);
}

void regions(Sketch &s) {
  s.nameSymbols(s.random.among({2, 3, 3, 5, 11, 30}));
  s.unnamedCharacters = s.random.among({0, 3});
  s.addRegion(s.random.direction(), s.random.among({2, 3, 5, 7, 8, 9, 20, 97, 255, 256, 300}));
  s.addRegion(s.random.direction(), s.random.between(2, 12));
  connectAndSteer(s);
}

void lockstep(Sketch &s) {
  s.machine.tapes = s.random.among({2, 2, 2, 3, 3, 4, 6, 8});
  s.nameSymbols(s.random.among({2, 3, 3, 5, 12, 40, 300}));
  s.unnamedCharacters = 2;
  s.longestRun = s.random.oneIn(3) ? s.longestRun : 10'000;
  s.addLockstep(s.random.between(2, 6));
  addRandomInputs(s);
}

void walls(Sketch &s) {
  s.machine.wall = {s.random.among({0, 0, 0, -1, -70}), s.random.oneIn(2) ? ir::Wall::Stay : ir::Wall::Fall};
  if (s.random.oneIn(4))
    return s.random.oneIn(2) ? lockstep(s) : wildcards(s);
  s.nameSymbols(s.random.between(2, 5));
  s.addLoop(-1);
  addLoops(s, s.random.between(1, 3));
  connectAndSteer(s);
}

void planes(Sketch &s) {
  unsigned dimensions = s.machine.dimensions = s.random.among({2, 2, 2, 3, 3, 4, 7, 16});
  s.nameSymbols(s.random.among({2, 3, 4, 6, 300}));
  s.machine.symbols.emplace_back("several characters");
  s.unnamedCharacters = s.random.among({0, 2, 400});
  int reach = s.random.among({1, 1, 3, 70, 65'536});
  // A head that leaps takes a new tile at each step.
  s.longestRun = reach == 1 && dimensions <= 3 ? s.longestRun : 5000;
  s.moves.assign(s.random.between(4, 10), ir::Move(dimensions));
  for (ir::Move &move : s.moves)
    for (int axes = s.random.between(1, 3); axes > 0; --axes)
      move[s.random.below(dimensions)] = s.random.direction() * (s.random.oneIn(3) ? s.random.between(1, reach) : 1);
  ir::Fill &fill = s.machine.fills.emplace_back(ir::Fill{ir::Position(dimensions), ir::Position(dimensions, 1), 1});
  fill.low[0] = -s.random.between(0, 150);
  fill.low[1] = -s.random.between(0, 3);
  addSweeps(s, s.random.between(0, 2));
  s.machine.symbols.size() < 10 && s.random.oneIn(2) ? s.addTable(s.random.between(2, 5)) : s.addWildcards(4);
  s.connect();
  addRandomInputs(s);
}

void manySymbols(Sketch &s) {
  s.nameSymbols(s.random.among({17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 200, 254, 255}));
  s.unnamedCharacters = s.random.among({0, 3});
  addSweeps(s, s.random.among({2, 4, 10}));
  addLoops(s, 2);
  connectAndSteer(s);
}

void wideCells(Sketch &s) {
  s.nameSymbols(s.random.oneIn(12) ? s.random.among({65'535, 65'536}) : s.random.among({256, 257, 300, 300, 2000}));
  s.unnamedCharacters = s.random.among({0, 3});
  addSweeps(s, 3);
  addLoops(s, 1);
  connectAndSteer(s);
}

void unnamed(Sketch &s) {
  s.nameSymbols(s.random.among({2, 4, 15, 16, 100, 254, 255}));
  s.unnamedCharacters = s.random.among({20, 250, 1000, 1000});
  addSweeps(s, 3);
  addLoops(s, 2);
  s.addWildcards(2);
  s.connect();
  for (int stay : {500, 50, 2})
    s.addSteeredInput(2000, stay);
  s.addRandomInput(2000);
}

void addStates(Sketch &s, size_t count) {
  s.nameSymbols(s.random.between(2, 5));
  while (s.machine.states.size() < count)
    s.random.oneIn(2) ? s.addWildcards(s.random.between(1, 30)) : addLoops(s, 3);
  s.connect();
  // A ladder on one more symbol keeps every state reachable.
  ir::Action rung{ir::SymbolSet::of(s.machine.symbols.size()), {}, {1}};
  s.nameSymbols(s.machine.symbols.size() + 1);
  for (ir::StateId id = 1; id < s.machine.states.size(); ++id)
    s.machine.states[id - 1].edges.insert(s.machine.states[id - 1].edges.begin(), {{rung}, id});
  for (int stay : {200, 20, 3})
    s.addSteeredInput(3000, stay);
  s.addRandomInput(500);
}

void large(Sketch &s) { addStates(s, s.random.between(100, 250)); }

void huge(Sketch &s) { addStates(s, s.random.between(5000, 7000)); }

void streams(Sketch &s) {
  s.nameSymbols(s.random.between(4, 20));
  s.unnamedCharacters = s.random.among({0, 3, 1000});
  s.moves = {{1}};
  s.longestRun = 300'000;
  for (int count = s.random.between(1, 3); count > 0; --count)
    s.random.oneIn(2) ? s.addSweep(1) : s.addRegion(1, s.random.between(2, 20));
  s.connect();
  s.addSteeredInput(s.random.between(263'000, 290'000), 100'000);
  s.addSteeredInput(500, 100);
  s.addRetreat(s.random.between(0, 100));
}

void maybeAddWall(Sketch &s, uint64_t odds) {
  if (s.random.oneIn(odds))
    s.machine.wall = {s.random.among({0, -1, -1, -5, -70}), s.random.oneIn(2) ? ir::Wall::Stay : ir::Wall::Fall};
}

void marks(Sketch &s) {
  s.machine.tapes = s.random.among({1, 1, 1, 1, 2, 2, 3, 5});
  s.nameSymbols(s.random.among({4, 4, 5, 8, 12, 40, s.machine.tapes == 1 ? 255 : 6, s.random.oneIn(3) ? 300 : 7}));
  s.unnamedCharacters = s.random.among({0, 0, 3});
  maybeAddWall(s, 4);
  ir::Symbol marks = s.random.between(1, s.machine.symbols.size() / 2);
  s.addMarkedSweeps(s.random.oneIn(20) ? 100 : s.random.among({2, 2, 3, 4, 6, 12}), marks);
  s.addMarkedInput(s.random.oneIn(10) ? s.random.between(4000, 14'000) : s.random.between(500, 1500), marks);
  s.addMarkedInput(s.random.between(140, 500), marks);
  s.addMarkedInput(s.random.between(140, 300), marks);
  s.addMarkedInput(s.random.oneIn(2) ? 0 : s.random.below(140), marks);
}

void turmites(Sketch &s) {
  s.machine.dimensions = 2;
  s.nameSymbols(s.random.among({2, 2, 2, 3, 4, 4, 5, 9, 16, 17, 40}));
  s.unnamedCharacters = s.random.among({0, 0, 0, 2, 30});
  s.addTurmite(s.random.among({1, 1, 2, 2, 3, 8}));
  s.inputs.resize(2);
  s.addRandomInput(s.random.between(1, 40));
  s.addRandomInput(s.random.between(100, 600));
}

void addPeriodicInputs(Sketch &s) {
  s.inputs.emplace_back();
  for (int stretches : {1, 2, 5})
    s.addPeriodicInput(stretches);
}

void bouncers(Sketch &s) {
  s.nameSymbols(s.random.among({2, 2, 2, 3, 3, 4, 5}));
  s.unnamedCharacters = s.random.among({0, 0, 0, 2});
  maybeAddWall(s, 10);
  s.addBouncer(s.machine.symbols.size() == 2 ? s.random.between(3, 6) : s.random.between(2, 4));
  addPeriodicInputs(s);
}

void collatz(Sketch &s) {
  s.nameSymbols(s.random.oneIn(30) ? 300 : s.random.between(4, 6));
  maybeAddWall(s, 10);
  s.addCollatz();
  addPeriodicInputs(s);
}

constexpr Shape table[] = {
    {"plain", "run of 100 steps", "code", "windows", plain},
    {"wildcards", "overlapping edges", "code", "table", wildcards},
    {"sweeps", "long sweep", "sweeps", "sweeping-table", sweeps},
    {"cycles", "long cycle", "cycles", "windows", cycles},
    {"regions", "long region", "regions", nullptr, regions},
    {"lockstep", "long lockstep", "sweeps", "table", lockstep},
    {"walls", "wall met", "code", "table", walls},
    {"planes", "far on a plane", "code", nullptr, planes},
    {"symbols", "long sweep", "sweeps", nullptr, manySymbols},
    {"wide", "long sweep", "sweeps", nullptr, wideCells},
    {"unnamed", "unnamed character read", "code", nullptr, unnamed},
    {"large", "over 64 states", "code", nullptr, large},
    {"huge", "over 2000 states", "sweeping-table", nullptr, huge},
    {"streams", "streamed input", "code", nullptr, streams},
    {"marks", "long self-loop", "skip", "skip", marks},
    {"turmites", "run of 100 steps", "mosaic", "mosaic", turmites},
    {"bouncers", "run of 100 steps", "rules", "rules", bouncers},
    {"collatz", "run of 100 steps", "rules", "rules", collatz},
};

} // namespace

llvm::ArrayRef<Shape> shapes() { return table; }

} // namespace tmc::differential
