// A state inside a block gets its own transitions, then the block's, and so on out to the top level. Only states that
// can be reached from a top-level node are made, since each value of a variable multiplies them.
#include "frontend/dialects/jflap/Body.h"

#include <llvm/ADT/DenseMap.h>

#include <set>

namespace tmc::frontend::jflap {
namespace {

/// One use of a node: in the top level, or inside one use of a block.
struct Place {
  const Place *outer;
  const Node *node;
  /// How many rules a state here gets, at most.
  uint64_t rules;

  Place(const Place *outer, const Node &node) : outer(outer), node(&node), rules(outer ? outer->rules : 0) {
    for (const Transition &transition : node.transitions)
      rules += transition.stores ? transition.edge.actions[0].read.listed().size() : 1;
  }
};

/// What each variable holds.
using Values = std::vector<std::optional<Symbol>>;

class Flattener {
public:
  Flattener(const Drawing &drawing, MachineBuilder &builder)
      : top(drawing.bodies.front()), builder(builder), unset(intern(Values(drawing.variables))) {}

  void run(uint32_t start) {
    builder.machine.start = explore(top.nodes[start]);
    for (const Node &node : top.nodes)
      if (!places.contains({nullptr, &node}))
        explore(node);
  }

private:
  using Situation = std::pair<const Place *, const Values *>;

  StateId explore(const Node &node) {
    StateId entry = enter(nullptr, node, unset);
    for (; explored < situations.size(); ++explored)
      addRules(explored);
    return entry;
  }

  static bool accepts(const Place &place) { return !place.outer && place.node->isFinal; }

  const Values *intern(Values values) { return &*valueSets.insert(std::move(values)).first; }

  StateId enter(const Place *outer, const Node &node, const Values *values) {
    const Place *&known = places[{outer, &node}];
    if (!known)
      known = &placeStore.emplace_back(outer, node);
    const Place *place = known;
    if (node.body && !accepts(*place))
      return enter(place, node.body->nodes[*node.body->initial], values);

    auto [state, isNew] = states.try_emplace({place, accepts(*place) ? unset : values}, situations.size());
    if (isNew) {
      situations.push_back(state->first);
      builder.expectRules(pendingRules += place->rules, node.location);
      const Place *outermost = place;
      while (outermost->outer)
        outermost = outermost->outer;
      builder.addState(outermost->node->name, node.location);
      if (accepts(*place))
        builder.machine.states.back().verdict = ir::Verdict::Accept;
    }
    return state->second;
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

  void addRule(StateId from, const Place &place, const Transition &transition, SymbolSet read, const Values *values) {
    const Place *outer = place.outer;
    const ir::Edge &drawn = transition.edge;
    ir::Edge edge{{{std::move(read), drawn.actions[0].write, drawn.actions[0].move}}, 0, drawn.location};
    llvm::append_range(edge.actions, llvm::drop_begin(drawn.actions));
    if (transition.loads && (*values)[*transition.loads])
      edge.actions[0].write = {*(*values)[*transition.loads]};
    edge.target = enter(outer, (outer ? *outer->node->body : top).nodes[drawn.target], values);
    edge.alternative = place.node->forks && nextTier != firstOfNode;
    // A tier each keeps the document's order.
    builder.addRule(from, edge, nextTier++);
  }

  const Body &top;
  MachineBuilder &builder;
  std::set<Values> valueSets;
  const Values *unset;
  std::deque<Place> placeStore;
  llvm::DenseMap<std::pair<const Place *, const Node *>, const Place *> places;
  llvm::DenseMap<Situation, StateId> states;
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
