#include "ir/text/Operands.h"

#include "ir/Limits.h"
#include "ir/text/Syntax.h"

#include <fmt/format.h>

namespace tmc::ir {

using syntax::cite;

Problem pastLimit(Location location, size_t limit, std::string_view what) {
  return {location, fmt::format("more than {} {}, which is the limit", fmt::group_digits(limit), what)};
}

std::string Operands::hint(llvm::StringRef name, const Ids &known) const {
  std::vector<llvm::StringRef> names(known.size());
  llvm::copy(known.keys(), names.begin());
  std::erase_if(names, [](llvm::StringRef key) { return key.contains('\xff'); });
  return suggest(name, names);
}

std::string Operands::defineSymbol(Symbol id) {
  Location start = location();
  if (id == limits::symbols)
    throw pastLimit(start, limits::symbols, "symbols");
  std::string spelling = text("a symbol");
  // The verifier reports a repeat; stopping here would leave the rest of the line undefined.
  symbolIds.try_emplace(spelling, id);
  return spelling;
}

Symbol Operands::symbol() {
  Location start = location();
  std::string spelling = text("a symbol");
  auto found = symbolIds.find(spelling);
  if (found == symbolIds.end())
    throw Problem{start,
                  fmt::format("{} is not in a 'symbols' line above{}", cite(spelling), hint(spelling, symbolIds))};
  return found->second;
}

llvm::SmallVector<Symbol, 2> Operands::symbols() {
  if (!accept("["))
    return {symbol()};
  llvm::SmallVector<Symbol, 2> list;
  do
    list.push_back(symbol());
  while (!accept("]"));
  return list;
}

Operands::Pattern Operands::pattern() {
  if (accept("any"))
    return {.isComplement = true};
  bool isComplement = accept("^");
  return {symbols(), isComplement};
}

Action Operands::action(const Pattern &read) {
  Action action{read.set()};
  Location start = location();
  if (!accept("keep"))
    action.write = symbols();
  if (action.maps() && !read.isComplement && action.write.size() == read.listed.size()) {
    llvm::ArrayRef<Symbol> sorted = action.read.listed();
    if (sorted.size() < read.listed.size())
      throw Problem{start, "this maps a list that holds a symbol twice"};
    auto images = action.write;
    for (auto [symbol, image] : llvm::zip(read.listed, images))
      action.write[llvm::lower_bound(sorted, symbol) - sorted.begin()] = image;
  } else if (action.maps()) {
    throw Problem{start, "a list of symbols to write needs an equally long list to read"};
  }
  action.move = move();
  return action;
}

/// What follows an opening parenthesis.
template <typename Integer>
llvm::SmallVector<Integer, 2> Operands::coordinates() {
  llvm::SmallVector<Integer, 2> list;
  do {
    if (list.size() == limits::dimensions)
      throw pastLimit(location(), limits::dimensions, "dimensions");
    list.push_back(number<Integer>());
  } while (accept(","));
  expect(")");
  return list;
}

Move Operands::move() {
  if (accept("("))
    return coordinates<int32_t>();
  if (auto index = acceptOneOf(syntax::moves))
    return {static_cast<int32_t>(*index) - 1};
  expected("a move: L, R, S or a vector such as (0, 1)");
}

Position Operands::position() { return accept("(") ? coordinates<int64_t>() : Position{number<int64_t>()}; }

/// No name holds the byte 0xFF, which is not UTF-8.
std::string Operands::Label::key() const { return suffix == 1 ? name : name + '\xff' + std::to_string(suffix); }

Operands::Label Operands::label() { return {text("a state"), accept("@") ? number<uint32_t>() : 1}; }

std::string Operands::defineState(StateId id) {
  Location start = location();
  Label defined = label();
  if (!stateIds.try_emplace(defined.key(), id).second)
    throw Problem{start, fmt::format("state {} is defined twice; to share a name, add a suffix such as @{}",
                                     cite(defined.name), defined.suffix + 1)};
  return defined.name;
}

bool Operands::skipLabel() {
  try {
    label();
    return true;
  } catch (const Problem &) {
    return false;
  }
}

StateId Operands::state() {
  Location start = location();
  Label used = label();
  if (auto found = stateIds.find(used.key()); found != stateIds.end())
    return found->second;
  throw Problem{start, used.suffix == 1 ? "there is no state " + cite(used.name) + hint(used.name, stateIds)
                                        : fmt::format("there is no state {}@{}", cite(used.name), used.suffix)};
}

} // namespace tmc::ir
