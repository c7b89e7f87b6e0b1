#include "frontend/Lint.h"

#include "frontend/Hints.h"
#include "frontend/MachineBuilder.h"
#include "frontend/Reach.h"
#include "ir/Interpreter.h"

#include <llvm/ADT/StringExtras.h>

#include <map>

namespace tmc::frontend {
namespace {

using ir::Edge;
using ir::Machine;
using ir::State;

/// The checks that compare pairs of things give up after this many comparisons, so that huge machines stay quick.
constexpr size_t effort = 20'000'000;

/// One place in the source may stand for many states or edges. It is at fault only if all of them are.
template <typename Item>
class Suspects {
public:
  void add(const Item &item, bool atFault) {
    if (item.location == ir::nowhere)
      return;
    if (atFault)
      guilty.try_emplace(item.location, &item);
    else
      innocent.push_back(item.location);
  }
  void report(llvm::function_ref<void(const Item &)> warn) {
    for (Location location : innocent)
      guilty.erase(location);
    for (auto [location, item] : guilty)
      warn(*item);
  }

private:
  std::map<Location, const Item *> guilty;
  std::vector<Location> innocent;
};

std::vector<StateId> entries(const Machine &machine) {
  std::vector<StateId> states{machine.start};
  for (const ir::Key &key : machine.keys)
    states.push_back(key.state);
  return states;
}

/// A state without rules is left alone: some dialects demand a rejecting one, used or not.
void warnOfUnreachableStates(const Machine &machine, const std::vector<bool> &reached, Diagnostics &diagnostics) {
  // To the user, states of one name are one state.
  llvm::DenseSet<StringRef> lostNames;
  for (auto [id, state] : llvm::enumerate(machine.states))
    if (!reached[id] && !state.edges.empty())
      lostNames.insert(state.name);
  if (lostNames.empty())
    return;
  for (auto [id, state] : llvm::enumerate(machine.states))
    if (reached[id])
      lostNames.erase(state.name);
  Suspects<State> suspects;
  for (const State &state : machine.states)
    if (!state.edges.empty())
      suspects.add(state, lostNames.contains(state.name));
  suspects.report([&](const State &state) {
    diagnostics.warning(Warning::Unreachable, state.location,
                        fmt::format("state {} cannot be reached from the start", quoted(state.name)));
  });
}

/// Unless they are given an input too, the tapes after the first hold only what rules write.
std::vector<llvm::DenseSet<Symbol>> symbolsWritten(const Machine &machine) {
  std::vector<llvm::DenseSet<Symbol>> written(machine.tapes, {ir::blank});
  for (unsigned tape = 1; tape < machine.tapes; ++tape)
    for (const State &state : machine.states)
      for (const Edge &edge : state.edges)
        written[tape].insert(edge.actions[tape].write.begin(), edge.actions[tape].write.end());
  return written;
}

bool readsWhatIsNeverWritten(const Edge &edge, llvm::ArrayRef<llvm::DenseSet<Symbol>> written) {
  return llvm::any_of(llvm::drop_begin(llvm::zip(edge.actions, written)), [](auto tape) {
    const auto &[action, symbols] = tape;
    return !action.read.isComplement() &&
           llvm::none_of(action.read.listed(), [&](Symbol symbol) { return symbols.contains(symbol); });
  });
}

/// Whether earlier edges take all that this one reads. Those count that cover it on every tape but at most one.
bool isShadowed(const Edge &edge, llvm::ArrayRef<Edge> earlier, size_t &spent) {
  if (edge.actions.size() == 1 && edge.actions[0].read.isSingle())
    return llvm::any_of(earlier, [&](const Edge &other) {
      spent += 2;
      return other.actions[0].read.contains(edge.actions[0].read.listed()[0]);
    });
  llvm::SmallVector<SymbolSet> left;
  for (const ir::Action &action : edge.actions)
    left.push_back(action.read);
  for (const Edge &other : earlier) {
    llvm::SmallVector<size_t> uncovered;
    for (size_t tape = 0; tape < left.size(); ++tape) {
      spent += 1 + left[tape].listed().size();
      if (!other.actions[tape].read.includes(left[tape]))
        uncovered.push_back(tape);
    }
    if (uncovered.empty())
      return true;
    if (uncovered.size() == 1)
      left[uncovered[0]] = left[uncovered[0]] - other.actions[uncovered[0]].read;
  }
  return false;
}

void warnOfDeadRules(const Machine &machine, Diagnostics &diagnostics) {
  auto written = symbolsWritten(machine);
  Suspects<Edge> suspects;
  size_t spent = 0;
  for (const State &state : machine.states) {
    llvm::ArrayRef<Edge> stronger;
    for (const Edge &edge : state.edges) {
      if (!edge.alternative)
        stronger = {state.edges.data(), &edge};
      suspects.add(edge,
                   readsWhatIsNeverWritten(edge, written) || (spent < effort && isShadowed(edge, stronger, spent)));
    }
  }
  suspects.report([&](const Edge &edge) {
    diagnostics.warning(
        Warning::DeadRule, edge.location,
        readsWhatIsNeverWritten(edge, written)
            ? "this rule can fire only if a further tape is given an input: it reads a symbol that no rule writes there"
            : "this rule can never fire: other rules take all that it reads");
  });
}

/// `state1` and `state2`, or `SI` and `S`, are a family rather than a slip.
bool areSiblings(StringRef a, StringRef b) {
  constexpr StringRef digits = "0123456789";
  return a.rtrim(digits) == b.rtrim(digits) || (a.size() <= 2 && b.size() <= 2 && !a.equals_insensitive(b));
}

void warnOfMisspeltTargets(const Machine &machine, Diagnostics &diagnostics) {
  if (llvm::all_of(machine.states, std::mem_fn(&State::declared)))
    return;
  std::vector<StringRef> names = declaredNames(machine);
  llvm::DenseSet<Location> reported;
  size_t spent = 0;
  for (const State &state : machine.states) {
    if (state.declared || state.location == ir::nowhere || reported.contains(state.location))
      continue;
    spent += names.size();
    if (spent > effort)
      return;
    auto nearest = nearestName(state.name, names);
    if (!nearest || areSiblings(state.name, *nearest))
      continue;
    reported.insert(state.location);
    diagnostics.warning(Warning::MisspeltTarget, state.location,
                        fmt::format("state {} has no rules; did you mean {}?", quoted(state.name), quoted(*nearest)));
  }
}

bool idlesOn(const Edge &edge, llvm::ArrayRef<Symbol> seen) {
  return llvm::all_of(llvm::zip(edge.actions, seen), [](auto tape) {
    const auto &[action, symbol] = tape;
    return !action.moves() && action.written(symbol) == symbol;
  });
}

/// Symbols under which the edge may be taken without any effect on the tapes. A wildcard is tried with an unnamed one.
std::optional<llvm::SmallVector<Symbol>> idleReading(const Edge &edge, const Machine &machine) {
  llvm::SmallVector<Symbol> seen;
  for (const ir::Action &action : edge.actions) {
    if (action.moves())
      return std::nullopt;
    llvm::ArrayRef<Symbol> listed = action.read.listed();
    const Symbol *kept = llvm::find_if(listed, [&](Symbol symbol) { return action.written(symbol) == symbol; });
    if (action.read.isComplement())
      seen.push_back(action.written(machine.unnamedSymbol()));
    else if (kept != listed.end())
      seen.push_back(*kept);
    else
      return std::nullopt;
  }
  return seen;
}

/// The edges of the loop, if `first` leads back to `home` while the same symbols stay under resting heads.
std::vector<const Edge *> idleLoop(const Machine &machine, StateId home, const Edge &first, size_t &spent) {
  auto seen = idleReading(first, machine);
  if (!seen)
    return {};
  std::vector<const Edge *> loop;
  llvm::SmallDenseSet<StateId> visited;
  StateId id = home;
  while (visited.insert(id).second) {
    spent += machine.states[id].edges.size();
    const Edge *edge = ir::selectEdge(machine.states[id], *seen);
    if (!edge || !idlesOn(*edge, *seen) || (loop.empty() && edge != &first))
      return {};
    loop.push_back(edge);
    id = edge->target;
  }
  return id == home ? loop : std::vector<const Edge *>();
}

/// A search is not caught in one, as it visits no configuration twice.
void warnOfIdleLoops(const Machine &machine, Diagnostics &diagnostics) {
  if (machine.isNondeterministic())
    return;
  llvm::DenseSet<uint64_t> reported;
  size_t spent = 0;
  for (auto [id, state] : llvm::enumerate(machine.states))
    for (const Edge &edge : state.edges) {
      if (spent > effort || reported.contains(edge.location))
        continue;
      std::vector<const Edge *> loop = idleLoop(machine, id, edge, spent);
      for (const Edge *member : loop)
        reported.insert(member->location);
      if (!loop.empty())
        diagnostics.warning(
            Warning::IdleLoop, edge.location,
            fmt::format("this rule loops back to state {} for ever, without moving or writing", quoted(state.name)));
    }
}

/// Whether the edges leave no combination of named symbols unmatched, from `tape` on. False too past the effort.
bool matchEverything(llvm::ArrayRef<const Edge *> edges, unsigned tape, const Machine &machine, size_t &spent) {
  if (edges.empty() || tape == machine.tapes)
    return !edges.empty();
  for (Symbol symbol = 0; symbol < machine.symbols.size(); ++symbol) {
    llvm::SmallVector<const Edge *> matching;
    llvm::copy_if(edges, std::back_inserter(matching),
                  [&](const Edge *edge) { return edge->actions[tape].read.contains(symbol); });
    spent += edges.size();
    if (spent > effort || !matchEverything(matching, tape + 1, machine, spent))
      return false;
  }
  return true;
}

/// A machine with a step limit or keys is meant to be stopped from outside.
void warnIfNeverEnding(const Machine &machine, const std::vector<bool> &reached, Diagnostics &diagnostics) {
  if (machine.stepLimit || !machine.keys.empty() || (machine.wall && machine.wall->kind == ir::Wall::Fall))
    return;
  // The usual way to end is quick to find.
  for (auto [id, state] : llvm::enumerate(machine.states))
    if (reached[id] && state.edges.empty())
      return;
  size_t spent = 0;
  for (auto [id, state] : llvm::enumerate(machine.states)) {
    if (!reached[id] || llvm::any_of(state.edges, std::mem_fn(&Edge::isFallback)))
      continue;
    auto edges = llvm::to_vector_of<const Edge *>(llvm::make_pointer_range(state.edges));
    if (!matchEverything(edges, 0, machine, spent))
      return;
  }
  diagnostics.warning(Warning::NeverEnds, machine.states[machine.start].location,
                      "no rule can ever end the run: every state that can be reached has a rule for every symbol that "
                      "the machine names");
}

} // namespace

void lint(const Machine &machine, Diagnostics &diagnostics) {
  bool needsReach = diagnostics.shows(Warning::Unreachable) || diagnostics.shows(Warning::NeverEnds);
  std::vector<bool> reached = needsReach ? reachedFrom(entries(machine), machine) : std::vector<bool>();
  if (diagnostics.shows(Warning::MisspeltTarget))
    warnOfMisspeltTargets(machine, diagnostics);
  if (diagnostics.shows(Warning::Unreachable))
    warnOfUnreachableStates(machine, reached, diagnostics);
  if (diagnostics.shows(Warning::DeadRule))
    warnOfDeadRules(machine, diagnostics);
  if (diagnostics.shows(Warning::IdleLoop))
    warnOfIdleLoops(machine, diagnostics);
  if (diagnostics.shows(Warning::NeverEnds))
    warnIfNeverEnding(machine, reached, diagnostics);
}

void dropRulesOfFinalState(State &state, Diagnostics &diagnostics) {
  if (!state.edges.empty())
    warnOfRuleOfFinalState(state.edges.front().location, state.name, diagnostics);
  state.edges.clear();
}

void warnOfRuleOfFinalState(Location rule, StringRef state, Diagnostics &diagnostics) {
  diagnostics.warning(Warning::DeadRule, rule,
                      fmt::format("this rule can never fire: the run ends on entering state {}", quoted(state)));
}

} // namespace tmc::frontend
