// A state inside a block gets its own transitions, then the block's, and so on out to the top level. Only states that
// can be reached from a top-level node are made, since each value of a variable multiplies them.
#include "frontend/dialects/jflap/Body.h"

#include <llvm/ADT/DenseMap.h>

#include <set>

namespace tmc::frontend::jflap {
namespace {

/// One use of a node: in the top level, or inside one use of a block.
struct Place {
  Place *outer;
  const Node *node;
  /// How many rules a state here gets, at most.
  uint64_t rules;
  /// Of a block, once it is entered: one for each node of its body.
  std::vector<Place> inner;
  /// While no variable holds anything.
  std::optional<StateId> state;
  bool isEntered = false;
};

std::vector<Place> placesOf(const Body &body, Place *outer) {
  std::vector<Place> places;
  places.reserve(body.nodes.size());
  for (const Node &node : body.nodes) {
    Place &place = places.emplace_back(Place{outer, &node, outer ? outer->rules : 0});
    for (const Transition &transition : node.transitions)
      place.rules += transition.stores ? transition.edge.actions[0].read.listed().size() : 1;
  }
  return places;
}

/// What each variable holds.
using Values = std::vector<std::optional<Symbol>>;

class Flattener {
public:
  Flattener(const Drawing &drawing, MachineBuilder &builder)
      : top(placesOf(drawing.bodies.front(), nullptr)), builder(builder), unset(intern(Values(drawing.variables))) {}

  void run(uint32_t start) {
    builder.machine.start = explore(top[start]);
    for (Place &place : top)
      if (!place.isEntered)
        explore(place);
  }

private:
  using Situation = std::pair<const Place *, const Values *>;

  StateId explore(Place &place) {
    StateId entry = enter(place, unset);
    for (; explored < situations.size(); ++explored) {
      prefetch();
      addRules(explored);
    }
    return entry;
  }

  /// States are met in no order of the drawing's. Each step of this chain needs what the one before it fetched.
  void prefetch() {
    auto ahead = [&](size_t count) { return situations[std::min(explored + count, situations.size() - 1)].first; };
    __builtin_prefetch(ahead(16));
    __builtin_prefetch(&ahead(12)->node->transitions);
    for (const Transition &transition : llvm::ArrayRef(ahead(8)->node->transitions).take_front(4)) {
      __builtin_prefetch(&transition.edge);
      __builtin_prefetch(&transition.edge.target);
    }
    const Place &soon = *ahead(4);
    for (const Transition &transition : llvm::ArrayRef(soon.node->transitions).take_front(4))
      __builtin_prefetch(&targetOf(soon, transition).state);
  }

  Place &targetOf(const Place &place, const Transition &transition) {
    return (place.outer ? place.outer->inner : top)[transition.edge.target];
  }

  static bool accepts(const Place &place) { return !place.outer && place.node->isFinal; }

  const Values *intern(Values values) { return &*valueSets.insert(std::move(values)).first; }

  StateId enter(Place &place, const Values *values) {
    if (values == unset && place.state)
      return *place.state;
    place.isEntered = true;
    if (const Body *body = place.node->body; body && !accepts(place)) {
      if (place.inner.empty())
        place.inner = placesOf(*body, &place);
      return enter(place.inner[*body->initial], values);
    }
    Situation situation(&place, accepts(place) ? unset : values);
    std::optional<StateId> &state = situation.second == unset ? place.state : statesWithValues[situation];
    if (!state)
      state = addState(situation);
    return *state;
  }

  StateId addState(Situation situation) {
    const Place &place = *situation.first, *outermost = &place;
    situations.push_back(situation);
    builder.expectRules(pendingRules += place.rules, place.node->location);
    while (outermost->outer)
      outermost = outermost->outer;
    StateId id = builder.addState(outermost->node->name, place.node->location);
    if (accepts(place))
      builder.machine.states[id].verdict = ir::Verdict::Accept;
    return id;
  }

  void addRules(StateId from) {
    auto [innermost, values] = situations[from];
    pendingRules -= innermost->rules;
    nextTier = 0;
    for (const Place *place = innermost; place && !accepts(*place); place = place->outer) {
      firstOfNode = nextTier;
      for (const Transition &transition : place->node->transitions) {
        if (transition.stores)
          for (Symbol symbol : transition.edge.actions[0].read.listed()) {
            Values stored = *values;
            stored[*transition.stores] = symbol;
            addRule(from, *place, transition, SymbolSet::of(symbol), intern(std::move(stored)));
          }
        else
          addRule(from, *place, transition, transition.edge.actions[0].read, values);
        if (transition.edge.isFallback() && !place->node->forks)
          return;
      }
    }
  }

  void addRule(StateId from, const Place &place, const Transition &transition, const SymbolSet &read,
               const Values *values) {
    ir::Edge edge = transition.edge;
    edge.actions[0].read = read;
    if (transition.loads && (*values)[*transition.loads])
      edge.actions[0].write = {*(*values)[*transition.loads]};
    edge.target = enter(targetOf(place, transition), values);
    edge.alternative = place.node->forks && nextTier != firstOfNode;
    // A tier each keeps the document's order.
    builder.addRule(from, edge, nextTier++);
  }

  std::vector<Place> top;
  MachineBuilder &builder;
  std::set<Values> valueSets;
  const Values *unset;
  llvm::DenseMap<Situation, std::optional<StateId>> statesWithValues;
  /// By state. Those before `explored` have their rules.
  std::vector<Situation> situations;
  StateId explored = 0;
  uint32_t nextTier = 0, firstOfNode = 0;
  /// The rules of the others, so that an explosion is refused before it is built.
  uint64_t pendingRules = 0;
};

} // namespace

void flatten(const Drawing &drawing, uint32_t start, MachineBuilder &builder) {
  Flattener(drawing, builder).run(start);
}

} // namespace tmc::frontend::jflap
