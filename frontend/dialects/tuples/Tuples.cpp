// The tuples dialect: expands `(state, read, next, write, move)` with its lists and classes into edges.
#include "frontend/Dialects.h"
#include "frontend/MachineBuilder.h"
#include "frontend/dialects/tuples/Syntax.h"
#include "ir/Unicode.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/Support/MathExtras.h>

namespace tmc::frontend {
namespace {

using namespace tuples;

/// An index into each group, or the length of each.
using PerGroup = std::array<size_t, GroupCount>;

bool varies(const Field &field) { return field.excludes || field.list.size() > 1; }
bool variesWith(const Field &field, Group group) { return varies(field) && field.group == group; }
char32_t element(const Field &field, const PerGroup &at) { return field.list[varies(field) ? at[field.group] : 0]; }

std::u32string sortedSet(std::u32string list) {
  llvm::sort(list);
  list.erase(std::unique(list.begin(), list.end()), list.end());
  return list;
}

/// Whether the symbol read decides nothing but the symbol written.
bool readDecidesOnlyWrite(const Tuple &tuple) {
  return llvm::none_of(std::array{From, To, Move},
                       [&](FieldName name) { return variesWith(tuple.fields[name], tuple.fields[Read].group); });
}

bool writesBackExclusion(const Tuple &tuple) {
  const Field &read = tuple.fields[Read], &write = tuple.fields[Write];
  return write.excludes && write.group == read.group && sortedSet(write.list) == sortedSet(read.list);
}

bool readsTrueWildcard(const Tuple &tuple) {
  return tuple.fields[Read].excludes && readDecidesOnlyWrite(tuple) &&
         (!variesWith(tuple.fields[Write], tuple.fields[Read].group) || writesBackExclusion(tuple));
}

PerGroup groupLengths(const Tuple &tuple) {
  PerGroup lengths = {1, 1, 1};
  for (const Field &field : tuple.fields)
    if (!field.excludes)
      lengths[field.group] = std::max(lengths[field.group], field.list.size());
  return lengths;
}

class Expander {
public:
  explicit Expander(Diagnostics &diagnostics)
      : diagnostics(diagnostics), builder(diagnostics, " ", ir::Verdict::Halt, OnConflict::LastWins) {
    alphabet.insert(symbolOrder.begin(), symbolOrder.end());
    builder.state("0", ir::nowhere);
  }

  /// The first pass: learns the symbols, which exclusions need, and counts rules before any is made.
  void survey(Tuple &tuple);
  void expand(Tuple &tuple);
  ir::Machine finish(const Options &options);

private:
  bool listExclusions(Tuple &tuple);
  bool checkLengths(const Tuple &tuple);
  void addEdge(const Tuple &tuple, const PerGroup &at, bool readsWholeList);
  ir::Action actionOnWholeList(const Tuple &tuple, PerGroup at);
  Symbol symbol(const Field &field, char32_t character) {
    return builder.symbol(ir::encodeUtf8(character), field.location);
  }

  Diagnostics &diagnostics;
  MachineBuilder builder;
  llvm::SetVector<uint32_t> alphabet;
  uint64_t surveyedRules = 0;
  Location firstTuple = ir::nowhere;
};

void Expander::survey(Tuple &tuple) {
  firstTuple = std::min(firstTuple, tuple.location);
  for (FieldName name : {Read, Write})
    for (char32_t character : tuple.fields[name].list)
      if (alphabet.insert(character))
        symbol(tuple.fields[name], character);
  bool hasExclusion = llvm::any_of(tuple.fields, std::mem_fn(&Field::excludes));
  // The length of an exclusion is not final until every symbol is known.
  if (!hasExclusion && !checkLengths(tuple))
    return;
  listExclusions(tuple);
  uint64_t rules = 1;
  for (size_t length : groupLengths(tuple))
    rules = llvm::SaturatingMultiply<uint64_t>(rules, length);
  surveyedRules = llvm::SaturatingAdd(surveyedRules, rules);
  builder.expectRules(surveyedRules, tuple.location);
}

/// Spells out the exclusions that cannot stay wildcards. Returns false if one leaves nothing.
bool Expander::listExclusions(Tuple &tuple) {
  bool isWildcard = readsTrueWildcard(tuple), keeps = isWildcard && writesBackExclusion(tuple);
  for (auto [name, field] : llvm::enumerate(tuple.fields)) {
    if (!field.excludes || (name == Read && isWildcard) || (name == Write && keeps))
      continue;
    if (name == Read || name == From)
      builder.markCatchAll(tuple.location);
    std::u32string excluded = sortedSet(std::exchange(field.list, {}));
    for (char32_t character : alphabet)
      if (!std::ranges::binary_search(excluded, character))
        field.list += character;
    field.excludes = false;
    if (field.list.empty())
      return false;
  }
  return true;
}

bool Expander::checkLengths(const Tuple &tuple) {
  const Field *leaders[GroupCount] = {};
  for (const Field &field : tuple.fields) {
    if (field.excludes || !varies(field))
      continue;
    const Field *&leader = leaders[field.group];
    if (!leader)
      leader = &field;
    if (leader->list.size() != field.list.size()) {
      diagnostics.error(field.location,
                        fmt::format("expected 1 or {} symbols, found {}", leader->list.size(), field.list.size()));
      diagnostics.note(leader->location, "it advances together with this");
      return false;
    }
  }
  const Field &write = tuple.fields[Write];
  if (varies(write) && !varies(tuple.fields[Read]) && !variesWith(tuple.fields[From], write.group)) {
    diagnostics.error(write.location, fmt::format("one symbol is read, but {} are written", write.list.size()));
    return false;
  }
  return true;
}

void Expander::expand(Tuple &tuple) {
  if (!listExclusions(tuple))
    return diagnostics.error(tuple.location, "an exclusion in this tuple leaves no symbol");
  if (!checkLengths(tuple))
    return;
  const Field &read = tuple.fields[Read];
  PerGroup lengths = groupLengths(tuple), at;
  bool readsWholeList =
      read.excludes || (varies(read) && readDecidesOnlyWrite(tuple) && sortedSet(read.list).size() == read.list.size());
  if (readsWholeList)
    lengths[read.group] = 1;
  for (at[Square] = 0; at[Square] < lengths[Square]; ++at[Square])
    for (at[Curly] = 0; at[Curly] < lengths[Curly]; ++at[Curly])
      for (at[Plain] = 0; at[Plain] < lengths[Plain]; ++at[Plain])
        addEdge(tuple, at, readsWholeList);
}

void Expander::addEdge(const Tuple &tuple, const PerGroup &at, bool readsWholeList) {
  const auto &[from, read, to, write, move] = tuple.fields;
  auto name = [&](const Field &field) {
    return field.list.empty() ? field.prefix : field.prefix + spellInName(element(field, at)) + field.suffix;
  };
  ir::Action action =
      readsWholeList ? actionOnWholeList(tuple, at)
                     : ir::Action{SymbolSet::of(symbol(read, element(read, at))), {symbol(write, element(write, at))}};
  char32_t direction = element(move, at);
  action.move = {(direction == '>') - (direction == '<')};
  StateId state = builder.declareState(name(from), from.location);
  builder.addRule(state, {.actions = {std::move(action)},
                          .target = builder.state(name(to), to.location),
                          .location = tuple.location,
                          .breakpoint = tuple.breakpoint});
}

ir::Action Expander::actionOnWholeList(const Tuple &tuple, PerGroup at) {
  const Field &read = tuple.fields[Read], &write = tuple.fields[Write];
  llvm::SmallVector<Symbol> listed;
  for (char32_t character : read.list)
    listed.push_back(symbol(read, character));
  ir::Action action{read.excludes ? SymbolSet::allBut(listed) : SymbolSet::of(listed)};
  if (!variesWith(write, read.group)) {
    action.write = {symbol(write, element(write, at))};
  } else if (!write.excludes && write.list != read.list) {
    llvm::ArrayRef<Symbol> sorted = action.read.listed();
    action.write.resize(sorted.size());
    for (auto [seen, character] : llvm::zip(listed, write.list))
      action.write[llvm::lower_bound(sorted, seen) - sorted.begin()] = symbol(write, character);
  }
  return action;
}

ir::Machine Expander::finish(const Options &options) {
  if (firstTuple == ir::nowhere)
    diagnostics.fatal(0, "expected a tuple such as (0, a, next, b, >)");
  if (!builder.machine.states[0].declared && !options.start && !diagnostics.hasErrors())
    diagnostics.warning(Warning::StartState, firstTuple,
                        "the machine starts in state '0', which has no rules; see --start");
  for (ir::State &state : builder.machine.states)
    std::ranges::replace(state.name, hyphenInName, '-');
  builder.machine.input.upperCase = true;
  return builder.finish(options.ties);
}

} // namespace

int scoreTuples(StringRef text) {
  return percentOfLines(text, "#", [](StringRef line) {
    bool opens = line.ltrim("! ").starts_with("("), closes = line.ends_with(")");
    bool endsInMove = line.ends_with(">)") || line.ends_with("<)") || line.ends_with("-)");
    return opens ? line.contains(',') || endsInMove : closes && line.count(',') == FieldCount - 1;
  });
}

ir::Machine parseTuples(StringRef text, const Options &options, Diagnostics &diagnostics) {
  Expander expander(diagnostics);
  forEachTuple(text, diagnostics, [&](Tuple &tuple) { expander.survey(tuple); });
  if (diagnostics.hasErrors())
    return {};
  // The first pass has said all there is to say about the syntax.
  Diagnostics silent("", options, llvm::nulls());
  silent.setText(text);
  forEachTuple(text, silent, [&](Tuple &tuple) { expander.expand(tuple); });
  return expander.finish(options);
}

} // namespace tmc::frontend
