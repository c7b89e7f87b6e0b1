// The symbols of a run: those that the machine names, then those that only its input has.
//
// An unnamed character gets the next free number. When a cell has no more numbers, the last one stands for all further
// characters, and their positions are logged. No rule can copy a character that it does not name, so a cell that still
// holds that number at the end still holds the character logged for it.
#pragma once

#include "runtime/support/Bytes.h"
#include "runtime/support/List.h"

namespace tmc::rt {

class Alphabet {
public:
  Alphabet(const Program &program, Memory &memory);

  /// The symbol for the input character at `index`, or `none` if there is no memory to note it.
  uint32_t encode(uint32_t character, uint64_t index);
  /// The ASCII characters that have been encoded so far and need no log.
  const ByteMap &knownAscii() const { return ascii; }
  /// Valid until the next call. `index` is the place in the input of the cell that holds the symbol.
  Text spell(uint32_t symbol, uint64_t index);
  bool isRefused(uint32_t symbol) const { return program.refusesUnnamed && symbol >= program.spellings.size; }
  bool isLogged(uint32_t symbol) const { return symbol == lastSymbol; }
  uint32_t size() const { return program.spellings.size + unnamed.size(); }
  void forgetLogBefore(uint64_t index);
  void forgetLogFrom(uint64_t index);

private:
  uint32_t lookUp(uint32_t character);

  const Program &program;
  uint32_t lastSymbol;
  ByteMap ascii;
  /// For each character, its symbol plus one. Mapped when first needed, and mostly never touched.
  Pages symbolOfUnnamed;
  List<uint32_t> unnamed;
  /// Each entry is an index, shifted, and a character.
  List<uint64_t> log;
  char spelling[4] = {};
};

} // namespace tmc::rt
