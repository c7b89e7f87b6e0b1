// The states and templates of a Machination file, read from its JSON in the order written.
#pragma once

#include "frontend/MachineBuilder.h"

namespace tmc::frontend::machination {

constexpr StringRef nulSpelling("\0", 1), eotSpelling = "\x03";

/// The words that may stand for a symbol, as values past every real one.
enum Placeholder : Symbol { Else = 1 << 30, Dot, Same };

struct Definition;

struct Rule {
  Symbol read = 0, write = 0;
  /// 0 ends the run.
  int32_t direction = 0;
  std::string target;
  Location location = ir::nowhere, targetLocation = ir::nowhere;
  /// The definition that is called `target`, once that is looked up, if there is one.
  const Definition *named = nullptr;

  bool operator==(const Rule &other) const {
    return read == other.read && write == other.write && direction == other.direction && target == other.target;
  }
};

struct Definition {
  std::string name;
  Location location = ir::nowhere;
  /// Of a plain definition, once it is made.
  StateId state = 0;
  std::vector<Rule> rules;

  bool isTemplate() const { return name.ends_with('.'); }
};

struct Definitions {
  const Definition *find(StringRef name) const {
    std::optional<uint32_t> index = indices.find(name);
    return index ? &all[*index] : nullptr;
  }

  std::vector<Definition> all;
  NameTable indices;
};

/// A repeated key keeps its first position and takes its last value, unless ties are alternatives. Symbols are added to
/// `builder`.
Definitions readDefinitions(StringRef text, Ties ties, MachineBuilder &builder, Diagnostics &diagnostics);

} // namespace tmc::frontend::machination
