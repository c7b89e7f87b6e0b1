// The JSON of the 42 school's ft_turing project: a list of `read`, `to_state`, `write` and `action` for each state.
#include "frontend/Dialects.h"
#include "frontend/Hints.h"
#include "frontend/Json.h"
#include "frontend/Lint.h"
#include "frontend/MachineBuilder.h"
#include "frontend/Roster.h"

namespace tmc::frontend {
namespace {

constexpr StringRef actions[] = {"LEFT", "NONE", "RIGHT"};

class Translator {
public:
  Translator(StringRef blank, Diagnostics &diagnostics)
      : diagnostics(diagnostics), builder(diagnostics, blank, ir::Verdict::NoRule, OnConflict::FirstWins) {}

  void read(const Node &root, llvm::ArrayRef<Entry> entries, const Options &options);
  /// Needs the tree no longer.
  ir::Machine finish(Ties ties);

private:
  void readRosters(llvm::ArrayRef<Entry> entries);
  void readRule(StateId from, const Node &rule);
  llvm::ArrayRef<Node> members(const Node &list, StringRef what);
  StringRef name(const Node &node);
  StateId state(const Node &node);
  Symbol symbol(const Node &node);
  int32_t direction(const Node &node);

  Diagnostics &diagnostics;
  MachineBuilder builder;
  Roster states{"state", "'states'", diagnostics}, alphabet{"symbol", "'alphabet'", diagnostics};
};

void Translator::read(const Node &root, llvm::ArrayRef<Entry> entries, const Options &options) {
  if (const Node *title = valueOf(entries, "name"))
    builder.machine.name = title->text();
  readRosters(entries);
  if (const Node *initial = options.start ? nullptr : requireValue(root, entries, "initial", diagnostics))
    builder.machine.start = state(*initial);
  if (const Node *finals = requireValue(root, entries, "finals", diagnostics))
    for (const Node &node : members(*finals, "states")) {
      StateId id = state(node);
      builder.machine.states[id].verdict = ir::Verdict::Halt;
    }

  const Node *transitions = requireValue(root, entries, "transitions", diagnostics);
  if (!transitions)
    return;
  if (transitions->kind != Node::Map)
    diagnostics.error(transitions->location, "expected a map from states to rules, found " + transitions->describe());
  for (const auto &[key, rules] : lastOfEachName(entriesOf(*transitions), diagnostics)) {
    StateId from = state(key);
    builder.machine.states[from].location = key.location;
    for (const Node &rule : members(rules, "rules"))
      readRule(from, rule);
  }
}

ir::Machine Translator::finish(Ties ties) {
  ir::Machine machine = builder.finish(ties);
  for (ir::State &each : machine.states)
    if (each.verdict == ir::Verdict::Halt)
      dropRulesOfFinalState(each, diagnostics);
  return machine;
}

void Translator::readRosters(llvm::ArrayRef<Entry> entries) {
  if (const Node *list = valueOf(entries, "states"))
    for (const Node &node : members(*list, "states")) {
      builder.declareState(name(node), node.location);
      states.add(node.text());
    }
  if (const Node *list = valueOf(entries, "alphabet"))
    for (const Node &node : members(*list, "symbols")) {
      if (!isOneCharacter(node.text()))
        diagnostics.warning(Warning::Ignored, node.location, "expected one character, found " + node.describe());
      alphabet.add(node.text());
    }
  const Node &blank = *valueOf(entries, "blank");
  alphabet.expect(blank.text(), blank.location);
}

void Translator::readRule(StateId from, const Node &rule) {
  if (rule.kind != Node::Map)
    return diagnostics.error(rule.location,
                             "expected a rule of 'read', 'to_state', 'write' and 'action', found " + rule.describe());
  Entries fields = lastOfEachName(entriesOf(rule), diagnostics);
  auto require = [&](StringRef key) { return requireValue(rule, fields, key, diagnostics); };
  bool isCamelCase = !valueOf(fields, "to_state") && valueOf(fields, "toState");
  const Node *read = require("read"), *target = require(isCamelCase ? "toState" : "to_state");
  const Node *write = require("write"), *action = require("action");
  if (!read || !target || !write || !action)
    return;
  ir::Edge edge{
      {{SymbolSet::of(symbol(*read)), {symbol(*write)}, {direction(*action)}}}, state(*target), rule.location};
  if (isOneCharacter(read->text()))
    builder.addRule(from, edge);
}

llvm::ArrayRef<Node> Translator::members(const Node &list, StringRef what) {
  if (list.kind == Node::List)
    return list.children();
  diagnostics.error(list.location, fmt::format("expected a list of {}, found {}", what, list.describe()));
  return {};
}

StringRef Translator::name(const Node &node) {
  if (!node.isScalar() || node.isNull())
    diagnostics.error(node.location, "expected the name of a state, found " + node.describe());
  return node.text();
}

StateId Translator::state(const Node &node) {
  if (auto known = node.kind == Node::Quoted ? builder.findState(node.text()) : std::nullopt)
    return *known;
  if (node.isScalar())
    states.expect(node.text(), node.location);
  return builder.declareState(name(node), node.location);
}

Symbol Translator::symbol(const Node &node) {
  if (!isOneCharacter(node.text())) {
    diagnostics.error(node.location, "expected one character, found " + node.describe());
    return ir::blank;
  }
  alphabet.expect(node.text(), node.location);
  return builder.symbol(node.text(), node.location);
}

int32_t Translator::direction(const Node &node) {
  const StringRef *action = llvm::find(actions, node.text());
  if (action != std::end(actions))
    return action - actions - 1;
  diagnostics.error(node.location, "expected the action 'LEFT' or 'RIGHT', found " + node.describe() +
                                       didYouMean(node.text(), actions));
  return 0;
}

} // namespace

int scoreFt(StringRef text) {
  // In Machination, which is JSON too, each of these would be a state, and hold an object.
  int marks = json::hasMember(text, "alphabet", '[') + json::hasMember(text, "states", '[') +
              json::hasMember(text, "finals", '[') + json::hasMember(text, "initial", '"') +
              json::hasMember(text, "to_state", '"');
  return marks + text.contains("\"transitions\"") >= 2 && marks > 0 ? unmistakable : 0;
}

ir::Machine parseFt(StringRef text, const Options &options, Diagnostics &diagnostics) {
  llvm::BumpPtrAllocator arena;
  Node root = json::readTree(text, arena, diagnostics, {"states", "transitions"});
  if (root.kind != Node::Map)
    diagnostics.fatal(root.location,
                      "expected an object of 'blank', 'initial', 'finals' and 'transitions', found " + root.describe());
  Entries entries = lastOfEachName(entriesOf(root), diagnostics);
  const Node *blank = requireValue(root, entries, "blank", diagnostics);
  if (!blank)
    return {};
  if (!isOneCharacter(blank->text()))
    diagnostics.fatal(blank->location, "expected one character as the blank, found " + blank->describe());
  Translator translator(blank->text(), diagnostics);
  translator.read(root, entries, options);
  arena.Reset();
  return translator.finish(options.ties);
}

} // namespace tmc::frontend
