#include "tools/tmc/test/Candidate.h"

#include "frontend/Text.h"
#include "ir/Unicode.h"
#include "tools/tmc/Program.h"

namespace tmc::test {

std::optional<Candidate> Candidate::load(const std::string &file, frontend::Options options,
                                         llvm::raw_ostream &errors) {
  std::string problem;
  try {
    MemoryErrorsThrown recoverable;
    options.acceptMayBeAbsent = true;
    std::optional<frontend::Loaded> loaded = frontend::load(file, options, errors);
    if (!loaded)
      return std::nullopt;
    options.accept = std::move(loaded->acceptStates);
    llvm::Expected<codegen::Image> image = codegen::Image::build(loaded->machine, {.racesEngines = true});
    if (image)
      return Candidate{std::move(loaded->machine), std::move(*image), std::move(options)};
    problem = llvm::toString(image.takeError());
  } catch (const std::bad_alloc &) {
    problem = "the machine does not fit in memory";
  }
  errors << frontend::printable(file) << ": error: " << problem << '\n';
  return std::nullopt;
}

bool Candidate::names(char32_t character) const {
  return llvm::is_contained(machine.symbols,
                            ir::encodeUtf8(machine.input.upperCase ? ir::toUpper(character) : character));
}

bool Candidate::givesVerdicts() const {
  auto has = [&](ir::Verdict verdict) {
    return llvm::is_contained(llvm::map_range(machine.states, std::mem_fn(&ir::State::verdict)), verdict);
  };
  return has(ir::Verdict::Accept) || has(ir::Verdict::Reject);
}

std::u32string Candidate::startAlphabet() const {
  ir::SymbolSet read;
  for (const ir::Edge &edge : machine.states[machine.start].edges)
    read = read | edge.actions[0].read;
  std::u32string alphabet;
  for (ir::Symbol symbol = ir::blank + 1; symbol < machine.symbols.size(); ++symbol) {
    std::optional<char32_t> character = ir::singleCharacter(machine.symbols[symbol]);
    // Control characters mark the ends of a tape.
    if (read.contains(symbol) && character >= U' ' && character != machine.input.headMarker &&
        !llvm::is_contained(machine.input.blanks, *character))
      alphabet += *character;
  }
  llvm::sort(alphabet);
  return alphabet;
}

} // namespace tmc::test
