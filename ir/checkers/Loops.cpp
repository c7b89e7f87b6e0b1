// Cyclers and translated cyclers: after `start` steps, `period` more bring back all that the run can still see.
#include "ir/checkers/Line.h"

namespace tmc::ir::checkers {
namespace {

/// Where the head has been, counting from where it was.
struct Travel {
  int64_t shift = 0, low = 0, high = 0;
};

Travel run(Claim &claim, Line &line, Snapshot &now, int64_t steps) {
  Travel travel;
  while (steps > 0 || now.head == line.wall) {
    claim.spend(1);
    steps -= now.head != line.wall;
    const std::optional<Step> &step = line.step(now.state, now.head);
    require(step.has_value(), "the machine halts");
    now.take(*step);
    travel.shift += step->move;
    travel.low = std::min(travel.low, travel.shift);
    travel.high = std::max(travel.high, travel.shift);
  }
  return travel;
}

/// Whether two sides agree on so many cells from the head.
bool agree(const Cells &a, const Cells &b, size_t reach) {
  auto cell = [](const Cells &side, size_t index) { return index < side.size() ? side.rbegin()[index] : blank; };
  for (size_t index = 0; index < std::min(reach, std::max(a.size(), b.size())); ++index)
    if (cell(a, index) != cell(b, index))
      return false;
  return true;
}

/// A run that drifts right never again goes further left of its head than it did in one period, so only those cells
/// and all to the right must recur. The wall is a cell like any other.
void checkOnLine(Claim &claim, int64_t shift) {
  int64_t start = claim.number("start", 0, limits::lineSteps);
  int64_t period = claim.number("period", 1, limits::lineSteps - start);
  Line line(claim);
  Snapshot now = line.first;
  run(claim, line, now, start);
  Snapshot before = now;
  Travel travel = run(claim, line, now, period);
  require(travel.shift == shift, "the head does not move as the proof says");
  require(now.state == before.state && now.head == before.head &&
              agree(now.left, before.left, shift > 0 ? -travel.low : SIZE_MAX) &&
              agree(now.right, before.right, shift < 0 ? travel.high : SIZE_MAX),
          "the configuration does not recur");
}

void interpret(Claim &claim, Interpreter &now, int64_t steps) {
  for (; steps > 0; --steps) {
    claim.spend(Claim::lookUp + claim.machine.states[now.state].edges.size() / 4);
    require(now.step(), "the machine halts");
    size_t cells = 0;
    for (const Tape &tape : now.tapes)
      cells += tape.cells.size();
    require(cells <= limits::otherCells, "the tapes are too large to check");
  }
}

void checkAnywhere(Claim &claim) {
  int64_t start = claim.number("start", 0, limits::otherSteps);
  int64_t period = claim.number("period", 1, limits::otherSteps - start);
  Interpreter now = claim.start();
  interpret(claim, now, start);
  Interpreter before = now;
  interpret(claim, now, period);
  auto same = [](const Tape &a, const Tape &b) { return a.head == b.head && a.cells == b.cells; };
  require(now.state == before.state && std::ranges::equal(now.tapes, before.tapes, same),
          "the configuration does not recur");
}

} // namespace

void checkCycler(Claim &claim) {
  // The interpreter takes any machine, but is too slow for the longest proofs on a line.
  constexpr int64_t fewSteps = 1 << 10;
  const Machine &machine = claim.machine;
  bool isShort = claim.number("start", 0, limits::lineSteps) + claim.number("period", 1, limits::lineSteps) < fewSteps;
  if (!isShort && machine.isSingleLine() && Line::fits(machine))
    checkOnLine(claim, 0);
  else
    checkAnywhere(claim);
}

void checkTranslatedCycler(Claim &claim) {
  int64_t shift = claim.number("shift", -int64_t{limits::lineCells}, limits::lineCells);
  require(shift != 0, "'shift' must not be 0");
  checkOnLine(claim, shift);
}

} // namespace tmc::ir::checkers
