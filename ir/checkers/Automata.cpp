// Finite automata reduction. The cells on one side of the head, read inwards, are a path through `transitions` from
// node 0. Knowing of that side only the node that it ends in, and of the other side everything, no run gets to a halt
// or needs a transition that is missing.
#include "ir/checkers/Line.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>

#include <deque>

namespace tmc::ir::checkers {
namespace {

/// The comments take the automaton's side to be the left.
class Automaton {
public:
  explicit Automaton(Claim &claim) : claim(claim), line(claim), outwards(claim.flag("left") ? -1 : 1) {}

  void check() {
    for (const llvm::json::Value &item : claim.list("transitions", 1, limits::members)) {
      const llvm::json::Array &triple = listIn(item, "transitions", 3, 3);
      Cell from(numberIn(triple[0], "transitions", 0, limits::members),
                numberIn(triple[1], "transitions", 0, line.symbols - 1));
      Node to = numberIn(triple[2], "transitions", 0, limits::members);
      require(targets.try_emplace(from, to).second, "a transition is given twice");
      sources[to].push_back(from);
    }
    require(read(0, blank) == 0, "blanks must lead from node 0 to itself");
    Node node = 0;
    for (Symbol symbol : line.first.side(outwards))
      node = read(node, symbol);
    const Cells &other = line.first.side(-outwards);
    unvisited = char32_t(line.first.head) + Cells(other.rbegin(), other.rend()) + char32_t(blank);
    enter({node, line.first.state}, unvisited[0], {Sequel::Unvisited, 0, 0});
    while (!pending.empty()) {
      auto work = std::move(pending.front());
      pending.pop_front();
      work();
    }
  }

private:
  using Node = uint32_t;
  /// A node, and the symbol after it.
  using Cell = std::pair<Node, Symbol>;
  /// The node left of the head, and the state.
  using Arrival = std::pair<Node, StateId>;
  /// The head on a cell, until it first gets to the right of that cell: its exit.
  using StayId = uint32_t;

  /// What comes after an exit.
  struct Sequel {
    enum Kind : uint32_t {
      /// It is also an exit of `stay`, which is on the same cell.
      Same,
      /// The head is back on the cell of `stay`, which holds the symbol `value`.
      Back,
      /// The head leaves the cell `value` of `unvisited` for the first time.
      Unvisited,
    } kind;
    StayId stay;
    uint32_t value;
  };
  struct Stay {
    std::vector<Arrival> exits;
    std::vector<Sequel> sequels;
  };

  Node read(Node node, Symbol symbol) const {
    auto found = targets.find({node, symbol});
    require(found != targets.end(), "a transition is missing");
    return found->second;
  }

  void spend() {
    claim.spend(Claim::lookUp / 4);
    require(knownExits.size() + knownSequels.size() <= 4 * limits::members, "the proof is too large to check");
  }

  void enter(Arrival arrival, Symbol symbol, Sequel sequel) {
    spend();
    auto [entry, isNew] = stayIds.try_emplace({arrival, symbol}, stays.size());
    StayId id = entry->second;
    if (isNew) {
      stays.emplace_back();
      pending.emplace_back([=, this] { begin(id, arrival, symbol); });
    }
    if (knownSequels.insert({id, sequel.kind, sequel.stay, sequel.value}).second)
      pending.emplace_back([=, this] {
        stays[id].sequels.push_back(sequel);
        for (Arrival exit : stays[id].exits)
          follow(exit, sequel);
      });
  }

  void begin(StayId id, Arrival arrival, Symbol symbol) {
    Step step = line.mustMove(arrival.second, symbol);
    if (step.move != outwards)
      return leave(id, {read(arrival.first, step.write), step.next});
    for (auto [node, before] : sources[arrival.first])
      enter({node, step.next}, before, {Sequel::Back, id, step.write});
  }

  void leave(StayId id, Arrival exit) {
    spend();
    if (knownExits.insert({id, exit}).second)
      pending.emplace_back([=, this] {
        stays[id].exits.push_back(exit);
        for (Sequel sequel : stays[id].sequels)
          follow(exit, sequel);
      });
  }

  void follow(Arrival exit, Sequel sequel) {
    if (sequel.kind == Sequel::Same)
      return leave(sequel.stay, exit);
    if (sequel.kind == Sequel::Back)
      return enter(exit, sequel.value, {Sequel::Same, sequel.stay, 0});
    uint32_t next = std::min<size_t>(sequel.value + 1, unvisited.size() - 1);
    enter(exit, unvisited[next], {Sequel::Unvisited, 0, next});
  }

  Claim &claim;
  Line line;
  int outwards;
  llvm::DenseMap<Cell, Node> targets;
  llvm::DenseMap<Node, std::vector<Cell>> sources;
  /// The first tape from the head on. Its last cell stands for all the blanks.
  Cells unvisited;

  llvm::DenseMap<std::pair<Arrival, Symbol>, StayId> stayIds;
  std::deque<Stay> stays;
  llvm::DenseSet<std::pair<StayId, Arrival>> knownExits;
  llvm::DenseSet<std::tuple<StayId, uint32_t, StayId, uint32_t>> knownSequels;
  std::deque<std::function<void()>> pending;
};

} // namespace

void checkAutomaton(Claim &claim) { Automaton(claim).check(); }

} // namespace tmc::ir::checkers
