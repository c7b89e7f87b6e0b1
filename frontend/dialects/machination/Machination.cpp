// The Machination dialect: resolves ELSE, SAME and DOT, and makes an instance of a template when a rule leads to it.
#include "frontend/Dialects.h"
#include "frontend/Hints.h"
#include "frontend/dialects/machination/Syntax.h"
#include "ir/Limits.h"
#include "ir/Unicode.h"

#include <llvm/ADT/DenseMap.h>

namespace tmc::frontend {
namespace {

using namespace machination;

/// A plain state, or a template with the symbol that DOT stands for.
struct Instance {
  const Definition *definition;
  Symbol dot = Dot;
};

class Translator {
public:
  Translator(StringRef text, const Options &options, Diagnostics &diagnostics)
      : options(options), diagnostics(diagnostics),
        builder(diagnostics, nulSpelling, ir::Verdict::NoRule, OnConflict::FirstWins),
        eot(builder.symbol(eotSpelling, ir::nowhere)),
        definitions(readDefinitions(text, options.ties, builder, diagnostics)) {}

  ir::Machine translate();

private:
  void chooseAlphabet();
  void placeTapeEnds();
  void checkTargets();
  void chooseStart();
  void addEdges(StateId state, Instance instance);
  void addEdgesOfRule(StateId state, Instance instance, const Rule &rule, const SymbolSet &read);
  StateId targetOf(const Rule &rule, StateId state, Symbol dot);
  StateId stateOf(Instance instance);
  StateId addState(StringRef name, Instance instance);
  std::optional<Instance> findInstance(StringRef name);
  std::string instanceName(StringRef name, Symbol dot) const;

  const Options &options;
  Diagnostics &diagnostics;
  MachineBuilder builder;
  Symbol eot;
  Definitions definitions;
  SymbolSet alphabet;
  /// Those of templates.
  llvm::DenseMap<std::pair<const Definition *, Symbol>, StateId> states;
  /// Every state made so far, to be given its edges in this order.
  std::vector<std::pair<StateId, Instance>> worklist;
  /// What direction 0 enters: a state of the same name as the target, but without edges.
  llvm::StringMap<StateId> finalStates;
};

bool leadsToTemplate(const Rule &rule) { return rule.target.ends_with('.'); }

ir::Machine Translator::translate() {
  if (diagnostics.hasErrors())
    return {};
  for (Definition &definition : definitions.all)
    if (!definition.isTemplate())
      definition.state = addState(definition.name, {&definition});
  chooseAlphabet();
  placeTapeEnds();
  checkTargets();
  chooseStart();
  if (diagnostics.hasErrors())
    return {};
  // Adding edges makes further instances, so the list grows.
  for (size_t next = 0; next < worklist.size();) {
    auto [state, instance] = worklist[next++];
    addEdges(state, instance);
  }
  builder.machine.outputEndsAtBlank = true;
  // The edges take their memory.
  definitions = {};
  return builder.finish(options.ties);
}

void Translator::chooseAlphabet() {
  std::vector<Symbol> symbols = {ir::blank, eot};
  if (options.alphabet.value_or("ASCII") == "ASCII")
    for (char character = ' '; character <= '~'; ++character)
      symbols.push_back(builder.symbol({&character, 1}, ir::nowhere));
  else if (auto characters = ir::decodeUtf8(*options.alphabet))
    for (char32_t character : *characters)
      symbols.push_back(builder.symbol(ir::encodeUtf8(character), ir::nowhere));
  else
    diagnostics.error(ir::nowhere, "--alphabet: the characters are not valid UTF-8");
  for (Symbol named = 0; !options.alphabet && named < builder.machine.symbols.size(); ++named)
    symbols.push_back(named);
  alphabet = SymbolSet::of(symbols);

  uint64_t rules = 0;
  for (const Definition &definition : definitions.all)
    for (const Rule &rule : definition.rules)
      if (rule.read == Else && !definition.isTemplate())
        builder.expectRules(rules += alphabet.listed().size(), rule.location);
}

void Translator::placeTapeEnds() {
  ir::Machine &machine = builder.machine;
  machine.wall = ir::Wall{-1, ir::Wall::Fall};
  machine.fills.push_back({{-1}, {0}, eot});
  if (!options.rightEot)
    return;
  if (*options.rightEot == "input")
    machine.input.terminator = eot;
  else if (auto cell = parseCount(*options.rightEot); cell && *cell < ir::limits::firstCells)
    machine.fills.push_back({{int64_t(*cell)}, {int64_t(*cell) + 1}, eot});
  else
    diagnostics.error(ir::nowhere, fmt::format("--right-eot: expected 'input' or a cell from 0 to {}, found {}",
                                               ir::limits::firstCells - 1, quoted(*options.rightEot)));
}

void Translator::checkTargets() {
  for (Definition &definition : definitions.all)
    for (Rule &rule : definition.rules) {
      rule.named = definitions.find(rule.target);
      if (rule.direction == 0 || rule.target == "SAME" || rule.named ||
          (!leadsToTemplate(rule) && findInstance(rule.target)))
        continue;
      std::vector<StringRef> names = {"SAME"};
      for (const Definition &other : definitions.all)
        names.emplace_back(other.name);
      diagnostics.error(rule.targetLocation,
                        fmt::format("there is no {} {}{}", leadsToTemplate(rule) ? "template" : "state",
                                    quoted(rule.target), didYouMean(rule.target, names)));
    }
}

void Translator::chooseStart() {
  const std::vector<ir::State> &made = builder.machine.states;
  if (auto start = findInstance(options.start.value_or("start")); start && (options.start || start->dot == Dot))
    builder.machine.start = stateOf(*start);
  else if (made.empty())
    diagnostics.error(0, "there is no plain state to start in");
  else if (!options.start)
    diagnostics.warning(Warning::StartState, made[0].location,
                        "there is no state 'start', so the machine starts in " + quoted(made[0].name));
}

void Translator::addEdges(StateId state, Instance instance) {
  llvm::SmallVector<const Rule *, 1> otherwise;
  llvm::SmallVector<Symbol> taken;
  bool dotIsTaken = false;
  for (const Rule &rule : instance.definition->rules) {
    Symbol read = rule.read == Dot ? instance.dot : rule.read;
    if (read == Else) {
      otherwise.push_back(&rule);
    } else if (read != instance.dot || !std::exchange(dotIsTaken, true) || options.ties == Ties::AreAlternatives) {
      addEdgesOfRule(state, instance, rule, SymbolSet::of(read));
      taken.push_back(read);
    }
  }
  for (const Rule *rule : otherwise)
    if (SymbolSet rest = alphabet - SymbolSet::of(taken); !rest.isEmpty())
      addEdgesOfRule(state, instance, *rule, rest);
}

void Translator::addEdgesOfRule(StateId state, Instance instance, const Rule &rule, const SymbolSet &read) {
  auto add = [&](SymbolSet symbols, Symbol dot) {
    ir::Action action{std::move(symbols), {}, {rule.direction}};
    if (rule.write != Same)
      action.write = {rule.write == Dot ? instance.dot : rule.write};
    builder.addRule(state,
                    {.actions = {std::move(action)}, .target = targetOf(rule, state, dot), .location = rule.location});
  };
  if (instance.definition->isTemplate() || !leadsToTemplate(rule))
    return add(read, instance.dot);
  for (Symbol symbol : read.listed())
    add(SymbolSet::of(symbol), symbol);
}

StateId Translator::targetOf(const Rule &rule, StateId state, Symbol dot) {
  if (rule.direction != 0 && rule.target == "SAME")
    return state;
  if (rule.direction != 0)
    return stateOf(rule.named ? Instance{rule.named, dot} : *findInstance(rule.target));
  std::string name = rule.target == "SAME"   ? builder.machine.states[state].name
                     : leadsToTemplate(rule) ? instanceName(rule.target, dot)
                                             : rule.target;
  auto [entry, isNew] = finalStates.try_emplace(name);
  if (isNew) {
    entry->second = builder.addState(name, rule.targetLocation);
    builder.machine.states[entry->second].verdict = ir::Verdict::Halt;
  }
  return entry->second;
}

StateId Translator::stateOf(Instance instance) {
  const auto &[definition, dot] = instance;
  if (!definition->isTemplate())
    return definition->state;
  if (auto known = states.find({definition, dot}); known != states.end())
    return known->second;
  std::string name = instanceName(definition->name, dot);
  if (const Definition *plain = definitions.find(name); plain && !plain->isTemplate())
    return plain->state;
  return states[{definition, dot}] = addState(name, instance);
}

StateId Translator::addState(StringRef name, Instance instance) {
  StateId state = builder.addState(name, instance.definition->location);
  worklist.emplace_back(state, instance);
  return state;
}

/// A plain state by its name, or an instance by the name that it would have.
std::optional<Instance> Translator::findInstance(StringRef name) {
  if (const Definition *plain = definitions.find(name); plain && !plain->isTemplate())
    return Instance{plain};
  StringRef last;
  for (StringRef rest = name; !rest.empty();)
    last = takeCharacter(rest);
  std::pair<StringRef, StringRef> endings[] = {{"NUL", nulSpelling}, {"EOT", eotSpelling}, {last, last}};
  for (auto [ending, spelling] : endings)
    if (!ending.empty() && name.ends_with(ending))
      if (const Definition *definition = definitions.find(name.drop_back(ending.size()).str() + "."))
        return Instance{definition, builder.symbol(spelling, definition->location)};
  return std::nullopt;
}

std::string Translator::instanceName(StringRef name, Symbol dot) const {
  return name.drop_back().str() + (dot == ir::blank ? "NUL" : dot == eot ? "EOT" : builder.machine.symbols[dot]);
}

} // namespace

int scoreMachination(StringRef text) {
  constexpr int likely = 150, possible = 110;
  auto containsAny = [&](std::initializer_list<StringRef> words) {
    return llvm::any_of(words, [&](StringRef word) { return text.contains(word); });
  };
  bool hasArray = containsAny({": [", ":["});
  text = text.trim();
  if (text.consume_front("{"))
    return hasArray || text.ltrim().starts_with("\"") || text.ltrim() == "}" ? likely : 0;
  // JSON behind a comment, or without its first brace.
  bool hasRule = hasArray && containsAny({"left", "right", "SAME", "ELSE", "NUL"});
  return hasRule && containsAny({"\": {", "\":{"}) ? possible : 0;
}

ir::Machine parseMachination(StringRef text, const Options &options, Diagnostics &diagnostics) {
  return Translator(text, options, diagnostics).translate();
}

} // namespace tmc::frontend
