#include "test/differential/Reference.h"

#include <fmt/format.h>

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

} // namespace

Result runUntil(ir::Interpreter &run, const ir::Machine &machine, uint64_t limit) {
  while (run.steps < limit && run.step()) {
  }
  bool isLine = machine.dimensions == 1;
  std::vector<std::string> whole, heads;
  for (const ir::Tape &tape : run.tapes) {
    std::string head = isLine ? std::to_string(tape.head[0]) : fmt::format("[{}]", fmt::join(tape.head, ","));
    heads.push_back(fmt::format(R"({{"head":{}}})", head));
    whole.push_back(fmt::format(R"({{"head":{},"nonblank":{},{}}})", head, tape.cells.size(),
                                isLine ? describeLine(run, tape) : describePlane(run, tape)));
  }
  auto [status, exitCode] = statusOf(run, machine);
  std::vector<std::string> seen;
  for (const ir::Tape &tape : run.tapes)
    seen.push_back(quote(run.spelling(tape.at(tape.head))));
  bool lacksRule = !run.isOffTape() && !run.nextEdge() && !machine.states[run.state].edges.empty();
  std::string reading = lacksRule ? fmt::format(R"(,"reading":[{}])", fmt::join(seen, ",")) : "";
  auto json = [&](const std::vector<std::string> &tapes) {
    return fmt::format("{{\"status\":\"{}\",\"state\":{},\"steps\":{},\"tapes\":[{}]{}}}\n", status,
                       quote(machine.states[run.state].name), run.steps, fmt::join(tapes, ","), reading);
  };
  return {json(whole), json(heads), exitCode};
}

} // namespace tmc::differential
