#include "runtime/tape/Alphabet.h"

#include "runtime/support/Utf8.h"

namespace tmc::rt {
namespace {

constexpr unsigned characterBits = 21;

uint32_t namedSymbol(View<Mapping> mappings, uint32_t character) {
  size_t index = lowerBound(mappings, character, [](Mapping mapping) { return mapping.from; });
  return index < mappings.size && mappings[index].from == character ? mappings[index].to : none;
}

uint32_t fold(View<Folding> foldings, uint32_t character) {
  size_t index = lowerBound(foldings, character, [](Folding folding) { return folding.last; });
  if (index == foldings.size)
    return character;
  auto [last, distance, count, spacing] = foldings[index];
  return (last - character) % spacing == 0 && (last - character) / spacing < count ? character + distance : character;
}

size_t findEntry(View<uint64_t> log, uint64_t index) {
  return lowerBound(log, index, [](uint64_t entry) { return entry >> characterBits; });
}

} // namespace

Alphabet::Alphabet(const Program &program, Memory &memory)
    : program(program), lastSymbol(program.cellBytes == 1   ? 0xff
                                   : program.cellBytes == 2 ? 0xffff
                                                            : none - 1),
      symbolOfUnnamed(memory), unnamed(memory), log(memory) {
  __builtin_memset(ascii.entries, ByteMap::missing, ByteMap::size);
}

uint32_t Alphabet::lookUp(uint32_t character) {
  if (uint32_t named = namedSymbol(program[program.symbolOfCharacter], character); named != none)
    return named;
  if (!symbolOfUnnamed.size() && !symbolOfUnnamed.map(characterCount * sizeof(uint32_t)))
    return none;
  auto *symbolOf = symbolOfUnnamed.data<uint32_t>();
  if (!symbolOf[character]) {
    if (size() <= lastSymbol && !unnamed.append(character))
      return none;
    symbolOf[character] = size();
  }
  return symbolOf[character] - 1;
}

uint32_t Alphabet::encode(uint32_t character, uint64_t index) {
  uint32_t folded = fold(program[program.foldings], character), symbol = lookUp(folded);
  if (isLogged(symbol))
    return log.append(index << characterBits | folded) ? symbol : none;
  if (character < ByteMap::size && symbol < ByteMap::missing && !isRefused(symbol))
    ascii.entries[character] = symbol;
  return symbol;
}

Text Alphabet::spell(uint32_t symbol, uint64_t index) {
  if (symbol < program.spellings.size)
    return program[program[program.spellings][symbol]];
  uint32_t character = isLogged(symbol) ? log.view()[findEntry(log.view(), index)] & ((1 << characterBits) - 1)
                                        : unnamed.view()[symbol - program.spellings.size];
  return {spelling, encodeCharacter(character, spelling)};
}

void Alphabet::forgetLogFrom(uint64_t index) { log.keepFirst(findEntry(log.view(), index)); }

void Alphabet::forgetLogBefore(uint64_t index) { log.dropFirst(findEntry(log.view(), index)); }

} // namespace tmc::rt
