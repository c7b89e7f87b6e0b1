#include "runtime/core/Input.h"

#include "runtime/support/Utf8.h"

namespace tmc::rt {

uint8_t *Input::cellAt(const Point &point) {
  uint8_t *cell = configuration.flatTape(tape).claim(point);
  outOfMemory |= !cell;
  return cell;
}

void Input::applyFill(const Fill &fill) {
  View<int64_t> low = program[fill.low], high = program[fill.high];
  Point point;
  for (unsigned d = 0; d < program.dimensions; ++d) {
    if (low[d] >= high[d])
      return;
    point.at[d] = low[d];
  }
  for (unsigned d = 0; d < program.dimensions;) {
    uint8_t *cell = cellAt(point);
    if (!cell)
      return;
    storeCell(cell, program.cellBytes, fill.symbol);
    for (d = 0; d < program.dimensions && ++point.at[d] == high[d]; ++d)
      point.at[d] = low[d];
  }
}

/// A long input also gets room on both sides now, since growing later may mean moving all its cells.
void Input::reserveLine(uint64_t cells) {
  constexpr int64_t longInput = 4 * mebibyte;
  int64_t end = frontier() + static_cast<int64_t>(cells);
  if (end >= longInput && line->heldRange().low < 0 && configuration.memory.remaining(end) / 4 > longInput) {
    line->reserve({-longInput, 0});
    if (end >= line->heldRange().high && line->canGrowBy(cells + 4 * longInput))
      end += longInput;
  }
  line->reserve({frontier(), end + 1});
}

void Input::begin(uint64_t sizeHint) {
  next = {};
  characters = refused = 0;
  outOfMemory = headPlaced = afterBackslash = false;
  if (line)
    reserveLine(min<uint64_t>(sizeHint, configuration.memory.remaining(sizeHint) / 2 / program.cellBytes));
  if (tape == 0)
    for (const Fill &fill : program[program.fills])
      applyFill(fill);
}

void Input::put(uint32_t character) {
  uint64_t index = line ? Configuration::logIndex(tape, frontier()) : characters++;
  uint32_t symbol = configuration.alphabet.encode(character, index);
  outOfMemory |= symbol == none;
  if (!refused && configuration.alphabet.isRefused(symbol))
    refused = line ? frontier() + 1 : characters;
  if (uint8_t *cell = cellAt(next); !outOfMemory)
    storeCell(cell, program.cellBytes, symbol);
  ++next.at[0];
}

void Input::putOnPlane(uint32_t character) {
  if (afterBackslash && character == 'n') {
    next = {{0, next.at[1] + 1}};
    outOfMemory |= !configuration.rowStarts.append(characters);
  } else {
    if (afterBackslash)
      put('\\');
    if (character != '\\')
      put(character);
  }
  afterBackslash = character == '\\';
}

size_t Input::append(Text piece) {
  bool translates = line && program.cellBytes == 1;
  if (line)
    reserveLine(piece.size);
  size_t at = 0;
  while (at < piece.size && !outOfMemory) {
    if (translates) {
      size_t room = min<size_t>(piece.size - at, line->heldRange().high - frontier());
      size_t count = translate(reinterpret_cast<const uint8_t *>(piece.data + at), line->cell(frontier()), room,
                               configuration.alphabet.knownAscii());
      line->touch({frontier(), frontier() + static_cast<int64_t>(count)});
      next.at[0] += static_cast<int64_t>(count);
      at += count;
      if (at == piece.size)
        break;
    }
    uint32_t character = decodeCharacter(piece.from(at));
    if (character == none)
      break;
    at += sequenceLength(piece[at]);
    if (!line) {
      putOnPlane(character);
    } else if (character != program.headMarker) {
      put(character);
    } else if (!headPlaced) {
      line->head = frontier();
      headPlaced = true;
    }
  }
  return at;
}

void Input::rewind(int64_t position) {
  next.at[0] = position;
  configuration.alphabet.forgetLogFrom(Configuration::logIndex(tape, position));
}

void Input::end() {
  if (afterBackslash)
    put('\\');
  if (headPlaced)
    cellAt({{line->head}});
  if (tape == 0 && program.terminator != none)
    if (uint8_t *cell = cellAt(next))
      storeCell(cell, program.cellBytes, program.terminator);
}

bool Input::placeHead(const Point &point) {
  uint8_t *cell = cellAt(point);
  if (cell && line)
    line->head = point.at[0];
  else if (cell)
    configuration.plane()->putHeadOn(cell);
  return cell;
}

size_t Input::lay(Text text) {
  begin(text.size);
  size_t used = append(text);
  end();
  return used;
}

} // namespace tmc::rt
