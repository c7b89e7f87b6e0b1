#include "ir/checkers/Line.h"

namespace tmc::ir::checkers {

void Snapshot::take(const Step &step) {
  state = step.next;
  head = step.write;
  if (step.move == 0)
    return;
  side(-step.move).push_back(head);
  head = pop(side(step.move));
  require(left.size() + right.size() <= limits::lineCells, "the tape is too long to check");
}

Line::Line(Claim &claim) : states(claim.machine.states.size()), symbols(claim.machine.symbols.size()), claim(claim) {
  const Machine &machine = claim.machine;
  require(machine.isSingleLine(), "the method needs a single line");
  require(fits(machine), "the machine is too large to check");
  Interpreter run = claim.start();
  const Tape &tape = run.tapes[0];
  int64_t head = tape.head[0], low = head, high = head;
  for (const auto &[position, symbol] : tape.cells) {
    low = std::min(low, position[0]);
    high = std::max(high, position[0]);
    if (symbol >= machine.unnamedSymbol())
      symbols = machine.unnamedSymbol() + 1;
  }
  if (machine.wall) {
    low = machine.wall->lastCell;
    wall = symbols++;
    first.left.push_back(*wall);
  }
  require(size_t(high - low) <= limits::firstCells, "the first tape is too large to check");

  auto cell = [&](int64_t position) { return std::min(tape.at({position}), machine.unnamedSymbol()); };
  for (int64_t position = low; position < head; ++position)
    first.left.push_back(cell(position));
  for (int64_t position = high; position > head; --position)
    first.right.push_back(cell(position));
  first.head = cell(head);
  first.state = run.state;
  entries.resize(states * symbols);
}

std::optional<Step> Line::lookUp(StateId state, Symbol read) {
  const Machine &machine = claim.machine;
  if (read == wall)
    return machine.wall->kind == Wall::Stay ? std::optional(Step{state, read, 1}) : std::nullopt;
  claim.spend(machine.states[state].edges.size());
  const Edge *edge = selectEdge(machine.states[state], read);
  if (!edge || machine.states[edge->target].edges.empty())
    return std::nullopt;
  return Step{edge->target, edge->actions[0].written(read), edge->actions[0].move[0]};
}

const std::optional<Step> &Line::move(StateId state, Symbol read) {
  moves.resize(entries.size());
  Entry &entry = moves[state * symbols + read];
  if (!entry.isKnown) {
    std::optional<Step> last = step(state, read);
    // More stays than there are rules must repeat one.
    for (size_t stays = 0; last && last->move == 0; ++stays) {
      claim.spend(1);
      last = stays < entries.size() ? step(last->next, last->write) : std::nullopt;
    }
    entry = {last, true};
  }
  return entry.step;
}

Step Line::mustMove(StateId state, Symbol read) {
  claim.spend(1);
  const std::optional<Step> &found = move(state, read);
  require(found.has_value(), "the proof leads to a halt");
  return *found;
}

Snapshot Line::after(int64_t count) {
  Snapshot now = first;
  for (; count > 0; --count)
    now.take(mustMove(now.state, now.head));
  return now;
}

} // namespace tmc::ir::checkers
