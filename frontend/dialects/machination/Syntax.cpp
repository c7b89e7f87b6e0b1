#include "frontend/dialects/machination/Syntax.h"

#include "frontend/Hints.h"
#include "frontend/Json.h"
#include "ir/Limits.h"

#include <llvm/ADT/DenseMap.h>

namespace tmc::frontend::machination {
namespace {

using json::Value;

/// Takes the JSON value by value, and knows from the depth what each must be.
class DefinitionReader : public json::Visitor {
public:
  DefinitionReader(Ties ties, MachineBuilder &builder, Diagnostics &diagnostics)
      : ties(ties), builder(builder), diagnostics(diagnostics) {}

  void key(const Value &name) override;
  void value(const Value &value) override;
  void close(StringRef bracket) override;

  Definitions definitions;

private:
  enum Depth : uint8_t { Outside, InFile, InState, InRule };
  static constexpr size_t fieldsOfRule = 3;

  bool fits(const Value &value);
  void readField(const Value &value);
  Symbol readSymbol(const Value &value, StringRef ownWord, Placeholder meaning);
  int32_t readDirection(const Value &value);
  void finishRule(StringRef bracket);
  void finishDefinition();
  bool expected(StringRef what, const Value &found, const std::string &advice = "");

  Ties ties;
  MachineBuilder &builder;
  Diagnostics &diagnostics;
  size_t depth = Outside;
  /// The depth of an object or array that was refused, whose content is passed over.
  std::optional<size_t> refusedAt;
  Definition definition;
  Rule rule;
  size_t fields = 0;
  llvm::SmallDenseMap<Symbol, size_t, 8> ruleIndex;
};

void DefinitionReader::key(const Value &name) {
  if (refusedAt)
    return;
  Location location = diagnostics.locate(name.source);
  if (depth == InFile) {
    definition.name = name.content;
    definition.location = location;
    definition.rules.clear();
    ruleIndex.shrink_and_clear();
  } else {
    rule = {.read = readSymbol(name, "ELSE", Else), .location = location};
    fields = 0;
  }
}

void DefinitionReader::value(const Value &value) {
  bool refused = !refusedAt && !fits(value);
  if (value.kind != Value::Object && value.kind != Value::Array)
    return;
  if (refused)
    refusedAt = depth;
  ++depth;
}

bool DefinitionReader::fits(const Value &value) {
  if (depth == Outside)
    return value.kind == Value::Object || expected("an object of states", value);
  if (depth == InFile)
    return value.kind == Value::Object || expected("an object of rules", value);
  if (depth == InState)
    return value.kind == Value::Array || expected("a rule [symbol, direction, state]", value);
  readField(value);
  return false;
}

void DefinitionReader::close(StringRef bracket) {
  --depth;
  if (refusedAt == depth)
    refusedAt.reset();
  else if (!refusedAt && depth == InState)
    finishRule(bracket);
  else if (!refusedAt && depth == InFile)
    finishDefinition();
}

void DefinitionReader::readField(const Value &value) {
  switch (fields++) {
  case 0:
    rule.write = readSymbol(value, "SAME", Same);
    break;
  case 1:
    rule.direction = readDirection(value);
    break;
  case 2:
    if (value.kind != Value::String)
      expected("the name of a state", value);
    rule.target = value.content;
    rule.targetLocation = diagnostics.locate(value.source);
    break;
  case fieldsOfRule:
    expected("']' after three fields", value);
    break;
  default:
    break;
  }
}

Symbol DefinitionReader::readSymbol(const Value &value, StringRef ownWord, Placeholder meaning) {
  StringRef text = value.content == "NUL" ? nulSpelling : value.content == "EOT" ? eotSpelling : value.content;
  if (isOneCharacter(text))
    return builder.symbol(text, diagnostics.locate(value.source));
  if (text == ownWord)
    return meaning;
  if (text != "DOT")
    expected(fmt::format("one character, NUL, EOT, DOT or {} in quotes", ownWord), value,
             didYouMean(text, {"NUL", "EOT", "DOT", ownWord}));
  else if (!definition.isTemplate())
    diagnostics.error(value.source, "DOT stands only in a template, whose name ends in '.'");
  return Dot;
}

int32_t DefinitionReader::readDirection(const Value &value) {
  if (value.content == "left" || value.source == "-1")
    return -1;
  if (value.content == "right" || value.source == "1")
    return 1;
  if (value.source != "0")
    expected(R"(the direction "left", "right", -1, 1 or 0)", value, didYouMean(value.content, {"left", "right"}));
  return 0;
}

void DefinitionReader::finishRule(StringRef bracket) {
  if (fields < fieldsOfRule)
    diagnostics.error(bracket, fmt::format("expected a symbol, a direction and a state, found {} of them", fields));
  auto [entry, isNew] = ruleIndex.try_emplace(rule.read, definition.rules.size());
  if (isNew || ties == Ties::AreAlternatives)
    return definition.rules.push_back(std::move(rule));
  Rule &earlier = definition.rules[entry->second];
  if (earlier != rule && !diagnostics.hasErrors()) {
    diagnostics.warning(Warning::Conflict, earlier.location,
                        fmt::format("state {} has two rules for this key; this one loses", quoted(definition.name)));
    noteRival(rule.location, "the last one wins", diagnostics);
  }
  earlier = std::move(rule);
}

void DefinitionReader::finishDefinition() {
  auto [index, isNew] = definitions.indices.insert(definition.name, definitions.all.size());
  if (isNew && definitions.all.size() == ir::limits::states)
    diagnostics.pastLimit(definition.location, ir::limits::states, "states");
  if (isNew)
    return definitions.all.push_back(definition);
  Definition &earlier = definitions.all[index];
  if (earlier.rules != definition.rules) {
    diagnostics.warning(Warning::Repeated, earlier.location,
                        fmt::format("state {} is defined twice; this one loses", quoted(definition.name)));
    diagnostics.note(definition.location, "the last one wins");
  }
  earlier = definition;
}

bool DefinitionReader::expected(StringRef what, const Value &found, const std::string &advice) {
  std::string text = found.kind == Value::String ? "the string " + quoted(found.content) : quoted(found.source);
  diagnostics.error(found.source, fmt::format("expected {}, found {}{}", what, text, advice));
  return false;
}

} // namespace

Definitions readDefinitions(StringRef text, Ties ties, MachineBuilder &builder, Diagnostics &diagnostics) {
  DefinitionReader reader(ties, builder, diagnostics);
  json::visit(text, reader, diagnostics);
  return std::move(reader.definitions);
}

} // namespace tmc::frontend::machination
