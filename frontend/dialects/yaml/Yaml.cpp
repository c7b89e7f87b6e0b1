// The format of turingmachine.io: a YAML map with a table of states, bare or inside an export.
#include "frontend/Dialects.h"
#include "frontend/Hints.h"
#include "frontend/MachineBuilder.h"
#include "frontend/dialects/yaml/Document.h"
#include "frontend/dialects/yaml/Scalars.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::frontend {
namespace yaml {
namespace {

constexpr StringRef moves[] = {"L", "N", "R"};

std::optional<int32_t> direction(StringRef word) {
  const StringRef *move = llvm::find(moves, word);
  return move == std::end(moves) ? std::nullopt : std::optional<int32_t>(move - moves - 1);
}

Entries namedEntries(const Node &map, Diagnostics &diagnostics) {
  return lastOfEachName(mergedEntriesOf(map), diagnostics);
}

/// A JavaScript object lists the keys that are whole numbers first, so any other rule for a digit replaces theirs.
bool isDigitKey(const Entry &entry) {
  auto isDigit = [](StringRef text) { return text.size() == 1 && llvm::isDigit(text[0]); };
  return entry.key.kind == Node::List ? isDigit(keyText(entry.key)) : isDigit(entry.key.text());
}

/// To end a message with, if the scalar is a key and a value run together.
std::string spaceHint(const Node &node) {
  return node.kind == Node::Plain && node.text().drop_front(node.size > 0).contains(':')
             ? "; put a space after the colon"
             : "";
}

/// To end a message with: why a text that should be one character is not.
std::string lengthHint(StringRef text, const Node &node) {
  for (StringRef rest = text; !rest.empty(); takeCharacter(rest))
    if (auto hint = lookalikeHint(rest))
      return "; " + *hint;
  return spaceHint(node);
}

class Translator {
public:
  Translator(StringRef blank, Diagnostics &diagnostics)
      : diagnostics(diagnostics), builder(diagnostics, blank, ir::Verdict::Halt, OnConflict::LastWins) {}

  void declare(llvm::ArrayRef<Entry> table);
  void readSynonyms(const Node &map);
  void readInput(const Node &input);
  void readState(StateId id, const Node &body);
  std::optional<StateId> state(const Node &name);

  Diagnostics &diagnostics;
  MachineBuilder builder;

private:
  struct Instruction {
    llvm::SmallVector<Symbol, 2> write;
    int32_t move = 0;
    std::optional<StateId> next;
  };

  Instruction instruction(const Node &node);
  Instruction instructionMap(const Node &map);
  void collectSymbols(const Node &key, llvm::SmallVectorImpl<Symbol> &symbols);
  Symbol symbol(StringRef spelling, const Node &node);

  llvm::StringMap<Instruction> synonyms;
};

void Translator::declare(llvm::ArrayRef<Entry> table) {
  for (const Entry &entry : table)
    builder.declareState(entry.key.text(), entry.key.location);
}

std::optional<StateId> Translator::state(const Node &name) {
  std::optional<StateId> id = name.isScalar() ? builder.findState(name.text()) : std::nullopt;
  if (!id && name.text().empty())
    diagnostics.error(name.location, "expected the name of a state, found " + name.describe());
  else if (!id)
    diagnostics.error(name.location, fmt::format("state {} is not in the table{}", name.describe(),
                                                 builder.suggestState(name.text())));
  return id;
}

void Translator::readSynonyms(const Node &map) {
  if (map.kind != Node::Map && !map.isNull())
    diagnostics.error(map.location, "expected a map from names to actions, found " + map.describe());
  for (auto [name, action] : namedEntries(map, diagnostics))
    synonyms.insert({name.text(), instruction(action)});
}

void Translator::readInput(const Node &input) {
  if (!input.isScalar())
    diagnostics.error(input.location, "expected the input as a string, found " + input.describe());
  else if (input.kind == Node::Plain && changesInput(input.text()))
    diagnostics.warning(
        Warning::Reading, input.location,
        fmt::format("the input {} is read as typed, but turingmachine.io changes it unless it is in quotes",
                    input.describe()));
  builder.machine.input.text = input.text();
}

void Translator::readState(StateId id, const Node &body) {
  if (body.kind != Node::Map && !body.isNull())
    diagnostics.error(body.location,
                      "expected a map from symbols to actions, or nothing; found " + body.describe() + spaceHint(body));
  Entries written = mergedEntriesOf(body), rules;
  std::ranges::copy_if(written, std::back_inserter(rules), isDigitKey);
  std::ranges::remove_copy_if(written, std::back_inserter(rules), isDigitKey);
  for (auto [key, action] : rules) {
    llvm::SmallVector<Symbol> symbols;
    collectSymbols(key, symbols);
    auto [write, move, next] = instruction(action);
    if (!symbols.empty())
      builder.addRule(id, {{{SymbolSet::of(symbols), write, {move}}}, next.value_or(id), key.location});
  }
}

void Translator::collectSymbols(const Node &key, llvm::SmallVectorImpl<Symbol> &symbols) {
  if (key.kind == Node::Map)
    return diagnostics.error(key.location, "expected a symbol or a list of symbols, found a map");
  if (key.kind == Node::List) {
    for (const Node &item : key.children())
      collectSymbols(item, symbols);
    return;
  }
  StringRef rest = key.text();
  do {
    // A comma where a symbol should start is that symbol.
    StringRef spelling = rest.take_front(rest.starts_with(",") ? 1 : rest.find(','));
    rest = rest.drop_front(spelling.size());
    rest.consume_front(",");
    if (isOneCharacter(spelling))
      symbols.push_back(symbol(spelling, key));
    else
      diagnostics.warning(Warning::NoEffect, key.location,
                          quoted(spelling) + " never matches: a symbol is one character" + lengthHint(spelling, key));
  } while (!rest.empty());
}

Symbol Translator::symbol(StringRef spelling, const Node &node) {
  if (node.isNull())
    diagnostics.warning(Warning::Reading, node.location,
                        "'~' is read as typed, but turingmachine.io takes it for nothing unless it is in quotes");
  return builder.symbol(spelling, node.location);
}

Translator::Instruction Translator::instruction(const Node &node) {
  if (node.kind == Node::Map)
    return instructionMap(node);
  // `N` is an addition, so a file may have a synonym of that name.
  auto synonym = synonyms.find(node.text());
  if (auto move = direction(node.text()); move && (*move != 0 || synonym == synonyms.end()))
    return {.move = *move};
  if (synonym != synonyms.end())
    return synonym->second;
  std::vector<StringRef> known(std::begin(moves), std::end(moves));
  llvm::copy(synonyms.keys(), std::back_inserter(known));
  diagnostics.error(node.location, "expected L, R, N, a synonym or a map such as {write: 1, R: next}; found " +
                                       node.describe() + didYouMean(node.text(), known));
  return {};
}

Translator::Instruction Translator::instructionMap(const Node &map) {
  Instruction result;
  bool hasMove = false, hasStrayKey = false;
  for (auto [key, value] : namedEntries(map, diagnostics)) {
    if (auto move = direction(key.text())) {
      if (std::exchange(hasMove, true))
        diagnostics.error(key.location, "an action has one move, and this is a second");
      result.move = *move;
      if (!value.isNull() || builder.findState(value.text()))
        result.next = state(value);
    } else if (key.text() != "write") {
      hasStrayKey = true;
      diagnostics.error(key.location, "expected 'write', 'L', 'R' or 'N', found " + key.describe() + spaceHint(key) +
                                          didYouMean(key.text(), {"write", "L", "R", "N"}));
    } else if (isOneCharacter(value.text())) {
      result.write = {symbol(value.text(), value)};
    } else {
      diagnostics.error(value.location, "expected one character to write, found " + value.describe());
    }
  }
  if (!hasMove && !hasStrayKey)
    diagnostics.error(map.location, "this action has no move; add 'L', 'R' or 'N'");
  return result;
}

Entries topEntries(const Node &root, Diagnostics &diagnostics) {
  if (root.kind != Node::Map)
    diagnostics.fatal(root.location, "expected a map of 'blank', 'start state' and 'table', found " + root.describe());
  return namedEntries(root, diagnostics);
}

/// Frees the tree, which lies in `arena`, before it makes the edges.
ir::Machine translate(const Node &root, llvm::ArrayRef<Entry> entries, llvm::BumpPtrAllocator &arena,
                      const Options &options, Diagnostics &diagnostics) {
  const Node *blank = requireValue(root, entries, "blank", diagnostics);
  if (blank && !isOneCharacter(blank->text()))
    diagnostics.error(blank->location, "expected one character as the blank, such as ' '; found " + blank->describe());
  const Node *start = options.start ? nullptr : requireValue(root, entries, "start state", diagnostics);
  const Node *table = requireValue(root, entries, "table", diagnostics);
  if (!table)
    return {};
  if (table->isNull() && table != &entries.back().value)
    diagnostics.fatal(table->location, "expected a map of states, found nothing; indent the states under 'table:', "
                                       "and their rules further");
  if (table->kind != Node::Map || table->size == 0)
    diagnostics.fatal(table->location,
                      "expected a map of states, found " + (table->kind == Node::Map ? "none" : table->describe()));

  Translator translator(blank ? blank->text() : " ", diagnostics);
  Entries states = namedEntries(*table, diagnostics);
  translator.declare(states);
  if (const Node *input = valueOf(entries, "input"))
    translator.readInput(*input);
  else if (const Node *near = misspelling(entries, "input"))
    diagnostics.warning(Warning::Ignored, near->location,
                        fmt::format("the key {} is ignored; did you mean 'input'?", near->describe()));
  if (start)
    translator.builder.machine.start = translator.state(*start).value_or(0);
  if (const Node *synonyms = valueOf(entries, "synonyms"))
    translator.readSynonyms(*synonyms);
  for (auto [id, state] : llvm::enumerate(states))
    translator.readState(id, state.value);
  arena.Reset();
  return translator.builder.finish(options.ties);
}

} // namespace
} // namespace yaml

int scoreYaml(StringRef text) {
  bool hasTable = false, hasBlank = false;
  while (!text.empty()) {
    StringRef line = takeLine(text);
    // A map in braces, as JSON is, has several keys on a line.
    for (StringRef entry : llvm::split(line, line.ltrim().starts_with("{") ? ',' : '\n')) {
      auto [name, value] = entry.split(':');
      name = name.trim("{\"' \t");
      if ((name == "source code" || name == "start state") && entry.contains(':') && !value.ltrim().starts_with("{"))
        return unmistakable;
    }
    StringRef key = line.contains(':') ? line.split(':').first.trim() : "";
    hasTable |= key == "table";
    hasBlank |= key == "blank";
  }
  constexpr int oneKey = 30;
  return hasTable && hasBlank ? 100 : hasTable || hasBlank ? oneKey : 0;
}

ir::Machine parseYaml(StringRef text, const Options &options, Diagnostics &diagnostics) {
  using namespace yaml;
  llvm::BumpPtrAllocator arena;
  Excerpt excerpt = Excerpt::whole(text);
  Node root = readDocument(excerpt, arena, diagnostics);
  Entries entries = topEntries(root, diagnostics);
  const Node *title = valueOf(entries, "name");
  std::string name = title ? title->text().str() : "";
  const Node *code = valueOf(entries, "source code");
  // The editor ignores this key, so a program pasted below it without indentation works there.
  if (code && (code->size > 0 || !valueOf(entries, "table"))) {
    if (!code->isScalar())
      diagnostics.fatal(code->location, "expected the source code as a string, after '|'; found " + code->describe());
    excerpt = Excerpt::ofScalar(code->text(), text, code->location);
    root = readDocument(excerpt, arena, diagnostics);
    entries = topEntries(root, diagnostics);
  }
  warnOfRulesForHash(excerpt, diagnostics);
  ir::Machine machine = translate(root, entries, arena, options, diagnostics);
  machine.name = std::move(name);
  return machine;
}

} // namespace tmc::frontend
