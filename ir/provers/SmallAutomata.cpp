// Finite automata reduction, by trying every automaton in order of size. A transition is chosen only once a run needs
// it, and a choice that lets a run halt is not pursued.
#include "ir/provers/Pushdown.h"

namespace tmc::ir::provers {
namespace {

constexpr uint64_t piece = 20'000, undoCost = 30;
constexpr size_t room = 1 << 18;

/// The search for one side.
class Enumeration {
public:
  void reset(const Table &plain, bool isLeft, Meter &meter) {
    table = plain;
    if (!isLeft)
      mirror(table);
    pushdown.reset(table);
    choices.clear();
    mostNodes = 2;
    lackedNodes = false;
    outcome = descend(1, meter);
    isOver = outcome == Outcome::Exhausted;
  }

  bool findsProof(Meter &meter) {
    for (uint64_t end = meter.spent() + piece; outcome != Outcome::Proved && !isOver && meter.spent() < end;) {
      Choice &choice = choices.back();
      if (choice.next <= std::min(choice.nodes, mostNodes - 1)) {
        pushdown.undo(choice.before);
        meter.spend(undoCost);
        uint32_t target = choice.next++;
        pushdown.define(target);
        outcome = descend(std::max(choice.nodes, target + 1), meter);
        continue;
      }
      lackedNodes |= choice.nodes == mostNodes;
      if (choices.size() > 1) {
        choices.pop_back();
      } else {
        isOver = !std::exchange(lackedNodes, false);
        choice.next = 0;
        ++mostNodes;
      }
    }
    return outcome == Outcome::Proved;
  }

  Pushdown pushdown;
  bool isOver = false;

private:
  /// Of the target of one transition.
  struct Choice {
    Pushdown::Mark before;
    uint32_t nodes, next = 0;
  };

  Outcome descend(uint32_t nodes, Meter &meter) {
    Outcome closed = pushdown.close(room, meter);
    if (closed != Outcome::Open)
      return closed;
    if (!pushdown.isClosed())
      return Outcome::Exhausted;
    choices.push_back({pushdown.mark(), nodes});
    return Outcome::Open;
  }

  Table table;
  std::vector<Choice> choices;
  uint32_t mostNodes = 0;
  bool lackedNodes = false;
  Outcome outcome = Outcome::Open;
};

class SmallAutomata final : public Prover {
public:
  bool begin(const Subject &subject) override {
    table = subject.plain;
    hasBegun = false;
    return table;
  }

  Outcome attempt(Meter &meter) override {
    if (!std::exchange(hasBegun, true))
      for (bool side : {false, true})
        sides[side].reset(*table, side, meter);
    for (bool side : {true, false}) {
      isLeft = side;
      if (sides[side].findsProof(meter))
        return Outcome::Proved;
    }
    return sides[0].isOver && sides[1].isOver ? Outcome::Exhausted : Outcome::Open;
  }

  Proof proof() const override { return sides[isLeft].pushdown.proof(isLeft); }

private:
  const Table *table = nullptr;
  /// Right and left.
  Enumeration sides[2];
  bool hasBegun = false, isLeft = false;
};

} // namespace

std::unique_ptr<Prover> makeSmallAutomata() { return std::make_unique<SmallAutomata>(); }

} // namespace tmc::ir::provers
