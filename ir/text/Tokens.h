// Reads the tokens of one line of IR text.
#pragma once

#include "ir/verify/Verifier.h"

#include <llvm/ADT/StringRef.h>

#include <limits>

namespace tmc::ir {

/// Whatever does not find what it needs throws a Problem, which abandons the line.
class Tokens {
public:
  Tokens() = default;
  Tokens(llvm::StringRef line, Location start);

  /// Where the next token starts.
  Location location() const { return end - rest.size(); }
  bool atEnd() const { return rest.empty(); }
  bool contains(llvm::StringRef text) const { return rest.contains(text); }
  /// The next word, which stays; empty if something else comes next.
  llvm::StringRef peekWord() const;

  /// Takes a keyword or punctuation, if it comes next.
  bool accept(llvm::StringRef token) { return rest.starts_with(token) && takeWhole(token); }
  void expect(llvm::StringRef token);
  void expectEnd() const;
  [[noreturn]] void expected(llvm::StringRef what) const;

  /// A word that is not reserved, or a string.
  std::string text(llvm::StringRef what);
  /// The index of the word that comes next, if it is one of these.
  std::optional<size_t> acceptOneOf(llvm::ArrayRef<std::string_view> words);
  size_t oneOf(llvm::ArrayRef<std::string_view> words);

  /// Decimal, or hexadecimal after `0x`.
  template <typename Integer>
  Integer number() {
    llvm::StringRef word = peekWord(), digits = word;
    unsigned radix = digits.consume_front("0x") ? 16 : 10;
    Integer value = 0;
    if (digits.getAsInteger(radix, value))
      expected("a number from " + std::to_string(std::numeric_limits<Integer>::min()) + " to " +
               std::to_string(std::numeric_limits<Integer>::max()));
    advance(word.size());
    return value;
  }

private:
  /// Also skips the white space and the comment that follow.
  void advance(size_t bytes);
  /// The line goes on with `token`. False if that is only the start of a word.
  bool takeWhole(llvm::StringRef token);
  std::string string();
  std::string escapeSequence();

  llvm::StringRef rest;
  Location end = 0;
};

} // namespace tmc::ir
