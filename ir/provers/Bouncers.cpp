// Bouncers, whose head sweeps a tape that grows by the same words in each period. Three tapes, taken as the head
// reaches a new cell at even distances, suggest a formula:
//
//   1 0 1     1 0 11 1     1 0 11 11 1     fit     1 0 (11) 1
//
// If the formula, with any number of each repeater, leads to a case of itself, the run never halts.
#include "ir/provers/Line.h"
#include "ir/provers/Prover.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace tmc::ir::provers {
namespace {

constexpr uint64_t firstPiece = 2000, longestPiece = 1 << 22, mostSteps = 1 << 28, stepCost = 3;
constexpr size_t mostKeptCells = 1 << 24, mostStepsInRepeater = 1 << 18, fitsAtOnce = 6;

/// The cell nearest to the head is last.
using Word = std::vector<Cell>;

struct Piece {
  /// The wall is the nearer to the head.
  Word repeater, wall;
};

/// One side of a formula, the furthest piece first. That one has no repeater.
struct Side {
  std::vector<Piece> pieces{1};

  Word &nearest() { return pieces.back().wall; }
  bool isBlocked() { return pieces.size() > 1 && nearest().empty(); }

  /// Rotates each repeater as far from the head as it goes. Returns the work done.
  size_t align() {
    size_t work = 0;
    for (size_t index = 1; index < pieces.size(); ++index) {
      Word &beyond = pieces[index - 1].wall;
      auto &[repeater, wall] = pieces[index];
      if (index == 1 && isBlank(beyond) && isBlank(repeater)) {
        pieces.erase(pieces.begin());
        pieces[0].repeater.clear();
        --index;
        continue;
      }
      Word passed;
      while ((index == 1 || !beyond.empty()) &&
             (beyond.empty() ? blank : beyond.back()) == repeater.rbegin()[passed.size() % repeater.size()]) {
        passed.push_back(repeater.rbegin()[passed.size() % repeater.size()]);
        beyond.resize(beyond.size() - !beyond.empty());
      }
      std::rotate(repeater.rbegin(), repeater.rbegin() + passed.size() % repeater.size(), repeater.rend());
      wall.insert(wall.begin(), passed.rbegin(), passed.rend());
      work += 20 + passed.size();
    }
    Word &last = pieces[0].wall;
    last.erase(last.begin(), std::ranges::find_if(last, std::identity()));
    return work;
  }

  /// Both are aligned, so further copies of a repeater lie on its near side.
  bool isCaseOf(const Side &general) const {
    return std::ranges::equal(pieces, general.pieces, [](const Piece &piece, const Piece &pattern) {
      llvm::ArrayRef<Cell> wall = piece.wall, repeater = piece.repeater;
      while (!repeater.empty() && wall.size() > pattern.wall.size() && wall.take_front(repeater.size()) == repeater)
        wall = wall.drop_front(repeater.size());
      return piece.repeater == pattern.repeater && wall.equals(pattern.wall);
    });
  }

  static bool isBlank(const Word &word) { return std::ranges::none_of(word, std::identity()); }
};

class Formula {
public:
  /// The head is on a blank, with `side` on its left if `isLeft`.
  Formula(const Table &table, Meter &meter, StateId state, bool isLeft, Side side)
      : table(table), meter(meter), state(state) {
    sides[!isLeft] = std::move(side);
  }

  bool recursAfter(uint64_t steps) {
    align();
    Formula first = *this;
    for (; steps > 0; --steps)
      if (!step())
        return false;
    align();
    return state == first.state && head == first.head && sides[0].isCaseOf(first.sides[0]) &&
           sides[1].isCaseOf(first.sides[1]);
  }

private:
  void align() { meter.spend(sides[0].align() + sides[1].align()); }

  bool step() {
    const Rule &rule = table.rule(state, head);
    if (rule.halts() || !meter.spend(2 * stepCost))
      return false;
    Side &ahead = sides[rule.move > 0], &behind = sides[rule.move < 0];
    behind.nearest().push_back(rule.write);
    state = rule.next;
    while (ahead.isBlocked()) {
      align();
      if (ahead.isBlocked() && !crossRepeater(ahead, behind, rule.move))
        return false;
    }
    Word &wall = ahead.nearest();
    head = wall.empty() ? blank : wall.back();
    wall.resize(wall.size() - !wall.empty());
    return true;
  }

  /// A shift rule: `u q> r` becomes `r' u q>`, where u is as much of the wall behind as the head goes back into.
  bool crossRepeater(Side &ahead, Side &behind, int direction) {
    const Word &repeater = ahead.pieces.back().repeater;
    Word &wall = behind.nearest();
    if (behind.pieces.size() == 1)
      wall.insert(wall.begin(), repeater.size(), blank);
    Word cells = wall;
    cells.insert(cells.end(), repeater.rbegin(), repeater.rend());
    size_t at = wall.size(), lowest = at, steps = 0;
    StateId current = state;
    for (; at < cells.size(); ++steps) {
      const Rule &rule = table.rule(current, cells[at]);
      if (rule.halts() || steps == mostStepsInRepeater)
        break;
      cells[at] = rule.write;
      at += rule.move * direction;
      lowest = std::min(lowest, at);
      current = rule.next;
    }
    meter.spend(100 + stepCost * steps + cells.size() / 8);
    Word carried(wall.begin() + lowest, wall.end());
    if (at != cells.size() || current != state || !std::equal(carried.rbegin(), carried.rend(), cells.rbegin()))
      return false;
    wall.resize(lowest);
    behind.pieces.push_back({Word(cells.begin() + lowest, cells.end() - carried.size()), carried});
    ahead.pieces.pop_back();
    return true;
  }

  const Table &table;
  Meter &meter;
  StateId state;
  Cell head = blank;
  /// Left and right.
  Side sides[2];
};

/// The head on a new cell.
struct Record {
  uint64_t steps;
  StateId state;
  /// All the other cells, the nearest first.
  std::vector<Cell> cells;
};

struct Repeater {
  /// The cells between it and the head.
  size_t distance;
  llvm::ArrayRef<Cell> cells;
};

/// What the three have in common is a wall; a repeater is the longest start of the second that the third has twice.
std::optional<std::vector<Repeater>> fit(llvm::ArrayRef<Cell> none, llvm::ArrayRef<Cell> once,
                                         llvm::ArrayRef<Cell> twice, Meter &meter) {
  std::vector<Repeater> repeaters;
  for (size_t distance = 0; !once.empty();) {
    if (!none.empty() && none[0] == once[0] && none[0] == twice[0]) {
      std::tie(none, once, twice) = std::tuple(none.drop_front(), once.drop_front(), twice.drop_front());
      ++distance;
      continue;
    }
    size_t length = std::ranges::mismatch(once.take_front(once.size() - none.size()), twice).in2 - twice.begin();
    meter.spend(stepCost * length);
    while (length > 0 && once.take_front(length) != twice.slice(length, length))
      --length;
    if (length == 0)
      return std::nullopt;
    repeaters.push_back({distance, once.take_front(length)});
    once = once.drop_front(length);
    twice = twice.drop_front(2 * length);
  }
  return repeaters;
}

Side withRepeaters(llvm::ArrayRef<Cell> cells, const std::vector<Repeater> &repeaters) {
  Side side;
  for (const Repeater &repeater : llvm::reverse(repeaters)) {
    side.nearest().assign(cells.rbegin(), cells.rend() - repeater.distance);
    cells = cells.take_front(repeater.distance);
    side.pieces.push_back({Word(repeater.cells.rbegin(), repeater.cells.rend())});
  }
  side.nearest().assign(cells.rbegin(), cells.rend());
  return side;
}

class Bouncers final : public Prover {
public:
  bool begin(const Subject &subject) override {
    table = subject.plain;
    if (!table)
      return false;
    line.reset(*table);
    state = table->start;
    head = table->head;
    steps = keptCells = 0;
    for (bool isRight : {false, true}) {
      records[isRight].clear();
      examined[isRight] = 0;
    }
    return true;
  }

  Outcome attempt(Meter &meter) override {
    uint64_t before = steps + keptCells / 4;
    bool canGoOn = run(steps + std::clamp(steps / 2, firstPiece, longestPiece));
    meter.spend(stepCost * (steps + keptCells / 4 - before + 1));
    if (examine(false, meter) || examine(true, meter))
      return Outcome::Proved;
    return canGoOn && steps < mostSteps ? Outcome::Open : Outcome::Exhausted;
  }

  Proof proof() const override {
    return {"bouncer", certificate, "it sweeps to and fro over a tape that grows by the same words each time"};
  }

private:
  bool run(uint64_t end) {
    const size_t mostKept = std::min(2 * keptCells + 16 * (end - steps), mostKeptCells);
    while (steps < end && keptCells < mostKept) {
      const Rule &rule = table->rule(state, line.origin[head]);
      if (rule.halts())
        return false;
      line.origin[head] = rule.write;
      head += rule.move;
      state = rule.next;
      ++steps;
      if (head >= line.left && head <= line.right)
        continue;
      llvm::ArrayRef<Cell> cells = line.visited();
      keptCells += cells.size();
      records[rule.move > 0].push_back(
          {steps, state, rule.move > 0 ? std::vector(cells.rbegin(), cells.rend()) : cells.vec()});
      if (!line.visit(head))
        return false;
    }
    return keptCells < mostKeptCells;
  }

  /// Looks for four records, ending with the last, whose lengths grow linearly and whose times grow quadratically.
  bool examine(bool isRight, Meter &meter) {
    const std::vector<Record> &all = records[isRight];
    if (std::exchange(examined[isRight], all.size()) == all.size())
      return false;
    meter.spend(all.size());
    for (size_t gap = 1, fits = 0; 3 * gap < all.size() && fits < fitsAtOnce; ++gap) {
      const Record &d = all.back(), &c = all.rbegin()[gap], &b = all.rbegin()[2 * gap], &a = all.rbegin()[3 * gap];
      if (d.steps - a.steps != 3 * (c.steps - b.steps) || b.state != d.state || c.state != d.state ||
          b.cells.size() + d.cells.size() != 2 * c.cells.size())
        continue;
      ++fits;
      std::optional<std::vector<Repeater>> repeaters = fit(b.cells, c.cells, d.cells, meter);
      if (!repeaters || repeaters->size() > checkers::limits::repeaters ||
          !Formula(*table, meter, b.state, isRight, withRepeaters(b.cells, *repeaters)).recursAfter(c.steps - b.steps))
        continue;
      std::vector<std::string> items;
      for (const Repeater &repeater : *repeaters)
        items.push_back(fmt::format("[{},[{}]]", repeater.distance, fmt::join(repeater.cells, ",")));
      certificate = fmt::format(R"("start":{},"period":{},"left":{},"repeaters":[{}])", b.steps, c.steps - b.steps,
                                isRight, fmt::join(items, ","));
      return true;
    }
    return false;
  }

  const Table *table = nullptr;
  Line line;
  StateId state = 0;
  int64_t head = 0;
  uint64_t steps = 0, keptCells = 0;
  /// At the left end and at the right, and how many there were at the last look.
  std::vector<Record> records[2];
  size_t examined[2] = {};
  std::string certificate;
};

} // namespace

std::unique_ptr<Prover> makeBouncers() { return std::make_unique<Bouncers>(); }

} // namespace tmc::ir::provers
