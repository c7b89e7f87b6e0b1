// A JFLAP machine as it is drawn: bodies of nodes, where a node may be a building block with a body of its own.
#pragma once

#include "frontend/MachineBuilder.h"

#include <deque>

namespace tmc::frontend::jflap {

using Variable = uint32_t;

struct Transition {
  /// Its target is a node of the same body.
  ir::Edge edge;
  /// Takes the symbol read.
  std::optional<Variable> stores;
  /// Is written in place of the edge's own symbol, once it holds one.
  std::optional<Variable> loads;
};

struct Body;

struct Node {
  std::string name;
  Location location = 0;
  bool isFinal = false;
  /// Null for a plain state.
  const Body *body = nullptr;
  std::vector<Transition> transitions;
  /// All the transitions that match are followed, not only the first.
  bool forks = false;
};

struct Body {
  std::vector<Node> nodes;
  std::optional<uint32_t> initial;
  /// What flattening makes of it, leaving variables aside. No levels means that it is still being read.
  uint64_t states = 0, rules = 0, levels = 0;
};

struct Drawing {
  /// The top level first.
  std::deque<Body> bodies;
  size_t variables = 0;
};

/// Reports what is wrong with the file, blocks that would expand past the limits among it.
Drawing readDrawing(StringRef text, MachineBuilder &builder, Diagnostics &diagnostics);

/// Makes a state for each place in the nested blocks and each set of values that the variables can have there.
void flatten(const Drawing &drawing, uint32_t start, MachineBuilder &builder);

} // namespace tmc::frontend::jflap
