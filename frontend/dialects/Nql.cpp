// What the Not-Quite-Laconic compiler writes: a line is `name = write move next write move next`, for 0 and then 1.
#include "frontend/Dialects.h"
#include "frontend/MachineBuilder.h"

namespace tmc::frontend {
namespace {

constexpr StringRef startName = "!ENTRY", haltName = "HALT";
constexpr size_t firstRule = 2, wordsOfRule = 3, wordsOfLine = firstRule + 2 * wordsOfRule;

bool isBit(StringRef word) { return word == "0" || word == "1"; }
bool isMove(StringRef word) { return word == "L" || word == "R"; }

class Parser {
public:
  explicit Parser(Diagnostics &diagnostics)
      : diagnostics(diagnostics), builder(diagnostics, "0", ir::Verdict::NoRule, OnConflict::Error) {
    builder.symbol("1", ir::nowhere);
  }

  ir::Machine parse(StringRef text, const Options &options);

private:
  void readState(llvm::ArrayRef<StringRef> words);
  void readRule(StateId from, Symbol read, llvm::ArrayRef<StringRef> words);
  void checkTargets();

  Diagnostics &diagnostics;
  MachineBuilder builder;
};

ir::Machine Parser::parse(StringRef text, const Options &options) {
  while (!text.empty())
    if (auto words = splitWords(takeLine(text), wordsOfLine + 1); !words.empty())
      readState(words);
  if (diagnostics.hasErrors())
    return {};
  checkTargets();
  const ir::State &first = builder.machine.states.front();
  if (auto start = builder.findState(startName))
    builder.machine.start = *start;
  else if (!options.start)
    diagnostics.warning(Warning::StartState, first.location,
                        "there is no state '!ENTRY', so the machine starts in " + quoted(first.name));
  return builder.finish(options.ties);
}

void Parser::readState(llvm::ArrayRef<StringRef> words) {
  StringRef name = words[0];
  if (words.size() > wordsOfLine)
    return diagnostics.error(words.back(), "expected the end of the line, found " + quoted(words.back()));
  if (words.size() < wordsOfLine)
    return diagnostics.error(
        name, fmt::format("expected the 8 words 'name = write move next write move next', found {}", words.size()));
  if (words[1] != "=")
    return diagnostics.error(words[1], "expected '=', found " + quoted(words[1]));
  if (name == haltName)
    return diagnostics.error(name, "'HALT' ends the run, and has no line");
  StateId from = builder.declareState(name, diagnostics.locate(name));
  if (Location first = builder.machine.states[from].location; first != diagnostics.locate(name)) {
    diagnostics.error(name, fmt::format("state {} has two lines", quoted(name)));
    return diagnostics.note(first, "the other one is here");
  }
  for (Symbol read : {0, 1})
    readRule(from, read, words.slice(firstRule + read * wordsOfRule, wordsOfRule));
}

void Parser::readRule(StateId from, Symbol read, llvm::ArrayRef<StringRef> words) {
  StringRef write = words[0], move = words[1], next = words[2];
  if (!isBit(write))
    return diagnostics.error(write, "expected the symbol '0' or '1', found " + quoted(write));
  if (!isMove(move))
    return diagnostics.error(move, "expected the move 'L' or 'R', found " + quoted(move));
  ir::Action action{SymbolSet::of(read), {write == "1"}, {move == "L" ? -1 : 1}};
  builder.addRule(from, {{action}, builder.state(next, diagnostics.locate(next)), diagnostics.locate(write)});
}

void Parser::checkTargets() {
  if (auto halt = builder.findState(haltName)) {
    builder.machine.states[*halt].declared = true;
    builder.machine.states[*halt].verdict = ir::Verdict::Halt;
  }
  for (const ir::State &state : builder.machine.states)
    if (!state.declared)
      diagnostics.error(state.location,
                        fmt::format("state {} has no line{}", quoted(state.name), builder.suggestState(state.name)));
}

} // namespace

int scoreNql(StringRef text) {
  int percent = percentOfLines(text, "", [](StringRef line) {
    auto words = splitWords(line, wordsOfLine);
    // A rule of Morphett's may read '=', and is longer than five words only by a comment or a breakpoint.
    if (words.size() <= firstRule + wordsOfRule || words[1] != "=" || line.contains(';') || words[5] == "!")
      return false;
    return llvm::count_if(words, isBit) + llvm::count_if(words, isMove) >= 3;
  });
  return percent > 50 ? unmistakable : percent;
}

ir::Machine parseNql(StringRef text, const Options &options, Diagnostics &diagnostics) {
  return Parser(diagnostics).parse(text, options);
}

} // namespace tmc::frontend
