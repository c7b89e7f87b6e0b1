// Cyclers and translated cyclers on a line, in one run, which also finds the machines that halt soon.
//
// The run is cut into epochs of doubling length. A cycler returns to the configuration at the start of an epoch. A
// translated cycler reaches a new cell in the same state as it did first in the epoch, with the same cells behind it,
// as far back as it has been since.
#include "ir/provers/Line.h"
#include "ir/provers/Prover.h"

#include <fmt/format.h>

namespace tmc::ir::provers {
namespace {

constexpr uint64_t firstEpoch = 12, firstPiece = 180, longestPiece = 1 << 20, stepCost = 3;

/// A configuration to compare later ones with.
struct Mark {
  /// `Rule::none` while there is no mark.
  StateId state = Rule::none;
  uint64_t steps = 0;
  int64_t head = 0, left = 0;
  std::vector<Cell> cells;
};

class Loops final : public Prover {
public:
  bool begin(const Subject &subject) override {
    table = subject.table;
    if (!table)
      return false;
    line.reset(*table);
    state = table->start;
    low = high = head = table->head;
    steps = 0;
    epochEnd = firstEpoch;
    rest.state = Rule::none;
    // A mark that no state matches: so early, it would hardly be worth the copy.
    edges[0].state = edges[1].state = table->states;
    return true;
  }

  Outcome attempt(Meter &meter) override {
    uint64_t piece = std::clamp(steps, firstPiece, longestPiece), first = steps;
    Outcome outcome = Outcome::Open;
    for (compared = 0; outcome == Outcome::Open && steps - first < piece && compared < comparable(piece);) {
      if (steps == epochEnd)
        startEpoch();
      outcome = runTo(std::min(first + piece, epochEnd), comparable(piece));
    }
    meter.spend(stepCost * (steps - first) + compared / 4);
    return outcome == Outcome::Open && steps + longestPiece > checkers::limits::lineSteps ? Outcome::Exhausted
                                                                                          : outcome;
  }

  Proof proof() const override {
    uint64_t period = steps - matched->steps;
    int64_t shift = head - matched->head;
    std::string times = fmt::format(R"("start":{},"period":{})", matched->steps, period);
    if (shift == 0)
      return {"cycler", times, fmt::format("it repeats a configuration with period {}", period)};
    return {"translated-cycler", fmt::format(R"({},"shift":{})", times, shift),
            fmt::format("it repeats itself with period {}, each time {} further {}", period, std::abs(shift),
                        shift < 0 ? "left" : "right")};
  }

  std::optional<LastStep> lastStep() const override {
    return head < line.left ? std::nullopt : std::optional(LastStep{steps, line.nonblank(), state, line.origin[head]});
  }

private:
  static uint64_t comparable(uint64_t piece) { return 16 * piece; }

  void take(Mark &mark) {
    mark.state = state;
    mark.steps = steps;
    mark.head = head;
    mark.left = line.left;
    mark.cells.assign(line.visited().begin(), line.visited().end());
    compared += mark.cells.size();
  }

  void startEpoch() {
    epochEnd *= 2;
    take(rest);
    edges[0].state = edges[1].state = Rule::none;
    low = high = head;
  }

  /// Whether the mark's cells from `first` to `last` are on the line again, as far on as the head is.
  bool recurs(const Mark &mark, int64_t first, int64_t last) {
    if (first < mark.left || last - mark.left >= int64_t(mark.cells.size()))
      return false;
    const Cell *begin = &mark.cells[first - mark.left], *end = begin + (last - first + 1);
    const Cell *differing = std::mismatch(begin, end, line.origin + first + (head - mark.head)).first;
    compared += differing - begin;
    matched = &mark;
    return differing == end;
  }

  Outcome reachNewCell() {
    bool isRight = head > line.right;
    if (!isRight && table->wall) {
      if (table->wall == Wall::Fall)
        return Outcome::Halts;
      // `low` stays beyond the wall, so that no mark from before counts as translated.
      ++head;
      return Outcome::Open;
    }
    if (!line.visit(head))
      return Outcome::Exhausted;
    rest.state = Rule::none;
    Mark &mark = edges[isRight];
    if (mark.state == Rule::none) {
      take(mark);
      (isRight ? low : high) = head;
    } else if (mark.state == state && (isRight ? recurs(mark, low, mark.head) : recurs(mark, mark.head, high))) {
      return Outcome::Proved;
    }
    return Outcome::Open;
  }

  /// Steps until something may have been found: a halt, a new cell, or the state and cell of `rest`.
  bool stepTo(uint64_t end) {
    const Rule *rules = table->rules.data();
    Cell *cells = line.origin;
    const int64_t left = line.left, restHead = rest.head;
    const uint64_t width = line.right - left, symbols = table->symbols, restState = rest.state;
    int64_t at = head, least = low, most = high;
    uint64_t current = state, count = steps;
    bool halts = false;
    do {
      const Rule &rule = rules[current * symbols + cells[at]];
      halts = rule.halts();
      if (halts)
        break;
      cells[at] = rule.write;
      at += rule.move;
      current = rule.next;
      least = std::min(least, at);
      most = std::max(most, at);
    } while (++count < end && uint64_t(at - left) <= width && ((at ^ restHead) | (current ^ restState)) != 0);
    std::tie(head, low, high, state, steps) = std::tuple(at, least, most, current, count);
    return !halts;
  }

  Outcome runTo(uint64_t end, uint64_t mostCompared) {
    while (steps < end && compared < mostCompared) {
      if (!stepTo(end))
        return Outcome::Halts;
      if (head < line.left || head > line.right)
        if (Outcome outcome = reachNewCell(); outcome != Outcome::Open)
          return outcome;
      if (state == rest.state && head == rest.head && recurs(rest, std::max(low, line.left), high))
        return Outcome::Proved;
    }
    return Outcome::Open;
  }

  const Table *table = nullptr;
  Line line;
  StateId state = 0;
  int64_t head = 0;
  uint64_t steps = 0, epochEnd = 0, compared = 0;
  /// At the start of the epoch, and at its first new cell on the left and on the right.
  Mark rest, edges[2];
  /// The leftmost cell since the right mark, and the rightmost since the left one; until then, since `rest`.
  int64_t low = 0, high = 0;
  const Mark *matched = nullptr;
};

} // namespace

std::unique_ptr<Prover> makeLoops() { return std::make_unique<Loops>(); }

} // namespace tmc::ir::provers
