// Expands the generators of a rule by text substitution, a track at a time.
//
//     {&:d; L,R} {:2} x{&:d; 1,2}     track d first:    L {:2} x1   and   R {:2} x2
//                                     then track _2:    L 0 x1,  L 1 x1,  R 0 x2,  R 1 x2
#pragma once

#include "frontend/dialects/tmpp/ValueList.h"

#include <llvm/ADT/StringMap.h>

#include <memory>

namespace tmc::frontend::tmpp {

/// Give it the rules in order, since `store` reaches from one to the next. Each method throws BadRule after
/// reporting an error.
class GeneratorExpander {
public:
  explicit GeneratorExpander(Diagnostics &diagnostics) : diagnostics(diagnostics) {}

  /// Adds the rule's results to a running count, mostly without making them. Passing a limit is fatal.
  void count(const SplicedText &rule);
  void expand(const SplicedText &rule, llvm::function_ref<void(const SplicedText &)> visit);
  /// How many `store` arguments have taken effect.
  uint64_t stores() const { return storeCount; }

private:
  struct Arguments {
    std::shared_ptr<const ValueList> items, symbols;
    std::string track;

    uint64_t length() const { return items ? items->size() : 0; }
  };
  struct Generator {
    /// With its braces.
    StringRef text;
    /// It still holds another, or recalls one that does. Then at most its track is known.
    bool waits = false;
    Arguments arguments;
  };
  using Generators = llvm::SmallVector<Generator, 8>;
  using Visit = llvm::function_ref<void(const SplicedText &)>;

  void expand(const SplicedText &rule, size_t round, Visit visit);
  Generators findGenerators(const SplicedText &rule);
  void readArguments(Generator &generator, const SplicedText &rule, llvm::StringMap<std::string> &awaited);
  void recall(StringRef name, Arguments &arguments, const SplicedText &rule);
  llvm::SmallVector<const Generator *> readyTracks(const Generators &generators, const SplicedText &rule);
  void substitute(const SplicedText &rule, const Generators &generators, StringRef track, uint64_t index,
                  SplicedText &out);
  void addResults(uint64_t count, Location location);
  void spend(uint64_t bytes, Location location);
  [[noreturn]] void fail(Location location, StringRef message);

  Diagnostics &diagnostics;
  llvm::StringMap<Arguments> stored;
  uint64_t storeCount = 0, results = 0, bytesMade = 0;
};

} // namespace tmc::frontend::tmpp
