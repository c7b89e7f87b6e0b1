#include "test/differential/Reference.h"

#include <fmt/format.h>
#include <llvm/ADT/STLExtras.h>

namespace tmc::differential {
namespace {

/// Generated machines have no control characters.
std::string quote(std::string_view text) {
  std::string quoted = "\"";
  for (char byte : text)
    (quoted += byte == '"' || byte == '\\' ? "\\" : "") += byte;
  return quoted + '"';
}

std::string describeLine(const ir::Interpreter &run, const ir::Tape &tape) {
  int64_t start = tape.cells.empty() ? 0 : tape.cells.begin()->first[0], next = start;
  std::string text;
  for (const auto &[position, symbol] : tape.cells) {
    while (next++ < position[0])
      text += run.spelling(ir::blank);
    text += run.spelling(symbol);
  }
  return fmt::format(R"("start":{},"text":{})", start, quote(text));
}

std::string describePlane(const ir::Interpreter &run, const ir::Tape &tape) {
  std::vector<std::string> cells;
  cells.reserve(tape.cells.size());
  for (const auto &[position, symbol] : tape.cells)
    cells.push_back(fmt::format("[{},{}]", fmt::join(position, ","), quote(run.spelling(symbol))));
  return fmt::format(R"("cells":[{}])", fmt::join(cells, ","));
}

std::pair<const char *, int> statusOf(const ir::Interpreter &run, const ir::Machine &machine) {
  constexpr std::pair<const char *, int> verdicts[] = {{"halt", 0}, {"accept", 0}, {"reject", 1}, {"no-rule", 1}};
  if (run.isOffTape())
    return {"off-tape", 1};
  if (run.nextEdge())
    return {"step-limit", 3};
  return verdicts[static_cast<size_t>(machine.states[run.state].verdict)];
}

std::string describePosition(const ir::Position &position) {
  return position.size() == 1 ? std::to_string(position[0]) : fmt::format("[{}]", fmt::join(position, ","));
}

/// Only a run that can go on says which it is in of the states that share a name.
std::string describeState(const ir::Interpreter &run, const ir::Machine &machine) {
  const std::string &name = machine.states[run.state].name;
  auto countUpTo = [&](size_t end) {
    return std::ranges::count(llvm::ArrayRef(machine.states).take_front(end), name, &ir::State::name);
  };
  bool isAmbiguous = run.nextEdge() && countUpTo(machine.states.size()) > 1;
  return quote(name) + (isAmbiguous ? fmt::format(R"(,"namesake":{})", countUpTo(run.state + 1)) : "");
}

} // namespace

std::string profileUntil(ir::Interpreter &run, const ir::Machine &machine, uint64_t limit) {
  std::map<std::string, uint64_t> counts;
  std::vector<std::pair<ir::Position, ir::Position>> boxes;
  boxes.reserve(run.tapes.size());
  for (const ir::Tape &tape : run.tapes)
    boxes.emplace_back(tape.head, tape.head);
  for (ir::StateId from = run.state; run.steps < limit && run.step(); from = run.state) {
    ++counts[machine.states[from].name];
    for (auto [tape, box] : llvm::zip(run.tapes, boxes))
      for (auto [at, low, high] : llvm::zip(tape.head, box.first, box.second))
        std::tie(low, high) = std::pair(std::min(low, at), std::max(high, at));
  }
  // The busiest come first, and otherwise a name has the place of its last state.
  std::multimap<uint64_t, std::string> ranked;
  for (const ir::State &state : llvm::reverse(machine.states))
    if (auto count = counts.extract(state.name))
      ranked.emplace(count.mapped(), state.name);
  std::vector<std::string> states;
  for (const auto &[count, name] : llvm::reverse(ranked))
    states.push_back(fmt::format("{}:{}", quote(name), count));
  auto visited = llvm::map_range(boxes, [](const auto &box) {
    return fmt::format("[{},{}]", describePosition(box.first), describePosition(box.second));
  });
  return fmt::format(R"(,"profile":{{"states":{{{}}},"visited":[{}]}})", fmt::join(states, ","),
                     fmt::join(visited, ","));
}

Result runUntil(ir::Interpreter &run, const ir::Machine &machine, uint64_t limit) {
  while (run.steps < limit && run.step()) {
  }
  bool isLine = machine.dimensions == 1;
  std::vector<std::string> whole, heads;
  for (const ir::Tape &tape : run.tapes) {
    std::string head = describePosition(tape.head);
    heads.push_back(fmt::format(R"({{"head":{}}})", head));
    whole.push_back(fmt::format(R"({{"head":{},"nonblank":{},{}}})", head, tape.cells.size(),
                                isLine ? describeLine(run, tape) : describePlane(run, tape)));
  }
  auto [status, exitCode] = statusOf(run, machine);
  std::vector<std::string> seen;
  seen.reserve(run.tapes.size());
  for (const ir::Tape &tape : run.tapes)
    seen.push_back(quote(run.spelling(tape.at(tape.head))));
  bool lacksRule = !run.isOffTape() && !run.nextEdge() && !machine.states[run.state].edges.empty();
  std::string reading = lacksRule ? fmt::format(R"(,"reading":[{}])", fmt::join(seen, ",")) : "";
  auto json = [&](const std::vector<std::string> &tapes) {
    return fmt::format("{{\"status\":\"{}\",\"state\":{},\"steps\":{},\"tapes\":[{}]{}}}\n", status,
                       describeState(run, machine), run.steps, fmt::join(tapes, ","), reading);
  };
  return {json(whole), json(heads), exitCode};
}

} // namespace tmc::differential
