// Bouncers. The tape after `start` moves, with `repeaters` put in on one side, is a formula for all the tapes that have
// any number of each. `period` moves outside the repeaters take every one of those tapes to another.
#include "ir/checkers/Line.h"

namespace tmc::ir::checkers {
namespace {

/// Blanks without end, walls[0], repeaters[0], walls[1] and so on, up to the head.
struct Side {
  std::vector<Cells> walls, repeaters;
};

class Bouncer {
public:
  explicit Bouncer(Claim &claim) : claim(claim), line(claim) {}

  void check() {
    Snapshot now = line.after(claim.number("start", 0, limits::lineSteps));
    state = now.state;
    head = now.head;
    left.walls = {now.left};
    right.walls = {now.right};
    insertRepeaters(claim.flag("left") ? left : right);
    align();
    Side firstLeft = left, firstRight = right;
    for (int64_t moves = claim.number("period", 1, limits::lineSteps); moves > 0; --moves)
      move();
    align();
    require(state == now.state && head == now.head && isCaseOf(left, firstLeft) && isCaseOf(right, firstRight),
            "the formula does not recur");
  }

private:
  void insertRepeaters(Side &side) {
    int64_t passed = 0;
    for (const llvm::json::Value &item : claim.list("repeaters", 1, limits::repeaters)) {
      const llvm::json::Array &pair = listIn(item, "repeaters", 2, 2);
      size_t gap = numberIn(pair[0], "repeaters", passed, limits::lineCells) - passed;
      passed += gap;
      Cells repeater, &rest = side.walls[0];
      for (const llvm::json::Value &cell : listIn(pair[1], "repeaters", 1, limits::members))
        repeater += char32_t(numberIn(cell, "repeaters", 0, line.symbols - 1));
      std::ranges::reverse(repeater);
      rest.insert(0, gap - std::min(gap, rest.size()), blank);
      Cells wall = rest.substr(rest.size() - gap);
      rest.resize(rest.size() - gap);
      side.walls.insert(side.walls.begin() + 1, wall);
      side.repeaters.insert(side.repeaters.begin(), repeater);
    }
  }

  void align() {
    align(left);
    align(right);
  }

  /// Rewrites `c (r c)` as `(c r) c` wherever it can, which stands for the same tapes, and drops the outermost blanks.
  void align(Side &side) {
    auto isBlank = [](const Cells &cells) { return cells.find_first_not_of(char32_t(blank)) == Cells::npos; };
    while (!side.repeaters.empty() && isBlank(side.walls[0]) && isBlank(side.repeaters[0])) {
      side.walls.erase(side.walls.begin());
      side.repeaters.erase(side.repeaters.begin());
    }
    for (size_t index = 0; index < side.repeaters.size(); ++index) {
      Cells &outer = side.walls[index], &repeater = side.repeaters[index], &inner = side.walls[index + 1];
      claim.spend(Claim::lookUp + (outer.size() + repeater.size()) / 16);
      while (outer.empty() ? index == 0 && repeater.back() == blank : outer.back() == repeater.back()) {
        claim.spend(1 + (repeater.size() + inner.size()) / 16);
        char32_t cell = pop(outer);
        repeater.pop_back();
        repeater.insert(0, 1, cell);
        inner.insert(0, 1, cell);
      }
    }
    side.walls[0].erase(0, side.walls[0].find_first_not_of(char32_t(blank)));
  }

  static bool isCaseOf(Side side, const Side &general) {
    if (side.repeaters != general.repeaters)
      return false;
    for (auto [index, repeater] : llvm::enumerate(side.repeaters)) {
      std::u32string_view wall = side.walls[index + 1];
      while (wall.size() > general.walls[index + 1].size() && wall.starts_with(repeater))
        wall.remove_prefix(repeater.size());
      side.walls[index + 1] = Cells(wall);
    }
    return side.walls == general.walls;
  }

  void move() {
    Step step = line.mustMove(state, head);
    Side &ahead = step.move < 0 ? left : right, &behind = step.move < 0 ? right : left;
    behind.walls.back() += char32_t(step.write);
    require(behind.walls.back().size() <= limits::lineCells, "the tape is too long to check");
    state = step.next;
    auto facesRepeater = [&] { return ahead.walls.back().empty() && !ahead.repeaters.empty(); };
    while (facesRepeater()) {
      align();
      if (facesRepeater())
        shift(ahead, behind, step.move);
    }
    head = pop(ahead.walls.back());
  }

  /// If `u q> r` runs to `s u q>` without leaving those cells, then `u q> (r)` runs to `(s) u q>`.
  void shift(Side &ahead, Side &behind, int direction) {
    Cells &wall = behind.walls.back(), carried, passed, toPass = ahead.repeaters.back();
    StateId current = state;
    for (size_t moves = 0;; ++moves) {
      require(moves < limits::members, "the head stays too long in a repeater");
      Step step = line.mustMove(current, pop(toPass));
      current = step.next;
      if (step.move == direction) {
        passed += char32_t(step.write);
        if (!toPass.empty())
          continue;
        require(current == state, "a repeater is left in another state than it is entered in");
        break;
      }
      if (passed.empty()) {
        require(!wall.empty() || behind.repeaters.empty(), "the head goes back from one repeater into another");
        passed += char32_t(pop(wall));
        carried += passed;
      }
      toPass += {char32_t(step.write), char32_t(pop(passed))};
    }
    std::ranges::reverse(carried);
    require(passed.ends_with(carried), "crossing a repeater changes the cells behind the head");
    behind.repeaters.push_back(passed.substr(0, passed.size() - carried.size()));
    behind.walls.push_back(carried);
    ahead.repeaters.pop_back();
    ahead.walls.pop_back();
  }

  Claim &claim;
  Line line;
  StateId state = 0;
  Symbol head = blank;
  Side left, right;
};

} // namespace

void checkBouncer(Claim &claim) { Bouncer(claim).check(); }

} // namespace tmc::ir::checkers
