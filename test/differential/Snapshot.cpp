#include "test/differential/Snapshot.h"

#include <fmt/format.h>

#include <algorithm>

namespace tmc::differential {
namespace {

void readLine(const rt::LinearTape &line, unsigned cellBytes, Snapshot::Tape &tape) {
  rt::Range rest = line.written();
  tape.places = {rest.low};
  tape.cells.resize(rest.size());
  for (uint32_t *next = tape.cells.data(); rest.size();) {
    rt::Stretch stretch = line.stretchOf(rest);
    for (uint64_t repeat = 0; repeat < stretch.repeats; ++repeat)
      for (uint64_t index = 0; index < stretch.length; ++index)
        *next++ = rt::loadCell(stretch.cells + index * cellBytes, cellBytes);
    rest.low += static_cast<int64_t>(stretch.length * stretch.repeats);
  }
}

} // namespace

Snapshot::Snapshot(const ir::Interpreter &run, const ir::Machine &machine, uint64_t prints)
    : status(run.isOffTape()  ? rt::Status::OffTape
             : run.nextEdge() ? rt::Status::StepLimit
                              : static_cast<rt::Status>(machine.states[run.state].verdict)),
      state(machine.states[run.state].name), steps(run.steps), prints(prints) {
  for (const ir::Tape &source : run.tapes) {
    Tape &tape = tapes.emplace_back(Tape{{source.head.begin(), source.head.end()}});
    if (machine.dimensions == 1)
      tape.places = {source.cells.empty() ? 0 : source.cells.begin()->first[0]};
    for (const auto &[position, symbol] : source.cells) {
      if (machine.dimensions == 1)
        tape.cells.resize(position[0] - tape.places[0]);
      else
        tape.places.insert(tape.places.end(), position.begin(), position.end());
      tape.cells.push_back(std::min(symbol, machine.unnamedSymbol()));
    }
  }
}

Snapshot::Snapshot(rt::Configuration &configuration, rt::Status status, uint64_t prints)
    : status(status), state(configuration.stateName().data, configuration.stateName().size), steps(configuration.steps),
      prints(prints) {
  const rt::Program &program = configuration.program;
  for (unsigned index = 0; index < program.tapes; ++index) {
    rt::Point head = configuration.tape(index).headPoint();
    Tape &tape = tapes.emplace_back(Tape{{head.at, head.at + program.dimensions}});
    if (const rt::LinearTape *line = configuration.linearTape(index))
      readLine(*line, program.cellBytes, tape);
    else
      configuration.plane()->forEachCell(/*readingOrder=*/false, [&](const rt::Point &point, uint32_t symbol) {
        tape.places.insert(tape.places.end(), point.at, point.at + program.dimensions);
        tape.cells.push_back(symbol);
      });
    for (uint32_t &cell : tape.cells)
      cell = std::min(cell, program.spellings.size);
  }
}

std::string Snapshot::differenceFrom(const Snapshot &expected) const {
  auto describe = [](const Snapshot &snapshot) {
    return fmt::format("{} in {} at step {} after {} prints", rt::rowOf(snapshot.status).name, snapshot.state,
                       snapshot.steps, snapshot.prints);
  };
  if (describe(*this) != describe(expected))
    return describe(*this) + ", not " + describe(expected);
  auto [got, wanted] = std::ranges::mismatch(tapes, expected.tapes);
  std::string place = fmt::format("at step {} tape {}", steps, got - tapes.begin());
  if (got->head != wanted->head)
    return fmt::format("{} has its head at {}, not {}", place, fmt::join(got->head, ","), fmt::join(wanted->head, ","));
  if (got->places != wanted->places || got->cells.size() != wanted->cells.size())
    return place + " is written in other places";
  auto [cell, wantedCell] = std::ranges::mismatch(got->cells, wanted->cells);
  return fmt::format("{} has symbol {}, not {}, in written cell {}", place, *cell, *wantedCell,
                     cell - got->cells.begin());
}

} // namespace tmc::differential
