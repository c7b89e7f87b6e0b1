#include "tools/tmc/debug/Screen.h"

#include "frontend/RuleText.h"
#include "frontend/Text.h"
#include "ir/text/Syntax.h"

#include <fmt/format.h>
#include <llvm/Support/Unicode.h>

#include <sys/ioctl.h>
#include <unistd.h>

namespace tmc::debug {
namespace {

using ir::syntax::cite;
using ir::syntax::escape;

/// Parameters of the terminal's "select graphic rendition".
constexpr std::string_view bold = "1", faint = "2", reversed = "1;7", yellow = "33";

/// The cells that fit beside the labels, in characters.
struct Room {
  int columns = 72, rows = 15;
};

Room measureRoom() {
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || !size.ws_col)
    return {};
  return {std::max(size.ws_col - 18, 12), std::max(size.ws_row - 9, 3)};
}

unsigned widthOf(llvm::StringRef text) {
  int width = llvm::sys::unicode::columnWidthUTF8(text);
  return width < 0 ? text.size() : width;
}

/// A space would not be seen between the spaces that part the cells.
std::string cellText(const ir::Interpreter &run, ir::Symbol symbol) {
  return run.spelling(symbol) == " " ? "␣" : escape(run.spelling(symbol));
}

/// Positions, with both ends included.
struct Span {
  int64_t low, high;

  void include(int64_t position) { *this = {std::min(low, position), std::max(high, position)}; }
  /// With a margin, then cut to at most `count` positions around `centre`.
  Span fitted(int64_t margin, int64_t count, int64_t centre) const {
    count = std::clamp<int64_t>(count, 1, high - low + 1 + 2 * margin);
    int64_t first = std::clamp(centre - count / 2, low - margin, high + margin + 1 - count);
    return {first, first + count - 1};
  }
};

std::string describeMove(const ir::Move &move) {
  if (llvm::all_of(move, [](int32_t distance) { return distance == 0; }))
    return "stay";
  return move.size() > 1 ? fmt::format("move {}", fmt::join(move, ",")) : move[0] < 0 ? "left" : "right";
}

} // namespace

std::string Screen::styled(std::string_view style, const std::string &text) const {
  return hasColors ? fmt::format("\x1b[{}m{}\x1b[0m", style, text) : text;
}

/// The head is in brackets, so that it shows without colours too.
std::string Screen::renderCell(const ir::Interpreter &run, ir::Symbol symbol, unsigned width, bool isHead) const {
  std::string text = cellText(run, symbol);
  text.append(width - std::min(width, widthOf(text)), ' ');
  text = isHead ? '[' + text + ']' : ' ' + text + ' ';
  Palette::Cell look = isHead ? Palette::Cell{palette.head} : palette.cell(symbol, run.spelling(symbol));
  Rgb plainInk = isDark(look.fill) ? 0xffffff : 0x000000;
  Rgb ink = look.ink.value_or(symbol == ir::blank && !isHead ? palette.grid.value_or(0xa0a0a0) : plainInk);
  auto channels = [](Rgb color) { return fmt::format("{};{};{}", color >> 16, color >> 8 & 0xff, color & 0xff); };
  return styled(fmt::format("48;2;{};38;2;{}", channels(look.fill), channels(ink)), text);
}

std::string Screen::renderLine(const ir::Interpreter &run, unsigned tape) const {
  const ir::Tape &line = run.tapes[tape];
  int64_t head = line.head[0];
  Span used{head, head};
  if (!line.cells.empty()) {
    used.include(line.cells.begin()->first[0]);
    used.include(line.cells.rbegin()->first[0]);
  }
  Span shown = used.fitted(2, measureRoom().columns / 2 - 3, head);
  if (machine.wall)
    shown.low = std::max(shown.low, std::min(machine.wall->lastCell, head));
  std::string cells = shown.low > used.low ? "..." : machine.wall && shown.low == machine.wall->lastCell ? "|" : "";
  for (int64_t at = shown.low; at <= shown.high; ++at) {
    // Neighbours share the space between them, and the head's brackets take its place.
    ir::Symbol symbol = line.at({at});
    std::string text = cellText(run, symbol);
    if (at == head)
      cells += styled(reversed, '[' + text + ']');
    else
      cells += (at == head + 1 ? "" : " ") + (symbol == ir::blank ? styled(faint, text) : text);
  }
  return fmt::format("{:7}{}{}  {}\n", machine.tapes > 1 ? fmt::format("tape {}", tape + 1) : "tape", cells,
                     shown.high < used.high ? " ..." : "", styled(faint, fmt::format("@{}", head)));
}

/// Along a `z` axis, the layer that the head is in.
std::string Screen::renderGrid(const ir::Interpreter &run) const {
  const ir::Tape &tape = run.tapes[0];
  Viewpoint::Place head = viewpoint.project(tape.head);
  Room room = measureRoom();
  Span across{head.x, head.x}, down{head.y, head.y};
  unsigned width = 1;
  for (int64_t y = head.y - room.rows; y <= head.y + room.rows; ++y)
    for (int64_t x = head.x - room.columns / 3; x <= head.x + room.columns / 3; ++x)
      if (auto position = viewpoint.locate({x, y, head.z}); position && tape.at(*position) != ir::blank) {
        across.include(x);
        down.include(y);
        width = std::max(width, widthOf(cellText(run, tape.at(*position))));
      }
  across = across.fitted(2, room.columns / (width + 2), head.x);
  down = down.fitted(1, room.rows, head.y);

  std::string text = fmt::format("head   @{}{}, columns {} to {}\n", fmt::join(tape.head, ","),
                                 viewpoint.shows(tape.head) ? "" : " (out of view)", across.low, across.high);
  for (int64_t y = down.low; y <= down.high; ++y) {
    if (!viewpoint.locate({head.x, y, head.z}))
      continue;
    text += styled(faint, fmt::format("{:>6} ", y));
    for (int64_t x = across.low; x <= across.high; ++x)
      if (std::optional<ir::Position> position = viewpoint.locate({x, y, head.z}))
        text += renderCell(run, tape.at(*position), width, *position == tape.head);
    text = llvm::StringRef(text).rtrim(' ').str() + '\n';
  }
  return text;
}

/// The line is clipped around the start of `after`, which a caret may point to.
std::string Screen::renderSourceLine(size_t number, llvm::StringRef before, llvm::StringRef after, bool points) const {
  // A rule that has its lines to itself is better wrapped than cut.
  size_t room = (measureRoom().columns + 4) * (points ? 1 : 3);
  llvm::StringRef left = before.take_back(std::max(room / 2, room - std::min(room, after.size())));
  left = left.drop_while(frontend::isContinuationByte);
  size_t length = std::min(after.size(), room - left.size());
  while (length < after.size() && frontend::isContinuationByte(after[length]))
    ++length;
  auto printable = [](llvm::StringRef piece) {
    std::string text = piece.str();
    std::ranges::replace(text, '\t', ' ');
    return frontend::printable(text);
  };
  std::string lead = fmt::format("{:>4} | {}{}", number, left.size() < before.size() ? "..." : "", printable(left));
  std::string text = lead + printable(after.take_front(length)) + (length < after.size() ? "...\n" : "\n");
  return points ? text + std::string(widthOf(lead), ' ') + styled(bold, "^") + '\n' : text;
}

/// A caret picks the rule out, unless it starts its line. Further lines lose as much indentation as the first.
std::string Screen::renderSource(ir::Location location) const {
  constexpr size_t mostLines = 16;
  if (location >= source.size())
    return "";
  llvm::StringRef rule = frontend::ruleText(loaded, location), before = source.take_front(location);
  size_t number = before.count('\n') + 1;
  before = before.drop_front(before.rfind('\n') + 1);
  size_t indentation = before.size() - before.ltrim().size();
  before = before.ltrim();
  std::string text = renderSourceLine(number, before, frontend::takeLine(rule).rtrim(), !before.empty());
  for (size_t lines = 1; !rule.empty() && lines < mostLines; ++lines) {
    llvm::StringRef line = frontend::takeLine(rule).rtrim();
    if (!line.empty())
      text += renderSourceLine(number + lines, "",
                               line.drop_front(std::min(indentation, line.size() - line.ltrim().size())), false);
  }
  return rule.empty() ? text : text + "     | ...\n";
}

std::string Screen::renderRule(const ir::Interpreter &run, const ir::Edge &edge) const {
  std::string text = "next   ";
  for (auto [tape, action] : llvm::zip(run.tapes, edge.actions)) {
    ir::Symbol seen = tape.at(tape.head), written = action.written(seen);
    text += written == seen ? "keep " + cite(run.spelling(seen))
                            : fmt::format("{} becomes {}", cite(run.spelling(seen)), cite(run.spelling(written)));
    text += ", " + describeMove(action.move) + "; ";
  }
  return text + "to state " + escape(machine.states[edge.target].name) + '\n' + renderSource(edge.location);
}

std::string Screen::renderEnd(const ir::Interpreter &run) const {
  if (!ending.empty())
    return "end    " + styled(bold, ending) + '\n';
  const ir::State &state = machine.states[run.state];
  std::string_view status = run.isOffTape() ? "off-tape" : ir::syntax::verdicts[static_cast<size_t>(state.verdict)];
  std::string text = "end    " + styled(bold, std::string(status));
  if (!run.isOffTape() && (!state.edges.empty() || state.verdict == ir::Verdict::NoRule)) {
    text += ": no rule reads";
    for (const ir::Tape &tape : run.tapes)
      text += ' ' + cite(run.spelling(tape.at(tape.head)));
  }
  for (const ir::Key &key : machine.keys)
    text += (&key == machine.keys.data() ? "; keys: " : " ") + escape(key.name);
  return text + '\n';
}

std::string Screen::render(const ir::Interpreter &run, const std::string &remark) const {
  std::string text = styled(bold, fmt::format("step {}, state {}", run.steps, escape(machine.states[run.state].name)));
  text += remark.empty() ? "\n" : "  " + styled(yellow, '(' + remark + ')') + '\n';
  for (unsigned tape = 0; tape < machine.tapes; ++tape)
    text += machine.dimensions > 1 ? renderGrid(run) : renderLine(run, tape);
  const ir::Edge *edge = run.nextEdge();
  return text + (edge ? renderRule(run, *edge) : renderEnd(run));
}

} // namespace tmc::debug
