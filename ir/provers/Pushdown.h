// All that a machine can do if the cells left of its head are known only by the node that a finite automaton reaches
// in reading them. The head's cell and those to its right are then a stack, and what is reachable can be computed
// exactly. The automaton is built as it is needed, and can be taken back.
#pragma once

#include "ir/provers/Interner.h"
#include "ir/provers/Prover.h"

namespace tmc::ir::provers {

class Pushdown {
public:
  /// Node 0 stands for blanks without end. The table must be plain, and last.
  void reset(const Table &plain);

  /// `Exhausted` if a halt is reachable, `Proved` if not and no transition is wanted, else `Open`: then either one is
  /// wanted, or there are more than `room` facts or no time.
  Outcome close(size_t room, Meter &meter);
  bool isClosed() const { return done == facts.size(); }

  struct Transition {
    uint32_t node;
    Cell symbol;
  };
  bool wantsTransition() const { return targets.size() < wanted.size(); }
  /// The first of those that are needed and have no target yet.
  Transition nextWanted() const { return transitionOf(targets.size()); }
  void define(uint32_t target);

  /// Only while it is closed.
  struct Mark {
    size_t facts, targets, wanted;
  };
  Mark mark() const { return {facts.size(), targets.size(), wanted.size()}; }
  void undo(const Mark &mark);

  /// Unless `isLeft`, the table was the machine's mirror image.
  Proof proof(bool isLeft) const;

private:
  enum class Kind : uint32_t;
  /// Most facts belong to another, their owner, and either give something to it or take what is given.
  struct Fact {
    Kind kind;
    uint32_t owner, first = 0, second = 0;
    bool operator==(const Fact &) const = default;
  };
  static constexpr uint32_t end = ~uint32_t{0};
  struct Links {
    /// The last fact that takes from this one, and the last that gives to it.
    uint32_t last[2] = {end, end};
    /// The one before it in its owner's list.
    uint32_t earlier = end;
  };

  Transition transitionOf(size_t index) const;
  uint32_t add(const Fact &fact);
  bool followVisit(uint32_t id);
  void combine(const Fact &giver, const Fact &taker);
  void arrive(uint32_t node, StateId state, size_t position);

  const Table *table = nullptr;
  Interner<Fact> facts;
  std::vector<Links> links;
  uint32_t done = 0;
  /// The facts that are transitions, and the targets of the first few.
  std::vector<uint32_t> wanted, targets;
};

} // namespace tmc::ir::provers
