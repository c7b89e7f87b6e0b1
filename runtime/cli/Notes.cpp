#include "runtime/cli/Notes.h"

#include "runtime/support/Utf8.h"

namespace tmc::rt {
namespace {

bool holds(View<uint32_t> symbols, uint32_t wanted) {
  for (uint32_t symbol : symbols)
    if (symbol == wanted)
      return true;
  return false;
}

bool isSymbol(const Program &program, uint32_t character) {
  for (Mapping mapping : program[program.symbolOfCharacter])
    if (mapping.from == character)
      return true;
  return false;
}

} // namespace

/// The blank, and the cells that the machine lays itself, are no fault of the input.
bool Notes::isNamed(uint32_t symbol) {
  if (symbol >= program.spellings.size)
    return false;
  bool &isFound = found[symbol % sizeof found];
  isFound |= !symbol || symbol == program.terminator;
  for (const Fill &fill : program[program.fills])
    isFound |= fill.symbol == symbol;
  for (size_t state = 0; !isFound && state < program.states.size; ++state)
    for (const Edge &edge : program[program[program.states][state].edges])
      for (const Action &action : program[edge.actions])
        isFound |= holds(program[action.listed], symbol) || holds(program[action.write], symbol);
  return isFound;
}

void Notes::suggest(Text spelling) {
  uint32_t character = decodeCharacter(spelling);
  constexpr uint32_t caseBit = 0x20;
  constexpr uint32_t usualBlanks[] = {' ', '_', '-', '#', '.', 'B', U'□', U'␣', U'⊔', U'Δ'};
  Text blank = program[program[program.spellings][0]];
  if (character == '\n' || character == '\r')
    err << "; it is a line end, and --batch runs each line by itself";
  else if ((character | caseBit) - 'a' < 26 && isSymbol(program, character ^ caseBit))
    err << "; case matters, and the machine has '" << static_cast<char>(character ^ caseBit) << '\'';
  else if (holds({usualBlanks, sizeof usualBlanks / sizeof *usualBlanks}, character) && countCharacters(blank) == 1)
    err << "; a blank is typed as '" << Escaped{blank} << '\'';
}

void Notes::checkStop(unsigned tape) {
  uint32_t symbol = configuration.tape(tape).seen();
  if (isNamed(symbol))
    return;
  Text spelling = configuration.spell(symbol, configuration.tape(tape).headPoint(), tape);
  note() << (options.batchFile ? "a" : "the") << " run stopped at '" << Escaped{spelling}
         << "' in the input, which no rule names";
  suggest(spelling);
  err << '\n';
  hasNotedSymbol = true;
}

void Notes::checkSources() {
  for (const char *input : View<const char *>{options.inputs, options.inputCount})
    if (sys::isFile(input))
      note() << Escaped{text(input)} << " is a file, but its name was the input; -f reads a file\n";
  // A loop over lines, which gives each as INPUT, rightly leaves the rest waiting.
  bool isDash = options.inputCount == 1 && text(options.inputs[0]) == "-";
  if ((isDash && !isSymbol(program, '-')) ||
      ((isDash || !options.namesInput()) && sys::hasWaitingData(sys::standardInput)))
    note() << "standard input was not read; -f - reads it\n";
}

void Notes::check(Status status, bool tookSteps) {
  if (options.report.quiet)
    return;
  if (!hasNotedSymbol && lacksRule(configuration, status))
    for (unsigned tape = 0; !hasNotedSymbol && tape < program.tapes; ++tape)
      checkStop(tape);
  checkSources();
  if (status == Status::StepLimit && options.resumeFile && !tookSteps)
    note() << "no step was taken: the limit counts from the start of the first run, and --max-steps sets another\n";
}

} // namespace tmc::rt
