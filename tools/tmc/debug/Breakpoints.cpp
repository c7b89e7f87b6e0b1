#include "tools/tmc/debug/Breakpoints.h"

#include "frontend/Hints.h"
#include "frontend/RuleText.h"
#include "ir/text/Syntax.h"

#include <fmt/core.h>

namespace tmc::debug {

using ir::syntax::cite;
using llvm::createStringError;
using llvm::StringRef;

/// Some dialects fold the case of names.
std::optional<std::string> Breakpoints::findState(StringRef name) const {
  auto found = llvm::find_if(machine.states, [&](const ir::State &state) { return state.name == name; });
  if (found == machine.states.end())
    found = llvm::find_if(machine.states, [&](const ir::State &state) { return name.equals_insensitive(state.name); });
  return found == machine.states.end() ? std::nullopt : std::optional(found->name);
}

std::optional<std::string> Breakpoints::findSymbol(StringRef typed, const ir::Interpreter &run) const {
  std::string spelling = machine.input.upperCase ? frontend::upperCased(typed) : typed.str();
  auto holdsIt = [&](const auto &cell) { return run.spelling(cell.second) == spelling; };
  if (llvm::is_contained(machine.symbols, spelling) ||
      llvm::any_of(run.tapes, [&](const ir::Tape &tape) { return llvm::any_of(tape.cells, holdsIt); }))
    return spelling;
  if (typed == "␣" && llvm::is_contained(machine.symbols, " "))
    return " ";
  if (typed == "_" || typed == "␣" || typed == "blank")
    return machine.symbols[ir::blank];
  if (typed == "*")
    return "";
  bool isQuoted = typed.size() > 2 && typed.starts_with("'") && typed.ends_with("'");
  return isQuoted ? findSymbol(typed.drop_front().drop_back(), run) : std::nullopt;
}

llvm::Expected<Breakpoints::Entry> Breakpoints::onState(const std::string &state, StringRef symbols,
                                                        const ir::Interpreter &run) const {
  Entry entry{"state " + ir::syntax::escape(state), {state}};
  for (StringRef typed : frontend::splitWords(symbols, machine.tapes + 1)) {
    if (entry.second.symbols.size() == machine.tapes)
      return createStringError("there are more symbols than the machine has tapes");
    std::optional<std::string> symbol = findSymbol(typed, run);
    if (!symbol)
      return createStringError("neither the machine nor its tapes have a symbol " + cite(typed));
    entry.first += (entry.second.symbols.empty() ? " reading " : " ") + (symbol->empty() ? "*" : cite(*symbol));
    entry.second.symbols.push_back(*symbol);
  }
  return entry;
}

/// A line that is no part of a rule stands for the next one that is.
llvm::Expected<Breakpoints::Entry> Breakpoints::onLine(uint64_t number) const {
  std::set<ir::Location> locations;
  for (const ir::State &state : machine.states)
    for (const ir::Edge &edge : state.edges)
      if (edge.location != ir::nowhere)
        locations.insert(edge.location);
  StringRef source = loaded.text, rest = source;
  for (uint64_t line = 1; number && !rest.empty(); ++line) {
    StringRef text = frontend::takeLine(rest);
    if (line < number)
      continue;
    auto first = locations.lower_bound(text.begin() - source.begin());
    auto end = locations.lower_bound(text.end() - source.begin());
    if (first != locations.begin() && frontend::ruleText(loaded, *std::prev(first)).end() > text.begin())
      --first;
    if (first != end)
      return Entry{fmt::format("line {}", line), {.rules = {first, end}}};
  }
  return createStringError(fmt::format("there is no rule on or after line {}", number));
}

/// The name of a state may be a number, or hold spaces, and comes first.
llvm::Expected<Breakpoints::Entry> Breakpoints::parse(StringRef place, const ir::Interpreter &run) const {
  if (std::optional<std::string> state = findState(place))
    return onState(*state, "", run);
  StringRef digits = place;
  if (!digits.consume_front("line "))
    digits.consume_front(":");
  if (std::optional<uint64_t> line = frontend::parseCount(digits.ltrim()))
    return onLine(*line);
  size_t end = place.size();
  for (unsigned words = 0; words <= machine.tapes && (end = place.find_last_of(" \t", end)) != StringRef::npos;
       ++words) {
    end = place.take_front(end).rtrim().size();
    if (std::optional<std::string> state = findState(place.take_front(end)))
      return onState(*state, place.drop_front(end), run);
  }
  std::vector<StringRef> names;
  names.reserve(machine.states.size());
  for (const ir::State &state : machine.states)
    names.emplace_back(state.name);
  StringRef name = frontend::takeWord(place);
  return createStringError("the machine has no state " + cite(name) + frontend::didYouMean(name, names));
}

llvm::Error Breakpoints::add(StringRef place, const ir::Interpreter &run) {
  llvm::Expected<Entry> entry = parse(place, run);
  if (entry)
    breakpoints.insert(std::move(*entry));
  return entry.takeError();
}

llvm::Error Breakpoints::remove(StringRef place, const ir::Interpreter &run) {
  llvm::Expected<Entry> entry = parse(place, run);
  if (!entry || breakpoints.erase(entry->first))
    return entry.takeError();
  // A state alone stands for all the breakpoints on it.
  const Breakpoint &named = entry->second;
  if (named.state && named.symbols.empty() &&
      std::erase_if(breakpoints, [&](const auto &other) { return other.second.state == named.state; }))
    return llvm::Error::success();
  return createStringError("there is no breakpoint on " +
                           (named.state && named.symbols.empty() ? "state " + cite(place) : entry->first));
}

void Breakpoints::clear() {
  breakpoints.clear();
  honoursFile = false;
}

const char *Breakpoints::reasonToStop(const ir::Edge &taken, const ir::Interpreter &run) const {
  if (honoursFile && taken.breakpoint)
    return "breakpoint in the file";
  auto isRead = [&](const auto &pair) {
    const auto &[symbol, tape] = pair;
    return symbol.empty() || symbol == run.spelling(tape.at(tape.head));
  };
  for (const Breakpoint &breakpoint : llvm::make_second_range(breakpoints)) {
    const ir::Edge *next = breakpoint.state ? nullptr : run.nextEdge();
    if (next ? breakpoint.rules.contains(next->location)
             : breakpoint.state == machine.states[run.state].name &&
                   llvm::all_of(llvm::zip(breakpoint.symbols, run.tapes), isRead))
      return "breakpoint";
  }
  return nullptr;
}

std::string Breakpoints::list() const {
  std::set<ir::Location> marked;
  for (const ir::State &state : machine.states)
    for (const ir::Edge &edge : state.edges)
      if (edge.breakpoint && honoursFile)
        marked.insert(edge.location);
  std::string text;
  for (const std::string &words : llvm::make_first_range(breakpoints))
    text += ", " + words;
  if (!marked.empty())
    text += fmt::format(", {} in the file", marked.size());
  return text.empty() ? "none" : text.substr(2);
}

} // namespace tmc::debug
