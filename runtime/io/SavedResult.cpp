// Only `state`, `tapes` and each tape's `head` and cells are needed, so a configuration is easy to write by hand:
//
//   {"state": "B", "tapes": [{"head": 2, "text": "1101"}]}
#include "runtime/io/SavedResult.h"

#include "runtime/io/Json.h"
#include "runtime/support/Numbers.h"
#include "runtime/support/Utf8.h"

namespace tmc::rt {
namespace {

using json::inside, json::startsWith, json::takeItem;

struct ResultFields {
  static constexpr const char *names = "status,state,namesake,steps,tapes";
  Text status, state, namesake, steps, tapes;
};

struct TapeFields {
  static constexpr const char *names = "head,nonblank,start,text,runs,cells";
  Text head, nonBlank, start, text, runs, cells;
};

/// A tape's `text` is one of these.
struct SavedRun {
  Text word;
  uint64_t repeats;
};

/// Its long functions are not inlined, as one large frame would make every executable larger.
class Restorer : public SavedValues {
public:
  Restorer(Run &run, bool mayCompress)
      : race(mayCompress ? &run.race : nullptr), configuration(run.configuration), program(configuration.program) {
    __builtin_memset(ascii.entries, ByteMap::missing, ByteMap::size);
  }

  void readResult(Text document);

private:
  Point takePoint(Text &rest, Text array);

  uint32_t &slotOf(Text spelling);
  uint32_t findSymbol(Text spelling, Text place, uint64_t logIndex);
  void put(const Point &point, uint32_t symbol, Text place);
  void layText(Text string, int64_t &position, bool mayLog);
  void readRuns(Text array);
  Text findExcess(int64_t start);
  bool handOverRuns(int64_t start);
  void layRuns(int64_t position);
  void layCells(Text array);
  void readTape(Text object);
  void chooseState(const ResultFields &fields);

  /// Null if the tapes must be flat.
  Race *race;
  Configuration &configuration;
  const Program &program;
  unsigned tape = 0;

  /// Of this tape.
  List<SavedRun> runs{scratch};
  /// A hash table of the machine's symbols, each plus one, by spelling. An input would fold some of them into others.
  Pages symbols{scratch};
  /// The characters that stand for themselves in a string, and have been met.
  ByteMap ascii;
};

Point Restorer::takePoint(Text &rest, Text array) {
  Point point;
  for (unsigned d = 0; d < program.dimensions; ++d) {
    Text number = takeItem(rest);
    require(number.size, array, "the machine has more dimensions than");
    point.at[d] = readPosition(number);
  }
  return point;
}

uint32_t &Restorer::slotOf(Text spelling) {
  uint64_t hash = 0;
  for (char byte : spelling)
    hash = (hash + byte + 1) * 0x9e3779b97f4a7c15;
  for (hash >>= 32;; ++hash) {
    uint32_t &slot = symbols.data<uint32_t>()[hash % (symbols.size() / sizeof(uint32_t))];
    if (!slot || program[program[program.spellings][slot - 1]] == spelling)
      return slot;
  }
}

/// A single character that the machine lacks may have been in its input. `logIndex` is 0 where none can be logged.
uint32_t Restorer::findSymbol(Text spelling, Text place, uint64_t logIndex) {
  if (uint32_t slot = slotOf(spelling))
    return slot - 1;
  if (!require(countCharacters(spelling) == 1, place, "the machine has no symbol"))
    return 0;
  uint32_t symbol = configuration.alphabet.encode(decodeCharacter(spelling), logIndex);
  requireMemory(symbol != none, place);
  require(logIndex || !configuration.alphabet.isLogged(symbol), place,
          "too many different characters that the machine lacks, at");
  return symbol;
}

void Restorer::put(const Point &point, uint32_t symbol, Text place) {
  if (uint8_t *cell = configuration.flatTape(tape).claim(point); requireMemory(cell, place))
    storeCell(cell, program.cellBytes, symbol);
}

void Restorer::layText(Text string, int64_t &position, bool mayLog) {
  Line &line = *configuration.flatLine(tape);
  for (Text rest = open(string, '"'); rest.size;) {
    Text place = rest;
    uint32_t character = json::takeCharacter(rest);
    if (!require(character != none, place, "a malformed character in"))
      return;
    char bytes[4];
    bool isNear = static_cast<uint64_t>(max(position, -position)) < Configuration::farthestLogged;
    uint32_t symbol = findSymbol({bytes, encodeCharacter(character, bytes)}, place,
                                 mayLog && isNear ? Configuration::logIndex(tape, position) : 0);
    put({{position++}}, symbol, string);
    if (misfit.problem)
      return;
    if (program.cellBytes > 1)
      continue;
    if (character < ByteMap::size && character != '\\')
      ascii.entries[character] = symbol;
    size_t count = translate(reinterpret_cast<const uint8_t *>(rest.data), line.cell(position),
                             min<uint64_t>(rest.size, line.heldRange().high - position), ascii);
    line.touch({position, position = advanced(position, count)});
    rest = rest.from(count);
  }
}

void Restorer::readRuns(Text array) {
  Text rest = open(array, '[');
  for (Text pair = takeItem(rest); pair.size && !misfit.problem; pair = takeItem(rest)) {
    Text parts = open(pair, '['), word = takeItem(parts), count = takeItem(parts);
    requireMemory(runs.append({word, readCount(count)}), pair);
    require(count.size && !parts.size, pair, "expected a word and its count, not");
  }
}

/// The first word with which a flat line would surely outgrow the memory; empty if there is none. A word that comes
/// once may be as long as the file, so it is not decoded, and counts as a cell.
Text Restorer::findExcess(int64_t start) {
  const Line &line = *configuration.flatLine(tape);
  Range held = line.heldRange();
  int64_t end = start;
  for (auto [word, repeats] : runs.view()) {
    uint64_t length = repeats > 1 ? countCharacters(decode(word)) : open(word, '"').size > 0, cells;
    if (__builtin_mul_overflow(length, repeats, &cells) || cells > Range{end, farthestCell + 1}.size())
      return word;
    end = advanced(end, cells);
    if (cells && !line.canGrowBy(Range{min(start, held.low), max(end, held.high)}.size() - held.size()))
      return word;
  }
  return {};
}

/// To an engine that keeps them compressed, if there is one. Meanwhile the line holds each word once.
bool Restorer::handOverRuns(int64_t start) {
  Line &line = *configuration.flatLine(0);
  List<Stretch> stretches(scratch);
  Range words{line.head, line.head};
  uint64_t room = Range{start, farthestCell}.size();
  for (auto [word, repeats] : runs.view()) {
    int64_t from = words.high;
    layText(word, words.high, /*mayLog=*/false);
    uint64_t length = words.high - from;
    if (length && requireMemory(repeats <= room / length && stretches.append({nullptr, length, repeats}), word))
      room -= length * repeats;
  }
  if (misfit.problem)
    return false;
  int64_t place = words.low;
  for (size_t index = 0; index < stretches.size(); place = advanced(place, stretches.view()[index++].length))
    stretches.data()[index].cells = line.cell(place);
  bool isAdopted = race->adopt(stretches.view(), start);
  sys::clear(line.cell(words.low), words.size() * program.cellBytes);
  return isAdopted;
}

/// They stay compressed if one is long, or they would not fit otherwise. Too many cells are refused before any is laid.
[[gnu::noinline]] void Restorer::layRuns(int64_t position) {
  constexpr uint64_t longRun = 1 << 20;
  Text excess = findExcess(position);
  bool isLong = excess.size;
  for (const SavedRun &run : runs.view())
    isLong |= run.repeats >= longRun;
  if ((isLong && race && program.tapes == 1 && handOverRuns(position)) || !requireMemory(!excess.size, excess))
    return;
  Line &line = *configuration.flatLine(tape);
  for (auto [word, repeats] : runs.view()) {
    Range laid{position, position};
    if (repeats)
      layText(word, laid.high, /*mayLog=*/repeats == 1);
    Range all{position, position = advanced(position, laid.size() * repeats)};
    if (!all.size() || !requireMemory(line.reserve(all), word))
      continue;
    line.touch(all);
    for (uint64_t done = laid.size(); done < all.size(); done *= 2)
      __builtin_memcpy(line.cell(advanced(all.low, done)), line.cell(all.low),
                       min(done, all.size() - done) * program.cellBytes);
  }
}

void Restorer::layCells(Text array) {
  Text rest = open(array, '[');
  for (Text cell = takeItem(rest); cell.size && !misfit.problem; cell = takeItem(rest)) {
    Text parts = open(cell, '[');
    Point point = takePoint(parts, cell);
    Text symbol = takeItem(parts);
    if (require(symbol.size && !parts.size, cell, "expected a coordinate for each dimension and a symbol, not") &&
        require(!configuration.tape(tape).at(point), cell, "a second symbol for one cell:"))
      put(point, findSymbol(decode(symbol), symbol, 0), cell);
  }
}

[[gnu::noinline]] void Restorer::readTape(Text object) {
  auto fields = fieldsOf<TapeFields>(object);
  require(fields.head.size, object, "there is no \"head\" in");
  Text coordinates = startsWith(fields.head, '[') ? inside(fields.head) : fields.head;
  Point head = takePoint(coordinates, fields.head);
  require(!coordinates.size, fields.head, "the machine has fewer dimensions than");
  // A run that has fallen off is one cell beyond.
  require(program.wallKind == WallKind::None || head.at[0] >= program.wall - (program.wallKind == WallKind::Fall),
          fields.head, "the tape begins to the right of");
  int forms = !!fields.text.size + !!fields.runs.size + !!fields.cells.size;
  require(forms == 1 || (!forms && fields.nonBlank == "0"), object,
          "expected one of \"text\", \"runs\" and \"cells\" (--tape count and none leave them out) in");
  Line *line = configuration.flatLine(tape);
  if (!require(line || !(fields.text.size || fields.runs.size), object, "the machine has more dimensions than"))
    return;

  if (line)
    line->moveTo(head.at[0]);
  else if (uint8_t *cell = configuration.plane()->claim(head); requireMemory(cell, object))
    configuration.plane()->putHeadOn(cell);
  int64_t start = readPosition(fields.start);
  runs.clear();
  if (fields.text.size)
    requireMemory(runs.append({fields.text, 1}), fields.text);
  else if (fields.runs.size)
    readRuns(fields.runs);
  else if (fields.cells.size)
    layCells(fields.cells);
  if (runs.size() && !misfit.problem)
    layRuns(start);
  if (fields.nonBlank.size && !misfit.problem)
    require(readCount(fields.nonBlank) == configuration.tape(tape).countNonBlank(), fields.nonBlank,
            "with this machine's blank, the cells disagree with \"nonblank\":");
}

/// A result without `namesake` may still fit only one of the states of its name, or have ended alike in all that it
/// fits.
[[gnu::noinline]] void Restorer::chooseState(const ResultFields &fields) {
  View<State> states = program[program.states];
  auto status = Status::Running;
  for (const StatusRow &row : statusRows)
    if (fields.status.size && decode(fields.status) == row.name)
      status = static_cast<Status>(&row - statusRows);
  Text name = decode(fields.state);
  uint64_t wanted = readCount(fields.namesake), namesakes = 0, fitting = 0;
  uint32_t chosen = 0;
  for (uint32_t &id = configuration.state = 0; id < states.size; ++id) {
    if (program[states[id].name] != name)
      continue;
    ++namesakes;
    bool goesOn = configuration.nextEdge();
    if (wanted                      ? wanted == namesakes
        : states[id].namesake == id ? true
        : status <= Status::NoRule  ? !goesOn && static_cast<Status>(states[id].verdict) == status
                                    : goesOn || (status != Status::StepLimit && status != Status::MemoryLimit))
      chosen = fitting++ ? chosen : id;
  }
  configuration.state = chosen;
  require(namesakes, fields.state, "the machine has no state, or at least none that its start leads to, named");
  require(fitting == 1 || (fitting && status <= Status::OffTape), fields.state,
          "\"namesake\" must count out one of the states named");
}

void Restorer::readResult(Text document) {
  Text object = readDocument(document);
  auto fields = fieldsOf<ResultFields>(object);
  if (!require(fields.state.size && fields.tapes.size, object,
               "expected \"state\" and \"tapes\", as --json gives, in") ||
      !requireMemory(symbols.grow(2 * program.spellings.size * sizeof(uint32_t)), object))
    return;
  for (uint32_t symbol = 0; symbol < program.spellings.size; ++symbol)
    slotOf(program[program[program.spellings][symbol]]) = symbol + 1;

  configuration.steps = readCount(fields.steps);
  Text tapes = open(fields.tapes, '[');
  for (; tape < program.tapes; ++tape)
    if (Text item = takeItem(tapes); require(item.size, fields.tapes, "the machine has more tapes than"))
      readTape(item);
  if (require(!tapes.size, fields.tapes, "the machine has fewer tapes than"))
    chooseState(fields);
}

} // namespace

Misfit restore(Run &run, Text result, bool mayCompress) {
  Restorer restorer(run, mayCompress);
  restorer.readResult(result);
  return restorer.misfit;
}

} // namespace tmc::rt
