#include "runtime/io/Feed.h"

#include "runtime/io/Writer.h"
#include "runtime/support/Utf8.h"

namespace tmc::rt {
namespace {

constexpr const char *inputTooLarge = "memory-limit: the input does not fit in memory";
/// Engines look at a few cells around the head.
constexpr int64_t margin = 64;

void checkLaid(const Input &input) {
  if (input.isOutOfMemory())
    failForLackOfMemory(inputTooLarge);
  if (input.firstRefused())
    fail("character ", input.firstRefused(),
         " of the input is no symbol of this machine; to place the head, use --head");
}

bool canStream(const Program &program, Reader &reader) {
  for (const Fill &fill : program[program.fills])
    if (program[fill.high][0] > 0)
      return false;
  if (program.lookback == none || program.refusesUnnamed)
    return false;
  // A head marker may come at the very end of the input.
  return program.headMarker == none || (program.headMarker < 0x80 && reader.surelyLacks(program.headMarker));
}

} // namespace

Reader::Format inputFormat(const Program &program, bool isBatch) {
  View<Mapping> named = program[program.symbolOfCharacter];
  return {.dropsFinalNewline = !isBatch, .expectsNul = named.size && named[0].from == 0};
}

void layText(Configuration &configuration, Text characters, unsigned tape) {
  Input input(configuration, tape);
  size_t used = input.lay(characters);
  checkLaid(input);
  if (used < characters.size)
    fail("the input is not valid UTF-8 at byte offset ", uint64_t{used});
}

Feed::Feed(Configuration &configuration, const char *path, Outflow *outflow)
    : configuration(configuration), outflow(outflow), reader(path, inputFormat(configuration.program, false)),
      input(configuration), streaming(outflow && canStream(configuration.program, reader)) {
  // Reading comes first, since a directory claims a size too.
  reader.peek();
  input.begin(streaming ? 0 : max<int64_t>(reader.sizeHint(), 0));
  while (!streaming && loadPiece()) {
  }
  if (!streaming)
    return;
  if (!configuration.flatLine(0)->reserve({-margin - configuration.program.lookback, 0}))
    failForLackOfMemory(inputTooLarge);
  reader.heedsSignals = !outflow->awaitsFile(reader.sizeHint());
}

void Feed::failToDecode() {
  fail(Escaped{text(reader.name())}, " is not valid ", reader.encodingName(), " at byte offset ", reader.offset());
}

/// False at the end of the input.
bool Feed::loadPiece() {
  Text piece = reader.peek();
  size_t used = input.append(piece);
  reader.consume(used);
  if (!piece.size) {
    if (streaming)
      configuration.flatLine(0)->endStream(input.frontier());
    input.end();
  }
  checkLaid(input);
  if (used < piece.size)
    failToDecode();
  return piece.size;
}

void Feed::advance() {
  if (!streaming)
    return;
  constexpr int64_t fewCells = 4096;
  Line &line = *configuration.flatLine(0);
  while (streaming && input.frontier() - line.head < fewCells) {
    if (!outflow->keeps(input.frontier())) {
      int64_t oldest = line.head - configuration.program.lookback - margin;
      outflow->take({line.touchedRange().low, oldest}, 0);
      line.slide(oldest, input.frontier());
      configuration.alphabet.forgetLogBefore(Configuration::logIndex(0, max(oldest, int64_t{0})));
    }
    streaming = loadPiece();
  }
  if (streaming)
    line.streamEnd = input.frontier();
}

/// The cells around the head stay for the summary, so each further piece is laid in the same place beyond them.
void Feed::drain() {
  while (streaming && outflow->keeps(input.frontier()))
    streaming = loadPiece();
  if (!streaming)
    return;
  int64_t place = input.frontier();
  outflow->take({configuration.flatLine(0)->touchedRange().low, place}, 0);
  for (int64_t shift = 0; streaming; shift += input.frontier() - place) {
    input.rewind(place);
    streaming = loadPiece();
    outflow->take({place, input.frontier() + (!streaming && configuration.program.terminator != none)}, shift);
  }
  outflow->hasAll = true;
}

void Feed::finish(Status status) {
  if (streaming && outflow->wantsCells())
    return drain();
  // A pipe may never end, and a step limit is how one says when to stop listening.
  if (!streaming || (status == Status::StepLimit && reader.sizeHint() <= 0))
    return;
  for (Text piece = reader.peek(); piece.size; piece = reader.peek()) {
    size_t valid = countDecodable(piece);
    reader.consume(valid);
    if (valid < piece.size)
      failToDecode();
  }
}

} // namespace tmc::rt
