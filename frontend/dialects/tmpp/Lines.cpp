#include "frontend/dialects/tmpp/Lines.h"

#include "frontend/Hints.h"
#include "ir/Limits.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::frontend::tmpp {
namespace {

/// Takes a line, and those that backslashes join to it. This comes before comments are looked for.
void takeJoinedLine(StringRef &text, SplicedText &joined, Diagnostics &diagnostics) {
  joined.clear();
  for (bool continues = true, inComment = false; continues;) {
    StringRef line = takeLine(text);
    if (inComment && !line.split('#').first.trim().empty())
      diagnostics.warning(Warning::Ignored, line, "this line is part of the comment above, which ends in a backslash");
    continues = line.end() != text.begin() && line.consume_back("\\");
    bool opensDirective = joined.text().empty() && line.starts_with(directiveMarker);
    inComment |= line.substr(opensDirective).contains('#');
    joined.append(line, diagnostics.locate(line));
  }
}

/// A directive is a mere comment if it is indented, or if a word processor has turned its hyphens into a dash.
void warnOfLostDirective(const SplicedText &line, Diagnostics &diagnostics) {
  StringRef rest = ltrim(line.text()), name = rest;
  if (rest.size() < line.text().size() && name.consume_front(directiveMarker) &&
      llvm::is_contained(directiveNames, takeWord(name)))
    return diagnostics.warning(Warning::Ignored, line.locate(rest),
                               "this is a comment, since a directive starts in column one");
  if (!rest.consume_front("#"))
    return;
  StringRef dash = rest;
  takeCharacter(rest);
  if (auto hint = lookalikeHint(dash); hint && !rest.empty() && !llvm::isSpace(rest[0]))
    diagnostics.warning(Warning::Ignored, line.locate(dash),
                        "this is a comment, since a directive starts with '#--': " + *hint);
}

/// Whether the line is a rule as it stands.
bool isPlainRule(StringRef line) {
  return !line.contains('{') && !line.contains('}') && !line.contains('#') && !ltrim(line).empty();
}

class RuleAssembler {
public:
  RuleAssembler(VisitStatement visit, Diagnostics &diagnostics) : visit(visit), diagnostics(diagnostics) {}

  void addLine(const SplicedText &line);
  void finish() {
    if (!openBraces.empty())
      diagnostics.error(openBraces.front(), "this generator has no '}'");
  }

private:
  VisitStatement visit;
  Diagnostics &diagnostics;
  SplicedText rule;
  llvm::SmallVector<Location> openBraces;
  bool isBroken = false;
};

void RuleAssembler::addLine(const SplicedText &line) {
  if (openBraces.empty() && isPlainRule(line.text()))
    return visit(line);
  for (StringRef rest = line.text().take_front(line.text().find('#')); !rest.empty();) {
    bool inGenerator = !openBraces.empty();
    if (inGenerator)
      rest = ltrim(rest);
    StringRef run =
        rest.take_until([&](char byte) { return byte == '{' || byte == '}' || (inGenerator && llvm::isSpace(byte)); });
    if (run.empty())
      run = rest.take_front();
    if (run == "{") {
      openBraces.push_back(line.locate(run));
      if (openBraces.size() > ir::limits::nesting)
        diagnostics.pastLimit(openBraces.back(), ir::limits::nesting, "levels of nesting");
    } else if (run == "}" && inGenerator) {
      openBraces.pop_back();
    } else if (run == "}") {
      diagnostics.error(line.locate(run), "this '}' closes no generator");
      isBroken = true;
    }
    rule.append(run, line);
    rest = rest.substr(run.size());
  }
  if (!openBraces.empty())
    return;
  if (!std::exchange(isBroken, false) && !ltrim(rule.text()).empty())
    visit(rule);
  rule.clear();
}

} // namespace

void forEachStatement(StringRef text, Diagnostics &diagnostics, VisitStatement visitDirective,
                      VisitStatement visitRule) {
  RuleAssembler assembler(visitRule, diagnostics);
  for (SplicedText line; !text.empty();) {
    takeJoinedLine(text, line, diagnostics);
    warnOfLostDirective(line, diagnostics);
    if (line.text().starts_with(directiveMarker))
      visitDirective(line);
    else
      assembler.addLine(line);
  }
  assembler.finish();
}

} // namespace tmc::frontend::tmpp
