#include "ir/analysis/Components.h"

#include <llvm/ADT/SCCIterator.h>

namespace tmc::ir {
namespace {

struct Node {
  std::vector<const Node *> successors;
};

struct NodeTraits {
  using NodeRef = const Node *;
  using ChildIteratorType = std::vector<NodeRef>::const_iterator;
  static NodeRef getEntryNode(NodeRef root) { return root; }
  // NOLINTBEGIN(readability-identifier-naming): GraphTraits fixes these names.
  static ChildIteratorType child_begin(NodeRef node) { return node->successors.begin(); }
  static ChildIteratorType child_end(NodeRef node) { return node->successors.end(); }
  // NOLINTEND(readability-identifier-naming)
};

} // namespace

std::vector<std::vector<StateId>> findComponents(const Machine &machine,
                                                 llvm::function_ref<bool(const Edge &)> follows) {
  std::vector<Node> nodes(machine.states.size());
  Node root;
  for (StateId id = 0; id < nodes.size(); ++id) {
    root.successors.push_back(&nodes[id]);
    for (const Edge &edge : machine.states[id].edges)
      if (follows(edge))
        nodes[id].successors.push_back(&nodes[edge.target]);
  }
  std::vector<std::vector<StateId>> components;
  for (auto next = llvm::scc_iterator<const Node *, NodeTraits>::begin(&root); (*next).front() != &root; ++next) {
    std::vector<StateId> &component = components.emplace_back();
    for (const Node *node : llvm::reverse(*next))
      component.push_back(node - nodes.data());
  }
  return components;
}

std::vector<uint32_t> numberComponents(llvm::ArrayRef<std::vector<StateId>> components) {
  std::vector<uint32_t> numbers;
  for (auto [number, component] : llvm::enumerate(components))
    for (StateId id : component) {
      numbers.resize(std::max<size_t>(numbers.size(), id + 1));
      numbers[id] = number;
    }
  return numbers;
}

} // namespace tmc::ir
