#include "frontend/dialects/tmpp/Directives.h"

#include "frontend/Hints.h"
#include "frontend/dialects/tmpp/Colors.h"
#include "frontend/dialects/tmpp/Lines.h"
#include "ir/Limits.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringSwitch.h>
#include <llvm/Support/MathExtras.h>

namespace tmc::frontend::tmpp {
namespace {

using ir::Display;

/// Thrown once a mistake in a directive is reported.
struct BadDirective {};

bool isInteger(StringRef word) {
  word.consume_front("-");
  return parseCount(word).has_value();
}

class Reader {
public:
  Reader(MachineBuilder &builder, Diagnostics &diagnostics)
      : builder(builder), machine(builder.machine), diagnostics(diagnostics) {}

  void read(const SplicedText &directive);

  Settings settings;

private:
  void readStart();
  void readHalt();
  void readTimeout();
  void readKey();
  void readBreak();
  void readTape();
  void readView();
  void readGrid();
  void readColor();

  ir::Position takeCoordinates(size_t perDimension);
  void print(ir::Position position);
  void addFill(ir::Position low, ir::Position high, StringRef spelling);
  StringRef takeColorText();

  /// The next word, or nothing at the end or at a comment.
  StringRef next();
  StringRef take(StringRef what);
  StringRef takeState() { return take("a state"); }
  [[noreturn]] void fail(StringRef what, const std::string &advice = "");

  MachineBuilder &builder;
  ir::Machine &machine;
  Diagnostics &diagnostics;
  const SplicedText *line = nullptr;
  /// What is left of the line, and the word taken last.
  StringRef rest, last;
  bool onlyDisplays = false;
  uint64_t filledCells = 0;
  llvm::StringMap<size_t> keyIndex;
};

void Reader::read(const SplicedText &directive) {
  // In the order of `directiveNames`.
  constexpr void (Reader::*readers[])() = {&Reader::readStart, &Reader::readHalt,  &Reader::readTimeout,
                                           &Reader::readKey,   &Reader::readBreak, &Reader::readTape,
                                           &Reader::readView,  &Reader::readGrid,  &Reader::readColor};
  line = &directive;
  rest = directive.text().substr(directiveMarker.size());
  // A ruler of hyphens is a comment.
  if (rest.trim().empty() || rest[0] == '-')
    return;
  if (llvm::isSpace(rest[0]))
    return diagnostics.warning(Warning::Ignored, line->locate(rest),
                               "this is a comment, since no name follows '#--' directly");
  StringRef name = next();
  const StringRef *known = llvm::find(directiveNames, name);
  if (known == std::end(directiveNames))
    return diagnostics.warning(Warning::Ignored, line->locate(name),
                               fmt::format("unknown directive {}{}", quoted(name), didYouMean(name, directiveNames)));
  onlyDisplays = name == "view" || name == "grid" || name == "color";
  try {
    (this->*readers[known - directiveNames])();
    if (!next().empty())
      fail("the end of the line");
  } catch (const BadDirective &) {
    return;
  }
}

StringRef Reader::next() {
  rest = rest.ltrim();
  last = rest.take_until([](char byte) { return byte == '#' || llvm::isSpace(byte); });
  rest = rest.substr(last.size());
  return last;
}

StringRef Reader::take(StringRef what) {
  if (next().empty())
    fail(what);
  return last;
}

void Reader::fail(StringRef what, const std::string &advice) {
  std::string message = fmt::format("expected {}, found {}{}", what, last.empty() ? "nothing" : quoted(last), advice);
  if (onlyDisplays)
    diagnostics.warning(Warning::Ignored, line->locate(last), message);
  else
    diagnostics.error(line->locate(last), message);
  throw BadDirective();
}

void Reader::readStart() {
  StringRef name = takeState();
  StateId start = builder.state(name, line->locate(name));
  if (std::exchange(settings.start, start).value_or(start) != start)
    diagnostics.warning(Warning::Repeated, line->locate(name), "this replaces an earlier '#--start'");
}

void Reader::readHalt() {
  StringRef name = takeState();
  settings.halts.push_back(builder.declareState(name, line->locate(name)));
}

void Reader::readTimeout() {
  uint64_t steps = 0;
  if (!next().empty() && last != "none" && last.getAsInteger(10, steps))
    fail("a number of steps");
  machine.stepLimit = steps ? std::optional(steps) : std::nullopt;
}

void Reader::readKey() {
  StringRef name = take("the name of a key"), state = takeState();
  auto [entry, isNew] = keyIndex.try_emplace(name, machine.keys.size());
  if (isNew)
    machine.keys.push_back({name.str()});
  machine.keys[entry->second].state = builder.state(state, line->locate(state));
}

void Reader::readBreak() {
  StringRef state = takeState(), symbol = take("a symbol");
  settings.breakpoints.push_back({state.str(), symbol.str(), line->locate(state)});
}

void Reader::readTape() {
  constexpr StringRef commands[] = {"set", "fill", "print"};
  StringRef command = next();
  if (!llvm::is_contained(commands, command))
    fail("'set', 'fill' or 'print'", didYouMean(command, commands));
  ir::Position low = takeCoordinates(command == "fill" ? 2 : 1), high = low;
  if (command == "print")
    return print(low);
  StringRef symbol = take("a symbol");
  if (!rest.split('#').first.trim().empty())
    fail("a coordinate");
  if (command == "fill") {
    if (low.size() % 2 != 0)
      fail("as many high bounds as low ones");
    low.truncate(low.size() / 2);
    high.erase(high.begin(), high.begin() + low.size());
  } else {
    for (int64_t &coordinate : high)
      ++coordinate;
  }
  addFill(low, high, symbol);
}

/// The last word of the line is never a coordinate, for a symbol may be a number.
ir::Position Reader::takeCoordinates(size_t perDimension) {
  ir::Position coordinates;
  rest = rest.split('#').first.rtrim();
  for (StringRef ahead = rest; isInteger(takeWord(ahead)) && !ahead.empty();) {
    int64_t coordinate = 0, reach = ir::limits::coordinate;
    if (next().getAsInteger(10, coordinate) || coordinate >= reach || coordinate <= -reach)
      diagnostics.pastLimit(line->locate(last), reach - 1, "cells from the origin");
    if (coordinates.size() == perDimension * ir::limits::dimensions)
      diagnostics.pastLimit(line->locate(last), ir::limits::dimensions, "dimensions");
    coordinates.push_back(coordinate);
  }
  machine.dimensions = std::max<size_t>(machine.dimensions, coordinates.size() / perDimension);
  return coordinates;
}

void Reader::print(ir::Position position) {
  position.resize(std::max<size_t>(position.size(), 2));
  rest = rest.ltrim();
  if (rest.empty())
    take("a text");
  if (rest.size() > ir::limits::firstCells)
    diagnostics.pastLimit(line->locate(rest), ir::limits::firstCells, "cells set by '#--tape'");
  for (int64_t firstColumn = position[0]; !rest.empty();) {
    if (rest.consume_front("\\n")) {
      position[0] = firstColumn;
      ++position[1];
      continue;
    }
    ir::Position high = position;
    for (int64_t &coordinate : high)
      ++coordinate;
    addFill(position, high, takeCharacter(rest));
    ++position[0];
  }
}

void Reader::addFill(ir::Position low, ir::Position high, StringRef spelling) {
  uint64_t cells = 1;
  for (auto [from, to] : llvm::zip(low, high))
    cells = llvm::SaturatingMultiply<uint64_t>(cells, std::max<int64_t>(to - from, 0));
  Location location = line->locate(line->text());
  if (cells == 0)
    return diagnostics.warning(Warning::NoEffect, location, "this fills no cell, since the high bounds are excluded");
  filledCells = llvm::SaturatingAdd(filledCells, cells);
  if (filledCells > ir::limits::firstCells)
    diagnostics.pastLimit(location, ir::limits::firstCells, "cells set by '#--tape'");
  machine.fills.push_back({std::move(low), std::move(high), builder.symbol(spelling, line->locate(spelling))});
}

void Reader::readView() {
  using Axis = Display::Axis;
  std::vector<Axis> view;
  while (view.size() < ir::limits::dimensions && !next().empty()) {
    Axis axis{llvm::StringSwitch<Axis::Kind>(last)
                  .Case("x", Axis::X)
                  .Case("y", Axis::Y)
                  .Case("z", Axis::Z)
                  .Default(Axis::Fixed)};
    int64_t reach = ir::limits::coordinate;
    if (axis.kind == Axis::Fixed &&
        (last.getAsInteger(10, axis.coordinate) || axis.coordinate > reach || axis.coordinate < -reach))
      fail("'x', 'y', 'z' or a coordinate");
    if (axis.kind != Axis::Fixed && llvm::any_of(view, [&](Axis other) { return other.kind == axis.kind; }))
      fail("each axis once");
    view.push_back(axis);
  }
  machine.display.view = view;
  settings.viewLocation = line->locate(line->text());
}

void Reader::readGrid() {
  if (next() != "true" && last != "false")
    fail("'true' or 'false'");
  machine.display.grid = last == "true";
}

/// Unlike other words, a colour may start with `#` and hold spaces between parentheses.
StringRef Reader::takeColorText() {
  StringRef start = rest = rest.ltrim();
  bool isHex = rest.consume_front("#");
  if (!(isHex && (rest.empty() || llvm::isSpace(rest[0]))) && next().contains('(') && !last.contains(')'))
    rest = rest.substr(std::min(rest.find(')'), rest.size()) + 1);
  return last = start.drop_back(rest.size());
}

void Reader::readColor() {
  using Color = Display::Color;
  StringRef subject = take("a symbol, 'grid', 'background' or 'head'"), text = takeColorText();
  if (auto count = parseCount(text); count && subject == "auto") {
    if (*count > ir::limits::symbols || machine.display.colors.size() > ir::limits::symbols)
      diagnostics.pastLimit(line->locate(text), ir::limits::symbols, "symbols to colour");
    for (uint64_t i = 0; i < *count; ++i)
      machine.display.colors.push_back({Color::Cell, std::to_string(i + 1), colorFromHsl(360.0 * i / *count, 1, 0.5)});
    return;
  }
  auto primary = parseColor(text);
  if (!primary)
    fail("a CSS colour", suggestColor(text));
  auto part = llvm::StringSwitch<Color::Part>(subject)
                  .Case("grid", Color::Grid)
                  .Case("background", Color::Background)
                  .Case("head", Color::Head)
                  .Default(Color::Cell);
  text = takeColorText();
  machine.display.colors.push_back({part, part == Color::Cell ? subject.str() : "", *primary, parseColor(text)});
  if (machine.display.colors.back().secondary)
    return;
  if (!text.empty() && text[0] != '#')
    fail("a CSS colour", suggestColor(text));
  rest = rest.take_back(0);
}

} // namespace

Settings applyDirectives(llvm::ArrayRef<SplicedText> directives, MachineBuilder &builder, Diagnostics &diagnostics) {
  Reader reader(builder, diagnostics);
  for (const SplicedText &directive : directives)
    reader.read(directive);
  return std::move(reader.settings);
}

} // namespace tmc::frontend::tmpp
