// A stretch of a run depends only on its first state and on what the cells that it visits held. If it ends in that
// state with the same around each head, it will happen again. A head may have moved meanwhile, if only blanks lie
// ahead:
//
//   then   x [a] b _ _ _      The head visited `a b _`, and is one cell further on.
//   now    x  y [a] b _ _     From there it finds `a b _` again, and so on for ever.
#include "tools/tmc/test/LoopWatch.h"

#include <algorithm>

namespace tmc::test {
namespace {

std::vector<int64_t> headOnPlane(const rt::Configuration &configuration) {
  rt::Point head = configuration.tape(0).headPoint();
  return {head.at, head.at + configuration.program.dimensions};
}

} // namespace

void LoopWatch::begin() {
  comparisons = 0;
  if (configuration.plane()) {
    planeOrigin = headOnPlane(configuration);
    planeCells.clear();
    return;
  }
  for (unsigned tape = 0; tape < trails.size(); ++tape) {
    Trail &trail = trails[tape];
    trail.origin = configuration.tape(tape).headPoint().at[0];
    trail.written = configuration.linearTape(tape)->written();
    trail.left.clear();
    trail.right.clear();
  }
}

void LoopWatch::noteVisits() {
  if (configuration.plane()) {
    planeCells.try_emplace(headOnPlane(configuration), configuration.tape(0).seen());
    return;
  }
  for (unsigned tape = 0; tape < trails.size(); ++tape) {
    Trail &trail = trails[tape];
    if (int64_t head = configuration.tape(tape).headPoint().at[0]; head < trail.low() || head >= trail.high())
      (head < trail.low() ? trail.left : trail.right).push_back(configuration.tape(tape).seen());
  }
}

bool LoopWatch::lineRepeats(unsigned tape) {
  const Trail &trail = trails[tape];
  const rt::Tape &line = configuration.tape(tape);
  const rt::Program &program = configuration.program;
  int64_t shift = line.headPoint().at[0] - trail.origin;
  // A head that drifts left will reach the wall, and one that leaves it behind will miss it.
  if (shift && program.wallKind != rt::WallKind::None &&
      (shift < 0 || (program.wallKind == rt::WallKind::Stay && trail.low() <= program.wall)))
    return false;
  if (trail.written.size() &&
      ((shift > 0 && trail.written.high > trail.high()) || (shift < 0 && trail.written.low < trail.low())))
    return false;
  rt::Point point;
  auto matches = [&](const std::vector<uint32_t> &cells, int64_t first, int64_t direction) {
    point.at[0] = first + shift;
    return std::ranges::all_of(cells, [&](uint32_t symbol) {
      bool isSame = line.at(point) == symbol;
      point.at[0] += direction;
      ++comparisons;
      return isSame;
    });
  };
  return matches(trail.right, trail.origin, 1) && matches(trail.left, trail.origin - 1, -1);
}

bool LoopWatch::planeRepeats() {
  return headOnPlane(configuration) == planeOrigin && std::ranges::all_of(planeCells, [&](const auto &cell) {
           rt::Point point;
           std::ranges::copy(cell.first, point.at);
           ++comparisons;
           return configuration.tape(0).at(point) == cell.second;
         });
}

bool LoopWatch::findsLoop(uint64_t steps) {
  constexpr uint64_t comparisonsPerStep = 32;
  uint32_t state = configuration.state;
  begin();
  noteVisits();
  for (uint64_t taken = 0; taken < steps && comparisons < steps * comparisonsPerStep; ++taken) {
    if (run.step(1) != rt::Status::Running || configuration.isOffTape())
      return false;
    noteVisits();
    bool repeats = configuration.state == state;
    for (unsigned tape = 0; repeats && tape < trails.size(); ++tape)
      repeats = configuration.plane() ? planeRepeats() : lineRepeats(tape);
    if (repeats)
      return true;
  }
  return false;
}

} // namespace tmc::test
