#include "ir/provers/Pushdown.h"

#include <fmt/format.h>

namespace tmc::ir::provers {
namespace {

constexpr uint64_t factCost = 20, pairCost = 8;
/// A state that walks over the first tape, up to the head.
constexpr StateId laying = Rule::none - 1;

} // namespace

/// With what `owner`, `first` and `second` hold.
enum class Pushdown::Kind : uint32_t {
  // Owners.
  Node,       ///< Its number.
  Transition, ///< A node, and a symbol.
  Visit,      ///< The node left of the head, the state, and the symbol under the head.
  // Takers.
  Advance,  ///< A transition, a visit that moves right by it, and its next state.
  Retreat,  ///< A node, and a visit that moves left from it.
  Resume,   ///< A visit, the one on the cell to its right that it came from, and what that wrote.
  Continue, ///< A visit, and an earlier one on the same cell, whose exits its own are.
  First,    ///< A visit that is the first to a cell, and its position.
  // Givers.
  Target, ///< A transition, and its target.
  Source, ///< A node, and the node and the symbol of a transition to it.
  Exit,   ///< A visit, and the node and the state with which the head first gets to the right of its cell.
};

void Pushdown::reset(const Table &plain) {
  table = &plain;
  facts.clear();
  links.clear();
  targets.clear();
  done = 0;
  wanted = {add({Kind::Transition, 0, blank})};
  define(0);
  arrive(0, laying, 0);
}

uint32_t Pushdown::add(const Fact &fact) {
  auto [id, isNew] = facts.insert(fact);
  if (isNew)
    links.emplace_back();
  return id;
}

Pushdown::Transition Pushdown::transitionOf(size_t index) const {
  const Fact &fact = facts[wanted[index]];
  return {fact.owner, Cell(fact.first)};
}

void Pushdown::define(uint32_t target) {
  auto [node, symbol] = nextWanted();
  add({Kind::Target, wanted[targets.size()], target});
  add({Kind::Source, add({Kind::Node, target}), node, symbol});
  targets.push_back(target);
}

void Pushdown::arrive(uint32_t node, StateId state, size_t position) {
  size_t size = table->cells.size();
  Fact visit{Kind::Visit, node, position == table->head ? table->start : state,
             position < size ? table->cells[position] : blank};
  add({Kind::First, add(visit), uint32_t(std::min(position, size))});
}

bool Pushdown::followVisit(uint32_t id) {
  auto [kind, node, state, read] = facts[id];
  Rule rule = state == laying ? Rule{laying, Cell(read), 1} : table->rule(state, read);
  if (rule.halts())
    return false;
  if (rule.move < 0) {
    add({Kind::Retreat, add({Kind::Node, node}), id});
    return true;
  }
  uint32_t count = facts.size(), transition = add({Kind::Transition, node, rule.write});
  if (transition == count)
    wanted.push_back(transition);
  add({Kind::Advance, transition, id, rule.next});
  return true;
}

void Pushdown::combine(const Fact &giver, const Fact &taker) {
  switch (taker.kind) {
  case Kind::Advance:
    add({Kind::Exit, taker.first, giver.first, taker.second});
    break;
  case Kind::Retreat: {
    const Rule &rule = table->rule(facts[taker.first].first, facts[taker.first].second);
    add({Kind::Resume, add({Kind::Visit, giver.first, rule.next, giver.second}), taker.first, rule.write});
    break;
  }
  case Kind::Resume:
    add({Kind::Continue, add({Kind::Visit, giver.first, giver.second, taker.second}), taker.first});
    break;
  case Kind::Continue:
    add({Kind::Exit, taker.first, giver.first, giver.second});
    break;
  default:
    arrive(giver.first, giver.second, taker.first + 1);
  }
}

Outcome Pushdown::close(size_t room, Meter &meter) {
  while (!isClosed()) {
    if (facts.size() > room || !meter.spend(factCost))
      return Outcome::Open;
    uint32_t id = done++;
    Fact fact = facts[id];
    if (fact.kind == Kind::Visit && !followVisit(id))
      return Outcome::Exhausted;
    if (fact.kind <= Kind::Visit)
      continue;
    bool gives = fact.kind >= Kind::Target;
    links[id].earlier = std::exchange(links[fact.owner].last[gives], id);
    uint64_t pairs = 0;
    for (uint32_t other = links[fact.owner].last[!gives]; other != end; other = links[other].earlier, ++pairs) {
      Fact partner = facts[other];
      combine(gives ? fact : partner, gives ? partner : fact);
    }
    meter.spend(pairCost * pairs);
  }
  return wantsTransition() ? Outcome::Open : Outcome::Proved;
}

void Pushdown::undo(const Mark &mark) {
  while (facts.size() > mark.facts) {
    uint32_t id = facts.size() - 1;
    if (const Fact &fact = facts[id]; id < done && fact.kind > Kind::Visit)
      links[fact.owner].last[fact.kind >= Kind::Target] = links[id].earlier;
    facts.removeLast();
  }
  links.resize(done = mark.facts);
  targets.resize(mark.targets);
  wanted.resize(mark.wanted);
}

Proof Pushdown::proof(bool isLeft) const {
  std::string text;
  for (auto [index, target] : llvm::enumerate(targets))
    text += fmt::format("{}[{},{},{}]", index == 0 ? "" : ",", transitionOf(index).node, transitionOf(index).symbol,
                        target);
  return {"far", fmt::format(R"("left":{},"transitions":[{}])", isLeft, text),
          "a finite automaton tells the tapes that it can have from those that lead to a halt"};
}

} // namespace tmc::ir::provers
