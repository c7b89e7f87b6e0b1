// The characters of random machines, and inputs that keep a machine busy in its loops.
#include "ir/Interpreter.h"
#include "ir/Unicode.h"
#include "test/differential/Sketch.h"

#include <deque>

namespace tmc::differential {

using namespace ir;

namespace {

constexpr char32_t headMarker = '|';

/// UTF-8 of every length, and the characters that JSON escapes.
char32_t namedCharacter(Symbol symbol) {
  constexpr std::u32string_view first =
      U"_01ab\"2345é6789cdefghijklmopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ\\ !$%&'()*+,-./:;<=>?@[]^`{}";
  return symbol < first.size() ? first[symbol] : symbol + (symbol < 200 ? 0x100 : symbol < 1000 ? 0x4e00 : 0x10000);
}

char32_t unnamedCharacter(unsigned index) { return index < 2 ? U"~#"[index] : index + (index % 2 ? 0x3000 : 0x30000); }

} // namespace

void Sketch::nameSymbols(unsigned count) {
  for (Symbol symbol = machine.symbols.size(); symbol < count; ++symbol)
    machine.symbols.push_back(encodeUtf8(namedCharacter(symbol)));
}

char32_t Sketch::characterOf(Symbol symbol) const {
  return symbol < machine.symbols.size() ? namedCharacter(symbol) : unnamedCharacter(symbol - machine.symbols.size());
}

Symbol Sketch::someInputSymbol() {
  return unnamedCharacters && random.oneIn(2) ? machine.symbols.size() + random.below(unnamedCharacters) : someSymbol();
}

/// A symbol on which the state goes on, in its gadget or else out of it, if one is easily found.
Symbol Sketch::steer(StateId id, bool stays) {
  const State &state = machine.states[id];
  Symbol symbol = blank;
  for (int tries = 0; tries < 40 && !state.edges.empty(); ++tries) {
    const SymbolSet &read = random.pick(state.edges).actions[0].read;
    symbol = read.isComplement() ? someInputSymbol() : read.listed()[random.below(read.listed().size())];
    const Edge *edge = selectEdge(state, symbol);
    if (edge && stays == (gadgetOf[edge->target] == gadgetOf[id] && edge != &state.edges.back()))
      break;
  }
  return symbol;
}

void Sketch::addSteeredInput(size_t cells, unsigned stay) {
  struct Cell {
    Symbol laid, now;
  };
  std::deque<Cell> tape;
  int64_t head = 0, origin = 0;
  StateId id = machine.start;
  for (size_t step = 0; step < 8 * cells && tape.size() < cells; ++step) {
    if (head < 0 || head == std::ssize(tape)) {
      Symbol symbol = steer(id, !random.oneIn(stay));
      tape.insert(head < 0 ? tape.begin() : tape.end(), {symbol, symbol});
      origin += head < 0;
      head += head < 0;
    }
    const Edge *edge = selectEdge(machine.states[id], tape[head].now);
    if (!edge)
      break;
    tape[head].now = edge->actions[0].written(tape[head].now);
    head += edge->actions[0].move[0];
    id = edge->target;
  }
  std::u32string &input = inputs.emplace_back();
  for (Cell cell : tape)
    input += characterOf(cell.laid);
  if (origin > 0)
    input.insert(origin, 1, *(machine.input.headMarker = headMarker));
}

void Sketch::addRandomInput(size_t cells) {
  std::u32string &input = inputs.emplace_back();
  bool isClean = !random.oneIn(3);
  while (input.size() < cells)
    if (machine.dimensions > 1 && random.oneIn(150))
      input += U"\\n";
    else
      input.append(random.oneIn(100) ? random.below(cells / 4 + 1) : 1,
                   characterOf(isClean ? someLetter() : someInputSymbol()));
  // Heads that move in opposite directions agree on a palindrome.
  if (machine.tapes > 1 && random.oneIn(2))
    input.append(std::u32string(input.rbegin(), input.rend()));
}

void Sketch::addMarkedInput(size_t cells, Symbol marks) {
  Symbol firstMark = machine.symbols.size() - marks;
  uint64_t rarity = random.among({70, 300, 5000, 1'000'000});
  std::u32string &input = inputs.emplace_back();
  while (input.size() < cells)
    input += characterOf(random.oneIn(rarity)                     ? firstMark + random.below(marks)
                         : unnamedCharacters && random.oneIn(100) ? someInputSymbol()
                                                                  : 1 + random.below(firstMark - 1));
}

void Sketch::addPeriodicInput(unsigned stretches) {
  std::u32string &input = inputs.emplace_back();
  for (unsigned stretch = 0; stretch < stretches; ++stretch) {
    std::u32string word;
    for (int length = random.among({1, 1, 1, 2, 2, 3, 5}); length > 0; --length)
      word += characterOf(stretch == 0 && length == 1 ? 1 : someSymbol());
    for (int repeats = random.between(1, random.among({10, 40, 200})); repeats > 0; --repeats)
      input += word;
    for (int noise = random.among({0, 0, 1, 3, 40}); noise > 0; --noise)
      input += characterOf(someInputSymbol());
  }
}

void Sketch::varyInputFormat() {
  InputFormat &format = machine.input;
  if (random.oneIn(8))
    format.blanks = U"#";
  // Folding would take most steered inputs off their course.
  format.upperCase = machine.symbols.size() <= 3 && random.oneIn(8);
  if (machine.dimensions > 1)
    return;
  if (!format.terminator && random.oneIn(8))
    format.terminator = someSymbol();
  if (random.oneIn(8)) {
    int64_t low = machine.wall ? machine.wall->lastCell : -random.between(1, 300);
    machine.fills.push_back({{low}, {random.among({0, 0, 400})}, someLetter()});
  }
  if (random.oneIn(8)) {
    format.headMarker = headMarker;
    inputs.front().insert(inputs.front().size() - random.below(inputs.front().size() / 8 + 1), 1, headMarker);
  }
}

} // namespace tmc::differential
