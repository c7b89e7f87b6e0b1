// The TM++ dialect: `state symbol next write [dimension sign]...` on a tape of up to sixteen dimensions.
#include "frontend/Dialects.h"
#include "frontend/Hints.h"
#include "frontend/Lint.h"
#include "frontend/dialects/tmpp/Directives.h"
#include "frontend/dialects/tmpp/Generators.h"
#include "frontend/dialects/tmpp/Lines.h"
#include "ir/Limits.h"

#include <llvm/ADT/StringExtras.h>

#include <set>

namespace tmc::frontend {
namespace {

using namespace tmpp;

constexpr StringRef breakAnnotation = "@break";
constexpr const char *fieldNames[] = {"a state", "a symbol to read", "the next state", "a symbol to write"};

bool isSign(StringRef word) { return word == "+" || word == "-" || word == "="; }

Location locationOf(const SplicedText &rule) { return rule.locate(ltrim(rule.text())); }

void forEachRuleInSilence(StringRef text, VisitStatement visit) {
  Options options;
  Diagnostics silent("", options, llvm::nulls());
  silent.setText(text);
  forEachStatement(text, silent, [](const SplicedText &) {}, visit);
}

class Translator {
public:
  Translator(const Options &options, Diagnostics &diagnostics)
      : options(options), diagnostics(diagnostics), builder(diagnostics, "_", ir::Verdict::Halt, OnConflict::LastWins) {
    builder.machine.dimensions = 2;
  }

  ir::Machine translate(StringRef text);

private:
  std::vector<SplicedText> survey(StringRef text);
  void addRules(StringRef text);
  void addRule(const SplicedText &rule, Location location);
  void parseMoves(const SplicedText &rule, StringRef rest, ir::Edge &edge);
  [[noreturn]] void fail(const SplicedText &rule, StringRef expected, StringRef found);
  void chooseStart(const Settings &settings);
  void markBreakpoints(const Settings &settings);
  void padToDimensions(const Settings &settings);

  const Options &options;
  Diagnostics &diagnostics;
  MachineBuilder builder;
  llvm::DenseSet<Location> badRules;
};

ir::Machine Translator::translate(StringRef text) {
  Settings settings = applyDirectives(survey(text), builder, diagnostics);
  addRules(text);
  if (diagnostics.hasErrors())
    return {};
  chooseStart(settings);
  builder.makeEdges();
  markBreakpoints(settings);
  padToDimensions(settings);
  ir::Machine machine = builder.finish(options.ties);
  for (StateId halt : settings.halts)
    dropRulesOfFinalState(machine.states[halt], diagnostics);
  return machine;
}

/// The first pass: counts the rules before any is made, and returns the directives.
std::vector<SplicedText> Translator::survey(StringRef text) {
  std::vector<SplicedText> directives;
  GeneratorExpander counter(diagnostics);
  auto keep = [&](const SplicedText &directive) { directives.push_back(directive); };
  forEachStatement(text, diagnostics, keep, [&](const SplicedText &rule) {
    try {
      counter.count(rule);
    } catch (const BadRule &) {
      badRules.insert(locationOf(rule));
    }
  });
  return directives;
}

/// A rule is given up at its first error, however many it would have expanded to.
void Translator::addRules(StringRef text) {
  GeneratorExpander expander(diagnostics);
  forEachRuleInSilence(text, [&](const SplicedText &rule) {
    Location location = locationOf(rule);
    if (badRules.contains(location))
      return;
    uint64_t earlierStores = expander.stores();
    try {
      expander.expand(rule, [&](const SplicedText &result) {
        // A generator alone on its line is there to be stored.
        if (expander.stores() == earlierStores || splitWords(result.text(), 2).size() > 1)
          addRule(result, location);
      });
    } catch (const BadRule &) {
      return;
    }
  });
}

void Translator::addRule(const SplicedText &rule, Location location) {
  StringRef rest = rule.text(), fields[std::size(fieldNames)];
  for (auto [field, name] : llvm::zip(fields, fieldNames))
    if (field = takeWord(rest); field.empty() || field == breakAnnotation)
      fail(rule, name, field);
  auto [from, read, to, write] = fields;
  StateId state = builder.declareState(from, location);
  ir::Edge edge{.actions = {{SymbolSet::of(builder.symbol(read, rule.locate(read))),
                             {builder.symbol(write, rule.locate(write))}}},
                .target = builder.state(to, rule.locate(to)),
                .location = location};
  parseMoves(rule, rest, edge);
  builder.addRule(state, edge);
}

void Translator::parseMoves(const SplicedText &rule, StringRef rest, ir::Edge &edge) {
  ir::Move &move = edge.actions[0].move;
  for (StringRef word = takeWord(rest); !word.empty(); word = takeWord(rest)) {
    if (edge.breakpoint)
      fail(rule, "the end of the rule", word);
    edge.breakpoint = word == breakAnnotation;
    if (edge.breakpoint)
      continue;
    auto dimension = parseCount(word);
    if (!dimension)
      fail(rule, "the number of a dimension or '@break'", word);
    if (*dimension >= ir::limits::dimensions)
      diagnostics.pastLimit(rule.locate(word), ir::limits::dimensions, "dimensions");
    StringRef sign = takeWord(rest);
    if (!isSign(sign))
      fail(rule, "the move '+', '-' or '='", sign);
    move.resize(std::max<size_t>(move.size(), *dimension + 1));
    move[*dimension] += (sign == "+") - (sign == "-");
  }
  builder.machine.dimensions = std::max<size_t>(builder.machine.dimensions, move.size());
}

void Translator::fail(const SplicedText &rule, StringRef expected, StringRef found) {
  diagnostics.error(rule.locate(found), fmt::format("expected {}, found {}", expected,
                                                    found.empty() ? "the end of the rule" : quoted(found)));
  if (StringRef text = rule.text().rtrim(); text.ends_with("\\"))
    diagnostics.note(rule.locate(text.take_back()),
                     "a backslash joins lines only if nothing follows it, not even a space");
  throw BadRule();
}

void Translator::chooseStart(const Settings &settings) {
  ir::Machine &machine = builder.machine;
  machine.start = settings.start ? *settings.start : builder.state("start", 0);
  ir::State &start = machine.states[machine.start];
  // A machine with keys may start by waiting for one.
  if (!start.declared && !options.start && machine.keys.empty())
    diagnostics.warning(
        Warning::StartState, start.location,
        fmt::format("the machine starts in state {}, which has no rules{}", quoted(start.name),
                    settings.start ? builder.suggestState(start.name) : "; name another with '#--start'"));
  start.declared = true;
}

void Translator::markBreakpoints(const Settings &settings) {
  if (settings.breakpoints.empty())
    return;
  using Case = std::pair<StringRef, StringRef>;
  std::set<Case> wanted, found;
  for (const auto &[state, symbol, location] : settings.breakpoints)
    wanted.emplace(state, symbol);
  for (ir::State &state : builder.machine.states)
    for (ir::Edge &edge : state.edges)
      if (Case read(state.name, builder.machine.symbols[edge.actions[0].read.listed()[0]]); wanted.contains(read)) {
        edge.breakpoint = true;
        found.insert(read);
      }
  for (const auto &[state, symbol, location] : settings.breakpoints)
    if (!found.contains({state, symbol}))
      diagnostics.warning(Warning::NoEffect, location,
                          fmt::format("state {} has no rule for {} to break at", quoted(state), quoted(symbol)));
}

void Translator::padToDimensions(const Settings &settings) {
  using Axis = ir::Display::Axis;
  ir::Machine &machine = builder.machine;
  for (ir::State &state : machine.states)
    for (ir::Edge &edge : state.edges)
      edge.actions[0].move.resize(machine.dimensions);
  for (ir::Fill &fill : machine.fills) {
    fill.low.resize(machine.dimensions, 0);
    fill.high.resize(machine.dimensions, 1);
  }
  std::vector<Axis> &view = machine.display.view;
  for (; view.size() > machine.dimensions; view.pop_back())
    if (view.back().kind == Axis::X || view.back().kind == Axis::Y) {
      diagnostics.warning(
          Warning::Ignored, settings.viewLocation,
          fmt::format("this view is ignored, since the tape has only {} dimensions", machine.dimensions));
      return view.clear();
    }
}

bool hasDirective(StringRef text) {
  while (!text.empty())
    if (StringRef line = takeLine(text);
        line.consume_front(directiveMarker) && llvm::is_contained(directiveNames, takeWord(line)))
      return true;
  return false;
}

/// Any four words would make a rule, so unless the text `hasMark` already, at least one line must have more to show.
int percentOfRules(StringRef text, bool hasMark) {
  int percent = percentOfLines(text, "#", [&](StringRef line) {
    auto words = splitWords(line, 6);
    bool hasGenerator = line.contains('{') && line.contains('}') && words.size() >= 4;
    // Before a program's block stand words that are no dimension.
    if (words.size() > 4 && !line.take_front(words[4].end() - line.begin()).contains('{'))
      hasGenerator &= parseCount(words[4]).has_value();
    bool hasMove = words.size() == 6 && parseCount(words[4]) && isSign(words[5]);
    if (!hasMove && line.ltrim("! ").starts_with("(") && (line.ends_with(")") || line.count(',') > 2))
      return false;
    // With a fifth word that is a name, it is a rule of Morphett's.
    bool starts = words[0] == "start" && words.size() >= 3 && (words.size() != 5 || !llvm::isAlpha(words[4][0]));
    hasMark |= hasGenerator || hasMove || starts;
    return hasGenerator || hasMove || starts || words.size() == 4 || words.back() == breakAnnotation;
  });
  return hasMark ? percent : 0;
}

/// The rules, each on one line. A stray brace loses some or all of them.
std::string joinedRules(StringRef text) {
  std::string lines;
  try {
    forEachRuleInSilence(text, [&](const SplicedText &rule) { (lines += rule.text()) += '\n'; });
  } catch (const Abandoned &) {
    return "";
  }
  return lines;
}

} // namespace

int scoreTmpp(StringRef text) {
  constexpr int half = 50;
  bool directs = hasDirective(text);
  int percent = std::max(percentOfRules(text, directs), percentOfRules(joinedRules(text), directs));
  // To other dialects a directive is a comment, so their own rules outweigh it.
  return !directs ? percent : percent >= half ? unmistakable - 1 : half;
}

ir::Machine parseTmpp(StringRef text, const Options &options, Diagnostics &diagnostics) {
  return Translator(options, diagnostics).translate(text);
}

} // namespace tmc::frontend
