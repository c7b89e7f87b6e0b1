// Formats that tmc does not read, and that would otherwise get the errors of a dialect which they resemble.
// JFLAP 8 is named by the reader of JFLAP 7.
#include "frontend/Dialects.h"
#include "frontend/Json.h"

namespace tmc::frontend {
namespace {

constexpr int beyondDoubt = unmistakable + 2, most = 50;

/// `#! start s`.
int scoreTursi(StringRef text) {
  constexpr StringRef commands[] = {"start", "end", "break", "fill", "write", "wildcard"};
  constexpr int likely = 99;
  for (StringRef rest = text; !rest.empty();)
    if (StringRef line = takeLine(rest).ltrim();
        line.consume_front("#!") && llvm::is_contained(commands, takeWord(line))) {
      // To other dialects the command is a comment, so a file of their own rules outweighs it.
      auto isRule = [](StringRef rule) { return splitWords(rule, 6).size() == 5 && !rule.starts_with("("); };
      return percentOfLines(text, "#", isRule) > most ? beyondDoubt : likely;
    }
  return 0;
}

/// `s 0 -> n _ >`, after headers such as `start: s`.
int scoreItmo(StringRef text) {
  size_t rules = 0, others = 0;
  while (!text.empty()) {
    StringRef line = takeLine(text).trim();
    auto [condition, effect] = line.split(" -> ");
    StringRef move = effect.take_back(2).ltrim();
    if ((move == "<" || move == ">" || move == "^") && splitWords(condition, 2).size() == 2 &&
        splitWords(effect, 3).size() == 3 && !condition.starts_with("#") && !condition.starts_with(";"))
      ++rules;
    else if (auto words = splitWords(line, 2); words.size() == 2 && !words[0].ends_with(":"))
      ++others;
  }
  return rules > others ? beyondDoubt : 0;
}

/// `state read next write move`, where Morphett has the move before the next state.
int scoreElvm(StringRef text) {
  int percent = percentOfLines(text, "//", [](StringRef line) {
    auto words = splitWords(line, 6);
    return words.size() == 5 && isOneCharacter(words[1]) && isOneCharacter(words[3]) &&
           !StringRef("lrLR*").contains(words[3]) && (words[4] == "L" || words[4] == "R" || words[4] == "N");
  });
  return percent > most ? beyondDoubt : 0;
}

int scoreAutomatarium(StringRef text) { return json::hasMember(text, "projectType", '"') ? beyondDoubt : 0; }

constexpr ForeignFormat formats[] = {
    {"Tursi", scoreTursi},
    {"ITMO", scoreItmo},
    {"ELVM", scoreElvm},
    {"Automatarium", scoreAutomatarium},
};

} // namespace

llvm::ArrayRef<ForeignFormat> foreignFormats() { return formats; }

} // namespace tmc::frontend
