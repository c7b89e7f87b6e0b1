// Guesses at what the user meant: a near name, or the plain character for a typographic one.
#pragma once

#include "frontend/Text.h"

#include <llvm/ADT/ArrayRef.h>

#include <optional>

namespace tmc::frontend {

/// The candidate that `name` is most likely a misspelling of.
std::optional<StringRef> nearestName(StringRef name, llvm::ArrayRef<StringRef> candidates);
/// "; did you mean 'x'?" to end a message with, or nothing.
std::string didYouMean(StringRef name, llvm::ArrayRef<StringRef> candidates);

/// If the text starts with a curly quote, a dash, a combining accent or the like: its name and what to type instead.
std::optional<std::string> lookalikeHint(StringRef text);

} // namespace tmc::frontend
