#include "frontend/Dialects.h"

#include "frontend/Hints.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::frontend {

Parse parseTuples, parseMachination, parseStanza, parseEnigma, parseTmpp, parseBb;
Score scoreTuples, scoreMachination, scoreStanza, scoreEnigma, scoreTmpp, scoreBb;
Parse parseYaml, parseMorphett, parseUgarte, parseJflap, parseIr;
Score scoreYaml, scoreMorphett, scoreUgarte, scoreJflap, scoreIr;
Parse parseFt, parseNju, parseLaconic, parseNql;
Score scoreFt, scoreNju, scoreLaconic, scoreNql;

namespace {

constexpr Dialect dialects[] = {
    {"tuples", parseTuples, scoreTuples, Dialect::StatesIgnoreCase},
    {"machination", parseMachination, scoreMachination, Dialect::TakesAlphabet | Dialect::TakesRightEot},
    {"stanza", parseStanza, scoreStanza},
    {"enigma", parseEnigma, scoreEnigma, Dialect::StatesIgnoreCase},
    {"tmpp", parseTmpp, scoreTmpp},
    {"yaml", parseYaml, scoreYaml},
    {"morphett", parseMorphett, scoreMorphett},
    {"ugarte", parseUgarte, scoreUgarte},
    {"jflap", parseJflap, scoreJflap},
    {"bb", parseBb, scoreBb, Dialect::TakesSelect},
    {"ft", parseFt, scoreFt},
    {"nju", parseNju, scoreNju},
    {"laconic", parseLaconic, scoreLaconic},
    {"nql", parseNql, scoreNql},
    {"ir", parseIr, scoreIr},
};

std::string listOfDialects() { return llvm::join(dialectNames(), ", "); }

const Dialect &findDialect(StringRef name, Diagnostics &diagnostics) {
  std::vector<StringRef> names;
  for (const Dialect &dialect : dialects) {
    if (dialect.name == name)
      return dialect;
    names.push_back(dialect.name);
  }
  diagnostics.fatal(ir::nowhere, fmt::format("unknown dialect {}: --dialect takes one of {}{}", quoted(name),
                                             listOfDialects(), didYouMean(name, names)));
}

std::vector<StringRef> bestFits(StringRef sample) {
  std::vector<StringRef> best;
  int bestScore = 1;
  auto consider = [&](const auto &format) {
    int score = format.score(sample);
    if (score > bestScore)
      best.clear();
    if (score >= bestScore)
      best.push_back(format.name);
    bestScore = std::max(bestScore, score);
  };
  llvm::for_each(dialects, consider);
  llvm::for_each(foreignFormats(), consider);
  return best;
}

const Dialect &recognize(StringRef text, Diagnostics &diagnostics) {
  constexpr size_t sampleBytes = 1 << 20;
  std::vector<StringRef> best = bestFits(text.take_front(sampleBytes));
  // The front may be all comments.
  if (best.empty() && text.size() > sampleBytes)
    best = bestFits(text.take_back(sampleBytes).split('\n').second);
  for (const ForeignFormat &format : foreignFormats())
    if (best.size() == 1 && best[0] == format.name)
      diagnostics.fatal(0, fmt::format("this looks like the {} format, which tmc does not read", format.name));
  if (best.size() == 1)
    return findDialect(best[0], diagnostics);
  std::string problem =
      best.empty() ? "the file fits no dialect" : "the file fits " + llvm::join(best, " and ") + " equally";
  diagnostics.fatal(0, fmt::format("{}; name one with --dialect: {}", problem, listOfDialects()));
}

} // namespace

const Dialect &chooseDialect(StringRef text, const Options &options, Diagnostics &diagnostics) {
  return options.dialect.empty() ? recognize(text, diagnostics) : findDialect(options.dialect, diagnostics);
}

std::vector<std::string> dialectNames() {
  std::vector<std::string> names;
  for (const Dialect &dialect : dialects)
    names.emplace_back(dialect.name);
  return names;
}

} // namespace tmc::frontend
