// Runs a machine from its table, with no branch that depends on the data.
#include "runtime/engines/Leaps.h"

namespace tmc::rt {
namespace {

using Entry = Table::Entry;
using Detail = Table::Detail;
using Steering = Table::Steering;

/// `Sweeping` calls the shared sweep kernels. `Straight` bets that each head moves as it last did, so that a right
/// guess does not wait for the table at all.
enum class Style { Plain, Steered, Sweeping, Straight };

/// Hides a value from the compiler, which would otherwise turn a well-predicted branch into a dependence on data.
int64_t opaque(int64_t value) {
  asm volatile("" : "+r"(value));
  return value;
}

template <class Cell, unsigned Tapes, Style How>
uint64_t runLines(Workshop &workshop, Registers &registers, uint64_t budget) {
  Table &table = workshop.table;
  const Program &program = workshop.configuration.program;
  // Locals, because a store to a byte cell could alias any member.
  uint8_t *const base = table.base(), *heads[Tapes], *walls[Tapes];
  const size_t stride = table.columns, details = table.arrayBytes;
  for (unsigned tape = 0; tape < Tapes; ++tape) {
    heads[tape] = registers.heads[tape];
    walls[tape] = registers.walls[tape];
  }
  auto *row = reinterpret_cast<Entry *>(base + table.rowOf(registers.state));
  Steering steering = How == Style::Steered ? table.steeringOf(registers.state) : 0;
  int64_t courses[Tapes] = {};
  bool fell = false;
  while (budget && !fell) {
    size_t column = 0;
    for (uint8_t *head : heads)
      column = column * stride + *reinterpret_cast<Cell *>(head);
    Entry *entry = row + column * Tapes;
    if (!entry->next) [[unlikely]] {
      uint32_t seen[Tapes];
      for (unsigned tape = 0; tape < Tapes; ++tape)
        seen[tape] = *reinterpret_cast<Cell *>(heads[tape]);
      if (!table.fill(entry, reinterpret_cast<uint8_t *>(row) - base, seen))
        break;
    }
    if constexpr (How == Style::Sweeping)
      if (uint32_t offset = Table::beside<Detail>(entry, details).edge) {
        const Edge &edge = table.edgeAt(offset);
        uint64_t limit = entry->offset > 0 ? budget : min<uint64_t>(budget, heads[0] - walls[0]);
        auto *sweep = workshop.code.sweep[entry->offset > 0][edge.sweepRewrites];
        if (uint64_t cells = sweep(heads[0], program[edge.sweepMap].data, limit)) {
          heads[0] += static_cast<int64_t>(cells) * entry->offset;
          budget -= cells;
          registers.swept += cells;
          continue;
        }
      }
    row = reinterpret_cast<Entry *>(base + entry->next);
#pragma unroll
    for (unsigned tape = 0; tape < Tapes; ++tape) {
      Entry action = entry[tape];
      *reinterpret_cast<Cell *>(heads[tape]) = action.write;
      if (How == Style::Straight && action.offset != opaque(courses[tape])) [[unlikely]]
        courses[tape] = opaque(action.offset);
      heads[tape] += How == Style::Steered    ? static_cast<int8_t>(steering >> 8 * column)
                     : How == Style::Straight ? courses[tape]
                                              : action.offset;
      if (heads[tape] < walls[tape]) [[unlikely]] {
        fell = opaque(program.wallKind == WallKind::Fall);
        heads[tape] = fell ? heads[tape] : walls[tape];
      }
    }
    if constexpr (How == Style::Steered)
      steering = Table::beside<Steering>(entry, 2 * details);
    --budget;
  }
  for (unsigned tape = 0; tape < Tapes; ++tape)
    registers.heads[tape] = heads[tape];
  registers.state = table.stateOf(reinterpret_cast<uint8_t *>(row) - base);
  return budget;
}

template <class Cell, Style How>
uint64_t runPlane(Workshop &workshop, Registers &registers, uint64_t budget) {
  Table &table = workshop.table;
  const Program &program = workshop.configuration.program;
  uint8_t *const base = table.base(), *head = registers.heads[0];
  const size_t details = table.arrayBytes, tileCarries = program.tileCarries;
  auto *row = reinterpret_cast<Entry *>(base + table.rowOf(registers.state));
  Steering steering = How == Style::Steered ? table.steeringOf(registers.state) : 0;
  for (; budget; --budget) {
    uint32_t seen = *reinterpret_cast<Cell *>(head);
    Entry *entry = row + seen;
    if (!entry->next && !table.find(reinterpret_cast<uint8_t *>(row) - base, seen)) [[unlikely]]
      break;
    const Detail &detail = Table::beside<Detail>(entry, details);
    uint8_t *next = head + (How == Style::Steered ? static_cast<int8_t>(steering >> 8 * seen) : entry->offset);
    if (((reinterpret_cast<uintptr_t>(head) ^ reinterpret_cast<uintptr_t>(next)) & tileCarries) != detail.carries)
        [[unlikely]] {
      next = registers.plane->across(head, detail.side);
      if (!next)
        next = registers.plane->neighbour(head, program[program[table.edgeAt(detail.edge).actions][0].move].data);
      if (!next)
        break;
    }
    row = reinterpret_cast<Entry *>(base + entry->next);
    if constexpr (How == Style::Steered)
      steering = Table::beside<Steering>(entry, 2 * details);
    *reinterpret_cast<Cell *>(head) = entry->write;
    head = next;
  }
  registers.heads[0] = head;
  registers.state = table.stateOf(reinterpret_cast<uint8_t *>(row) - base);
  return budget;
}

/// Returns what remains of the budget, and stops where Code::step does.
using Loop = uint64_t(Workshop &workshop, Registers &registers, uint64_t budget);

Loop *chooseForLine(Workshop &workshop) {
  return workshop.table.steers                              ? runLines<uint8_t, 1, Style::Steered>
         : workshop.configuration.program.has(HasByteCells) ? runLines<uint8_t, 1, Style::Plain>
                                                            : runLines<uint16_t, 1, Style::Plain>;
}

Loop *chooseForSweepingLine(Workshop &workshop) {
  return workshop.code.sweep[0][0]                          ? runLines<uint8_t, 1, Style::Sweeping>
         : workshop.configuration.program.has(HasByteCells) ? runLines<uint8_t, 1, Style::Straight>
                                                            : runLines<uint16_t, 1, Style::Straight>;
}

template <Style How>
Loop *chooseForLines(Workshop &workshop) {
  unsigned tapes = workshop.configuration.program.tapes;
  return tapes == 2   ? runLines<uint8_t, 2, How>
         : tapes == 3 ? runLines<uint8_t, 3, How>
                      : runLines<uint8_t, mostTableTapes, How>;
}

Loop *chooseForPlane(Workshop &workshop) {
  return workshop.table.steers                              ? runPlane<uint8_t, Style::Steered>
         : workshop.configuration.program.has(HasByteCells) ? runPlane<uint8_t, Style::Plain>
                                                            : runPlane<uint16_t, Style::Plain>;
}

using Chooser = Loop *(Workshop &);

class TableEngine : public Engine {
public:
  TableEngine(Workshop &workshop, Chooser &choose) : Engine(workshop), choose(choose) {}

  bool prepare() override { return workshop.table.prepare(); }

  uint64_t advance(uint64_t budget) override {
    Loop *loop = choose(workshop);
    return runInRoom(budget, [&](Registers &registers, uint64_t allowed) {
      auto step = [&](uint64_t steps, uint64_t pauseAt) {
        return pauseAt + loop(workshop, registers, steps - pauseAt);
      };
      // Where there are blocks, leaps are theirs to try.
      return program.has(HasBlocks) ? step(allowed, 0) : leaps.run(workshop, registers, allowed, step);
    });
  }

private:
  Chooser &choose;
  Leaps leaps;
};

template <Chooser &Choose>
struct TableEngineFor final : TableEngine {
  explicit TableEngineFor(Workshop &workshop) : TableEngine(workshop, Choose) {}
};

} // namespace

TMC_DEFINE_ENGINE(tmcSweepingLineEngine, TableEngineFor<chooseForSweepingLine>)
TMC_DEFINE_ENGINE(tmcSweepingLinesEngine, TableEngineFor<chooseForLines<Style::Straight>>)
TMC_DEFINE_ENGINE(tmcLineTableEngine, TableEngineFor<chooseForLine>)
TMC_DEFINE_ENGINE(tmcLinesTableEngine, TableEngineFor<chooseForLines<Style::Plain>>)
TMC_DEFINE_ENGINE(tmcPlaneTableEngine, TableEngineFor<chooseForPlane>)

} // namespace tmc::rt
