#include "ir/Interpreter.h"

#include "ir/Unicode.h"

#include <llvm/ADT/DenseSet.h>

#include <algorithm>

namespace tmc::ir {
namespace {

struct InputLayout {
  /// Where the first head marker stood.
  std::optional<Position> head;
  /// The cell after the input.
  Position end;
};

/// Calls `put(position, character)` for each character that takes a cell, once it is folded.
template <class Put>
InputLayout layOut(const Machine &machine, std::u32string_view input, Put put) {
  std::optional<Position> head;
  Position position(machine.dimensions);
  for (size_t i = 0; i < input.size(); ++i) {
    if (input[i] == machine.input.headMarker) {
      head = head.value_or(position);
    } else if (machine.dimensions > 1 && input.substr(i).starts_with(U"\\n")) {
      position[0] = 0;
      ++position[1];
      ++i;
    } else {
      put(position, machine.input.upperCase ? toUpper(input[i]) : input[i]);
      ++position[0];
    }
  }
  return {head, position};
}

} // namespace

bool refusesInput(const Machine &machine, std::u32string_view input) {
  if (!machine.input.namedOnly)
    return false;
  llvm::DenseSet<uint32_t> named(machine.input.blanks.begin(), machine.input.blanks.end());
  for (const std::string &spelling : machine.symbols)
    if (std::optional<char32_t> character = singleCharacter(spelling))
      named.insert(*character);
  bool refuses = false;
  layOut(machine, input, [&](const Position &, char32_t character) { refuses |= !named.contains(character); });
  return refuses;
}

const Edge *selectEdge(const State &state, llvm::ArrayRef<Symbol> seen) {
  for (const Edge &edge : state.edges)
    if (edge.matches(seen))
      return &edge;
  return nullptr;
}

Symbol Tape::at(const Position &position) const {
  auto cell = cells.find(position);
  return cell == cells.end() ? blank : cell->second;
}

void Tape::set(const Position &position, Symbol symbol) {
  if (symbol == blank)
    cells.erase(position);
  else
    cells[position] = symbol;
}

Interpreter::Interpreter(const Machine &machine, std::u32string_view input)
    : state(machine.start), tapes(machine.tapes, Tape{Position(machine.dimensions), {}}), machine(&machine),
      spellings(machine.symbols) {
  Position position(machine.dimensions);
  for (const Fill &fill : machine.fills)
    if (std::ranges::equal(fill.low, fill.high, std::less()))
      applyFill(fill, position, 0);
  layInput(input, 0);
}

void Interpreter::applyFill(const Fill &fill, Position &position, unsigned dimension) {
  if (dimension == machine->dimensions)
    return tapes[0].set(position, fill.symbol);
  for (position[dimension] = fill.low[dimension]; position[dimension] < fill.high[dimension]; ++position[dimension])
    applyFill(fill, position, dimension + 1);
}

void Interpreter::layInput(std::u32string_view input, unsigned tape) {
  const InputFormat &format = machine->input;
  std::map<std::string, Symbol> symbols;
  for (const std::string &spelling : spellings)
    symbols.emplace(spelling, symbols.size());
  for (char32_t character : format.blanks)
    symbols[encodeUtf8(character)] = blank;

  auto [head, end] = layOut(*machine, input, [&](const Position &position, char32_t character) {
    auto [entry, isNew] = symbols.emplace(encodeUtf8(character), spellings.size());
    if (isNew)
      spellings.push_back(entry->first);
    tapes[tape].set(position, entry->second);
  });
  if (head)
    tapes[tape].head = *head;
  if (tape == 0 && format.terminator)
    tapes[0].set(end, *format.terminator);
}

bool Interpreter::isOffTape() const {
  return machine->wall &&
         std::ranges::any_of(tapes, [&](const Tape &tape) { return tape.head[0] < machine->wall->lastCell; });
}

llvm::SmallVector<Symbol> Interpreter::seen() const {
  llvm::SmallVector<Symbol> symbols;
  for (const Tape &tape : tapes)
    symbols.push_back(tape.at(tape.head));
  return symbols;
}

const Edge *Interpreter::nextEdge() const {
  if (path)
    return steps < path->size() ? &machine->states[state].edges[(*path)[steps]] : nullptr;
  return isOffTape() ? nullptr : selectEdge(machine->states[state], seen());
}

const Edge *Interpreter::step() {
  const Edge *edge = nextEdge();
  if (edge)
    take(*edge);
  return edge;
}

void Interpreter::take(const Edge &edge) {
  for (unsigned t = 0; t < machine->tapes; ++t) {
    Tape &tape = tapes[t];
    const Action &action = edge.actions[t];
    tape.set(tape.head, action.written(tape.at(tape.head)));
    for (unsigned d = 0; d < machine->dimensions; ++d)
      tape.head[d] += action.move[d];
    if (machine->wall && machine->wall->kind == Wall::Stay)
      tape.head[0] = std::max(tape.head[0], machine->wall->lastCell);
  }
  state = edge.target;
  ++steps;
}

} // namespace tmc::ir
