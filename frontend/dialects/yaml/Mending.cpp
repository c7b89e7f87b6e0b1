#include "frontend/dialects/yaml/Mending.h"

#include <llvm/ADT/StringExtras.h>

namespace tmc::frontend::yaml {
namespace {

/// Copies an excerpt, with some pieces replaced. They must come in order.
class Editor {
public:
  explicit Editor(const Excerpt &original) : original(original), result(original.emptied()) {}

  void replace(StringRef piece, StringRef replacement) {
    copyUpTo(piece.begin() - original.text().begin());
    for (Location origin = original.locate(piece); char byte : replacement)
      result.append(byte, origin++);
    copied += piece.size();
  }
  Excerpt finish() {
    copyUpTo(original.text().size());
    return std::move(result);
  }

private:
  void copyUpTo(size_t end) {
    for (; copied < end; ++copied)
      result.append(original.text()[copied], original.locate(copied));
  }

  const Excerpt &original;
  Excerpt result;
  size_t copied = 0;
};

Excerpt reindent(const Excerpt &excerpt, llvm::function_ref<size_t(StringRef)> widthOf) {
  if (!excerpt.text().contains('\t'))
    return excerpt;
  Editor editor(excerpt);
  for (StringRef rest = excerpt.text(); !rest.empty();) {
    StringRef line = takeLine(rest), indentation = line.drop_back(line.ltrim(" \t").size());
    if (indentation.contains('\t'))
      editor.replace(indentation, std::string(widthOf(indentation), ' '));
  }
  return editor.finish();
}

bool endsWord(char byte) { return llvm::isSpace(byte) || StringRef(",[]{}").contains(byte); }

/// A rough scan, a line at a time: enough to tell where a node starts, and to leave quoted text alone.
class Mender {
public:
  explicit Mender(const Excerpt &excerpt) : editor(excerpt) {}

  void mendLine(StringRef line);

  Editor editor;

private:
  void mendComment(StringRef comment);
  void takeQuoted(StringRef &line);
  void mendWord(StringRef word, StringRef after, bool startsNode);

  size_t openBrackets = 0;
};

void Mender::mendLine(StringRef line) {
  for (bool startsNode = true; !(line = line.ltrim(" \t")).empty();) {
    char first = line[0];
    if (first == '#')
      return mendComment(line);
    if (startsNode && (first == '\'' || first == '"')) {
      takeQuoted(line);
      startsNode = false;
    } else if (endsWord(first)) {
      openBrackets += first == '[' || first == '{';
      openBrackets -= openBrackets > 0 && (first == ']' || first == '}');
      startsNode = true;
      line = line.drop_front();
    } else {
      StringRef word = line.take_until(endsWord);
      line = line.drop_front(word.size());
      mendWord(word, line, startsNode);
      startsNode = word.ends_with(":") || (startsNode && (word == "-" || first == '&'));
    }
  }
}

/// libyaml refuses control characters, and ends a line at some others.
void Mender::mendComment(StringRef comment) {
  while (!comment.empty()) {
    StringRef character = takeCharacter(comment);
    char32_t code = firstCharacter(character);
    if (code < ' ' || (code >= 0x7f && code < 0xa0) || code == 0x2028 || code == 0x2029 || code == 0xfffe ||
        code == 0xffff)
      editor.replace(character, llvm::isSpace(character[0]) ? " " : "?");
  }
}

void Mender::takeQuoted(StringRef &line) {
  char quote = line[0];
  for (line = line.drop_front(); !line.empty();) {
    StringRef from = line;
    if (std::optional<char32_t> character = quote == '"' ? takeSurrogatePair(line) : std::nullopt)
      editor.replace(from.drop_back(line.size()), fmt::format("\\U{:08X}", uint32_t{*character}));
    else if (quote == '"' ? line.starts_with("\\") : line.starts_with("''"))
      line = line.substr(2);
    else if (takeCharacter(line)[0] == quote)
      return;
  }
}

void Mender::mendWord(StringRef word, StringRef after, bool startsNode) {
  bool isAnchor = word[0] == '&' || word[0] == '*';
  if (startsNode && isAnchor && word.size() > 1 && !word.ends_with(":")) {
    for (const char &byte : word.drop_front())
      if (!llvm::isAlnum(byte) && byte != '-' && byte != '_')
        editor.replace({&byte, 1}, "_" + llvm::toHex(StringRef(&byte, 1)));
  } else if (openBrackets > 0 && word.ends_with(":") && !after.empty() && !llvm::isSpace(after[0])) {
    editor.replace(word.take_back(), ": ");
  } else if (StringRef name = word.rtrim(':');
             openBrackets > 0 && startsNode && name.size() > 1 && name[0] == '?' && !name.contains('\'')) {
    editor.replace(name, "'" + name.str() + "'");
  }
}

} // namespace

Excerpt expandTabs(const Excerpt &excerpt) {
  return reindent(excerpt, [](StringRef indentation) {
    constexpr size_t tabWidth = 8, deepest = 64 * tabWidth;
    size_t column = 0;
    for (char byte : indentation)
      column += byte == '\t' && column < deepest ? tabWidth - column % tabWidth : 1;
    return column;
  });
}

Excerpt dropTabs(const Excerpt &excerpt) {
  return reindent(excerpt, [](StringRef indentation) { return indentation.find('\t'); });
}

Excerpt mendTokens(const Excerpt &excerpt) {
  Mender mender(excerpt);
  for (StringRef rest = excerpt.text(); !rest.empty();)
    mender.mendLine(takeLine(rest));
  return mender.editor.finish();
}

} // namespace tmc::frontend::yaml
