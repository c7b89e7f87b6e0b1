#include "frontend/Hints.h"

#include <fmt/core.h>
#include <utf8proc.h>

namespace tmc::frontend {
namespace {

struct Lookalike {
  std::u32string_view characters;
  const char *name, *fix;
};

constexpr Lookalike lookalikes[] = {
    {U"\u2018\u2019\u201a\u201b\u2032\u00b4", "a curly quote", "type a straight one (')"},
    {U"\u201c\u201d\u201e\u201f\u2033\u00ab\u00bb", "a curly quote", "type a straight one (\")"},
    {U"\u2010\u2011\u2012\u2013\u2014\u2015\u2212", "a dash", "type a hyphen (-)"},
    {U"\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u205f\u3000", "a typographic space",
     "type a plain one"},
    {U"\u2026", "an ellipsis", "type the dots one by one"},
    {U"\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", "an invisible character", "delete it"},
};

/// Two neighbours swapped: the commonest slip, which edit distance counts twice.
bool isTransposition(StringRef a, StringRef b) {
  if (a.size() != b.size())
    return false;
  size_t i = std::mismatch(a.begin(), a.end(), b.begin()).first - a.begin();
  return i + 1 < a.size() && a[i] == b[i + 1] && a[i + 1] == b[i] && a.substr(i + 2) == b.substr(i + 2);
}

/// The edit distance, whatever the case, or `bound` if that is less. For a small bound this is linear in the length.
size_t distanceUpTo(size_t bound, StringRef a, StringRef b) {
  if (std::max(a.size(), b.size()) - std::min(a.size(), b.size()) >= bound)
    return bound;
  while (!a.empty() && !b.empty() && llvm::toLower(a.front()) == llvm::toLower(b.front())) {
    a = a.drop_front();
    b = b.drop_front();
  }
  if (a.empty() || b.empty())
    return a.size() + b.size();
  size_t further = distanceUpTo(bound - 1, a.drop_front(), b.drop_front());
  further = distanceUpTo(further, a.drop_front(), b);
  return 1 + distanceUpTo(further, a, b.drop_front());
}

} // namespace

std::optional<StringRef> nearestName(StringRef name, llvm::ArrayRef<StringRef> candidates) {
  constexpr size_t longestCompared = 100;
  if (name.size() > longestCompared)
    return std::nullopt;
  std::optional<StringRef> nearest;
  size_t bound = name.size() == 1 ? 1 : std::min<size_t>((name.size() + 2) / 4, 2) + 1;
  for (StringRef candidate : candidates) {
    if (candidate == name || bound == 0)
      continue;
    size_t distance = isTransposition(name, candidate) ? 1 : distanceUpTo(bound, name, candidate);
    if (distance < bound) {
      bound = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

std::string didYouMean(StringRef name, llvm::ArrayRef<StringRef> candidates) {
  auto nearest = nearestName(name, candidates);
  return nearest ? "; did you mean " + quoted(*nearest) + "?" : "";
}

std::optional<std::string> lookalikeHint(StringRef text) {
  uint32_t character = firstCharacter(text);
  for (const Lookalike &lookalike : lookalikes)
    if (lookalike.characters.find(character) != std::u32string_view::npos)
      return fmt::format("U+{:04X} is {}; {}", character, lookalike.name, lookalike.fix);
  if (character >= 0xff01 && character <= 0xff5e)
    return fmt::format("U+{:04X} is a full-width character; type the plain one ({:c})", character, character - 0xfee0);
  if (utf8proc_get_property(character)->combining_class != 0)
    return fmt::format("U+{:04X} is a combining accent, a character of its own; type the accented letter as one "
                       "character (Unicode form NFC)",
                       character);
  return std::nullopt;
}

} // namespace tmc::frontend
