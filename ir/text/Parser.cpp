// Two sweeps over the lines: the first numbers the states, so that the second can resolve every name where it stands.
#include "ir/text/Parser.h"

#include "ir/Limits.h"
#include "ir/Unicode.h"
#include "ir/text/Operands.h"
#include "ir/text/Syntax.h"

#include <fmt/core.h>

#include <map>

namespace tmc::ir {
namespace {

using llvm::StringRef;

void parseSymbols(Operands &in, Machine &machine) {
  do
    machine.symbols.push_back(in.defineSymbol(machine.symbols.size()));
  while (!in.atEnd());
}

void parseWall(Operands &in, Machine &machine) {
  machine.wall = {in.number<int64_t>(), static_cast<Wall::Kind>(in.oneOf(syntax::wallKinds))};
}

void parseHeadMarker(Operands &in, Machine &machine) {
  Location location = in.location();
  machine.input.headMarker = singleCharacter(in.text("a character"));
  if (!machine.input.headMarker)
    throw Problem{location, "the head marker must be one character"};
}

void parseView(Operands &in, Machine &machine) {
  do {
    Display::Axis &axis = machine.display.view.emplace_back();
    if (auto index = in.acceptOneOf(syntax::axes))
      axis.kind = static_cast<Display::Axis::Kind>(Display::Axis::X + *index);
    else
      axis.coordinate = in.number<int64_t>();
  } while (!in.atEnd() && machine.display.view.size() < limits::dimensions);
}

void parseColor(Operands &in, Machine &machine) {
  Display::Color &color = machine.display.colors.emplace_back();
  color.part = static_cast<Display::Color::Part>(in.oneOf(syntax::colorParts));
  if (color.part == Display::Color::Cell)
    color.symbol = in.text("a symbol");
  color.primary = in.number<uint32_t>();
  if (!in.atEnd())
    color.secondary = in.number<uint32_t>();
}

void parseRegion(Operands &in, Machine &machine) {
  Region &region = machine.regions.emplace_back();
  region.direction = static_cast<int32_t>(in.oneOf(syntax::moves)) - 1;
  in.expect("[");
  while (!in.accept("]"))
    region.states.push_back(in.state());
}

struct Attribute {
  StringRef keyword;
  void (*parse)(Operands &, Machine &);
  bool repeats = false;
};

constexpr Attribute attributes[] = {
    {"name", [](Operands &in, Machine &m) { m.name = in.text("a name"); }},
    {"tapes", [](Operands &in, Machine &m) { m.tapes = in.number<unsigned>(); }},
    {"dimensions", [](Operands &in, Machine &m) { m.dimensions = in.number<unsigned>(); }},
    {"symbols", parseSymbols},
    {"start", [](Operands &in, Machine &m) { m.start = in.state(); }},
    {"search", [](Operands &in, Machine &m) { m.goal = static_cast<Verdict>(in.oneOf(syntax::goals)); }},
    {"wall", parseWall},
    {"fill", [](Operands &in, Machine &m) { m.fills.push_back({in.position(), in.position(), in.symbol()}); }, true},
    {"step-limit", [](Operands &in, Machine &m) { m.stepLimit = in.number<uint64_t>(); }},
    {"key", [](Operands &in, Machine &m) { m.keys.push_back({in.text("a key"), in.state()}); }, true},
    {"input", [](Operands &in, Machine &m) { m.input.text = in.text("a string"); }},
    {"input-named-only", [](Operands &, Machine &m) { m.input.namedOnly = true; }},
    {"input-upper-case", [](Operands &, Machine &m) { m.input.upperCase = true; }},
    {"input-blanks", [](Operands &in, Machine &m) { m.input.blanks = decodeUtf8(in.text("a string")).value_or(U""); }},
    {"input-head-marker", parseHeadMarker},
    {"input-terminator", [](Operands &in, Machine &m) { m.input.terminator = in.symbol(); }},
    {"output-ends-at-blank", [](Operands &, Machine &m) { m.outputEndsAtBlank = true; }},
    {"view", parseView},
    {"grid", [](Operands &in, Machine &m) { m.display.grid = in.oneOf(syntax::switches) == 1; }},
    {"color", parseColor, true},
    {"region", parseRegion, true},
    {"lookback", [](Operands &in, Machine &m) { m.lookback = in.number<uint32_t>(); }},
};

class Parser {
public:
  Parser(StringRef text, Suggest suggest) : text(text), suggest(suggest), in(suggest) {}

  Parsed run() {
    forEachLine(&Parser::surveyLine);
    if (!versionLine && problems.empty())
      problems.push_back({0, "expected 'tmc-ir 1', found the end of the file"});
    if (!abandoned) {
      forEachLine(&Parser::parseLine);
      requireClosed();
    }
    if (problems.empty())
      verifyMachine();
    std::ranges::sort(problems, {}, [](const Problem &p) { return std::tie(p.location, p.message); });
    return {std::move(machine), std::move(problems)};
  }

private:
  void forEachLine(void (Parser::*handle)()) {
    for (StringRef rest = text, line; !rest.empty() && !abandoned;) {
      line = rest.take_front(rest.find('\n'));
      rest = rest.substr(line.size() + 1);
      in.startLine(line, line.data() - text.data());
      lineStart = in.location();
      try {
        if (!in.atEnd())
          (this->*handle)();
      } catch (const Problem &problem) {
        problems.push_back(problem);
        abandoned |= !versionLine || problems.size() >= mostProblems;
      }
    }
  }

  void surveyLine() {
    if (!versionLine)
      return parseVersion();
    if (in.accept("state")) {
      requireRoom(machine.states.size(), limits::states, "states");
      edgeCounts.push_back(0);
      State &state = machine.states.emplace_back();
      state.location = in.location();
      state.name = in.defineState(machine.states.size() - 1);
    } else if (in.contains("->") && !in.accept("test") && !in.accept("cycle")) {
      requireRoom(edges++, limits::rules, "rules");
      if (!edgeCounts.empty())
        ++edgeCounts.back();
    }
  }

  void parseVersion() {
    in.expect(syntax::magic);
    Location location = in.location();
    version = in.number<unsigned>();
    if (version < syntax::firstVersion || version > syntax::latestVersion)
      throw Problem{location, fmt::format("this tmc reads IR of versions {} to {}, not {}", syntax::firstVersion,
                                          syntax::latestVersion, version)};
    in.expectEnd();
    versionLine = lineStart;
  }

  void requireRoom(size_t count, size_t limit, std::string_view what) {
    abandoned = count == limit;
    if (abandoned)
      throw pastLimit(lineStart, limit, what);
  }

  void parseLine() {
    if (lineStart == versionLine)
      return;
    if (in.accept("state"))
      parseStateHeader();
    else if (!open)
      parseAttribute();
    else if (in.accept("}"))
      open = nullptr;
    else if (in.accept("test"))
      parseTest();
    else if (in.accept("cycle"))
      parseCycle();
    else
      parseEdge();
    in.expectEnd();
  }

  void parseAttribute() {
    StringRef word = in.peekWord();
    const Attribute *attribute = std::ranges::find(attributes, word, &Attribute::keyword);
    if (word.empty() || (attribute == std::end(attributes) && in.contains("->")))
      in.expected("'state' or an attribute");
    if (attribute == std::end(attributes)) {
      auto keywords = llvm::to_vector(llvm::map_range(attributes, [](const Attribute &a) { return a.keyword; }));
      keywords.push_back("state");
      throw Problem{lineStart, "unknown attribute " + syntax::cite(word) + suggest(word, keywords)};
    }
    std::vector<Location> &uses = attributeUses[word];
    if (!uses.empty() && !attribute->repeats)
      throw Problem{lineStart, syntax::cite(word) + " is given twice"};
    uses.push_back(lineStart);
    if (word == "search" && version < syntax::versionWithSearch)
      throw Problem{lineStart, fmt::format("'search' needs '{} {}'", syntax::magic, syntax::versionWithSearch)};
    in.expect(word);
    attribute->parse(in, machine);
  }

  void requireClosed() {
    if (open && !abandoned)
      problems.push_back({open->location, "the '{' of this state has no '}'"});
  }

  void parseStateHeader() {
    requireClosed();
    State &state = machine.states[statesSeen];
    state.edges.reserve(edgeCounts[statesSeen++]);
    // Opened early, so that a mistake in the header does not turn each of the edges into one.
    open = in.contains("{") ? &state : nullptr;
    sawElse = false;
    if (!in.skipLabel())
      return in.startLine({}, lineStart);
    if (!in.peekWord().empty())
      state.verdict = static_cast<Verdict>(in.oneOf(syntax::verdicts));
    open = in.accept("{") && !in.accept("}") ? &state : nullptr;
  }

  void parseEdge() {
    if (sawElse)
      throw Problem{lineStart, "no edge may follow 'else'"};
    Edge edge{.location = lineStart, .alternative = in.accept("|")};
    edge.sweep = in.accept("sweep");
    llvm::SmallVector<Operands::Pattern, 1> reads;
    sawElse = in.accept("else");
    while (!sawElse && (reads.empty() || in.accept(","))) {
      if (reads.size() == limits::tapes)
        throw pastLimit(in.location(), limits::tapes, "tapes");
      reads.push_back(in.pattern());
    }
    in.expect("->");
    if (sawElse)
      do
        edge.actions.push_back(in.action({.isComplement = true}));
      while (edge.actions.size() < limits::tapes && in.accept(","));
    for (const Operands::Pattern &read : reads) {
      if (!edge.actions.empty())
        in.expect(",");
      edge.actions.push_back(in.action(read));
    }
    edge.target = in.state();
    while (!in.atEnd())
      (in.oneOf({"break", "print"}) == 0 ? edge.breakpoint : edge.prints) = true;
    open->edges.push_back(std::move(edge));
  }

  void parseTest() {
    in.expect(std::to_string(open->tests.size()));
    Test &test = open->tests.emplace_back();
    in.expect("tape");
    test.tape = in.number<unsigned>();
    in.expect(":");
    while (!in.accept("else")) {
      test.cases.push_back({in.pattern().set(), parseChoice()});
      in.expect(",");
    }
    test.otherwise = parseChoice();
  }

  Choice parseChoice() {
    in.expect("->");
    auto kind = static_cast<Choice::Kind>(in.oneOf(syntax::choices));
    return {kind, kind == Choice::Stuck ? 0 : in.number<uint32_t>()};
  }

  void parseCycle() {
    Cycle &cycle = open->cycles.emplace_back();
    llvm::append_range(cycle.before, in.symbols());
    in.expect("->");
    llvm::append_range(cycle.after, in.symbols());
    in.expect("at");
    cycle.first = in.number<int32_t>();
    in.expect("shift");
    cycle.shift = in.number<int32_t>();
    in.expect("steps");
    cycle.steps = in.number<uint32_t>();
  }

  void verifyMachine() {
    problems = verify(machine);
    for (Problem &problem : problems)
      if (const auto &uses = attributeUses[problem.attribute]; problem.location == nowhere)
        problem.location = problem.occurrence < uses.size() ? uses[problem.occurrence] : *versionLine;
  }

  StringRef text;
  Suggest suggest;
  Operands in;
  Machine machine;
  std::vector<Problem> problems;
  std::map<StringRef, std::vector<Location>> attributeUses;
  std::optional<Location> versionLine;
  unsigned version = 0;
  Location lineStart = 0;
  /// For each state, how many lines look like its edges.
  std::vector<uint32_t> edgeCounts;
  size_t edges = 0, statesSeen = 0;
  /// The state whose braces are open.
  State *open = nullptr;
  bool sawElse = false, abandoned = false;
};

} // namespace

Parsed parse(StringRef text, Suggest suggest) { return Parser(text, suggest).run(); }

} // namespace tmc::ir
