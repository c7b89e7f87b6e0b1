#include "runtime/engines/Profiler.h"

namespace tmc::rt {
namespace {

/// A row of the table is a multiple of the first, so a multiplication finds its state.
class RowCounts {
public:
  RowCounts(const Table &table, uint64_t *counts) : counts(counts), inverse(UINT32_MAX / table.rowOf(0) + 1) {}
  uint64_t &operator[](uint32_t row) const { return counts[(row * inverse >> 32) - 1]; }

private:
  uint64_t *counts, inverse;
};

/// As Code::sweep, which only some machines have. Equal cells go a word at a time.
[[gnu::noinline]] uint64_t sweep(uint8_t *at, ptrdiff_t direction, const uint8_t *map, uint32_t unnamed,
                                 uint64_t limit) {
  using Word [[gnu::aligned(1), gnu::may_alias]] = uint64_t;
  constexpr uint64_t eachByte = unlimited / 0xff;
  constexpr ptrdiff_t wordCells = sizeof(Word);
  const ptrdiff_t toWord = direction < 0 ? 1 - wordCells : 0;
  uint64_t remaining = limit;
  for (; remaining; --remaining, at += direction) {
    uint32_t seen = *at, change = map[min(seen, unnamed)];
    if (change == sweepStop)
      break;
    // It looks one cell further than it writes, and leaves that cell for the step below.
    while (remaining > wordCells && *reinterpret_cast<Word *>(at + toWord + direction) == seen * eachByte) {
      *reinterpret_cast<Word *>(at + toWord) = (seen ^ change) * eachByte;
      at += direction * wordCells;
      remaining -= wordCells;
    }
    *at = seen ^ change;
  }
  return limit - remaining;
}

} // namespace

[[clang::minsize]] bool Profiler::start() {
  ownSteps = 0;
  for (unsigned tape = 0; tape < program.tapes; ++tape)
    visited[tape].low = visited[tape].high = configuration.tape(tape).headPoint();
  size_t bytes = program.states.size * sizeof(uint64_t);
  sys::clear(countPages.data(), min(bytes, countPages.size()));
  return countPages.grow(bytes);
}

[[clang::minsize]] void Profiler::visit(unsigned tape, const Point &point) {
  for (unsigned d = 0; d < program.dimensions; ++d) {
    visited[tape].low.at[d] = min(visited[tape].low.at[d], point.at[d]);
    visited[tape].high.at[d] = max(visited[tape].high.at[d], point.at[d]);
  }
}

template <bool IsOneByteLine>
uint64_t Profiler::runLines(Registers &registers, uint64_t budget) {
  // A sweep is worth a call once its state has come up a few times in a row.
  constexpr unsigned sweepingStreak = 3;
  // Locals, because a store to a byte cell could alias any member.
  const unsigned tapes = IsOneByteLine ? 1 : program.tapes, cellBytes = IsOneByteLine ? 1 : program.cellBytes;
  struct {
    uint8_t *at, *wall, *lowest, *highest;
  } heads[IsOneByteLine ? 1 : mostTableTapes];
#pragma nounroll
  for (unsigned tape = 0; tape < tapes; ++tape)
    heads[tape] = {registers.heads[tape], registers.walls[tape], registers.heads[tape], registers.heads[tape]};
  uint8_t *const base = table.base();
  const size_t columns = table.columns;
  const RowCounts steps(table, counts());
  uint32_t row = table.rowOf(registers.state), streak = 0;
  for (bool fell = false; budget && !fell;) {
    uint32_t seen[mostTableTapes];
    size_t column = 0;
#pragma nounroll
    for (unsigned tape = 0; tape < tapes; ++tape)
      column = column * columns + (seen[tape] = loadCell(heads[tape].at, cellBytes));
    Table::Entry *entry = reinterpret_cast<Table::Entry *>(base + row) + column * tapes;
    if (!entry->next && !table.fill(entry, row, seen)) [[unlikely]]
      break;
    uint32_t next = entry->next;
    uint64_t swept = 0;
    streak = next == row ? streak + 1 : 0;
    if (IsOneByteLine && streak >= sweepingStreak)
      if (uint32_t offset = Table::beside<Table::Detail>(entry, table.arrayBytes).edge) {
        uint64_t limit = entry->offset > 0 ? budget : min<uint64_t>(budget, heads[0].at - heads[0].wall);
        swept = sweep(heads[0].at, entry->offset, program[table.edgeAt(offset).sweepMap].data, program.spellings.size,
                      limit);
      }
    uint64_t taken = max(swept, uint64_t{1});
#pragma nounroll
    for (unsigned tape = 0; tape < tapes; ++tape) {
      auto &head = heads[tape];
      Table::Entry action = entry[tape];
      if (swept) {
        head.at += static_cast<int64_t>(swept) * action.offset;
      } else {
        storeCell(head.at, cellBytes, action.write);
        head.at += action.offset;
      }
      if (head.at < head.lowest) [[unlikely]] {
        fell |= head.at < head.wall && program.wallKind == WallKind::Fall;
        head.lowest = head.at = program.wallKind == WallKind::Fall ? head.at : max(head.at, head.wall);
      }
      head.highest = max(head.highest, head.at);
    }
    steps[row] += taken;
    budget -= taken;
    row = next;
  }
#pragma nounroll
  for (unsigned tape = 0; tape < tapes; ++tape) {
    const Line &line = *configuration.flatLine(tape);
    visited[tape].low.at[0] = min(visited[tape].low.at[0], line.positionOf(heads[tape].lowest));
    visited[tape].high.at[0] = max(visited[tape].high.at[0], line.positionOf(heads[tape].highest));
    registers.heads[tape] = heads[tape].at;
  }
  registers.state = table.stateOf(row);
  return budget;
}

[[clang::minsize]] uint64_t Profiler::runPlane(Registers &registers, uint64_t budget) {
  uint8_t *&head = registers.heads[0];
  Point point = registers.plane->headPoint();
  const RowCounts steps(table, counts());
  uint32_t row = table.rowOf(registers.state);
  for (; budget; --budget) {
    const Table::Entry *entry = table.find(row, loadCell(head, program.cellBytes));
    if (!entry)
      break;
    const auto &detail = Table::beside<Table::Detail>(const_cast<Table::Entry *>(entry), table.arrayBytes);
    const int32_t *move = program[program[table.edgeAt(detail.edge).actions][0].move].data;
    uint8_t *next = head + entry->offset;
    if (((reinterpret_cast<uintptr_t>(head) ^ reinterpret_cast<uintptr_t>(next)) & program.tileCarries) !=
        detail.carries)
      next = tmcLeaveTile(registers.plane, head, move, detail.side);
    if (!next)
      break;
    storeCell(head, program.cellBytes, entry->write);
    head = next;
    for (unsigned d = 0; d < program.dimensions; ++d)
      point.at[d] += move[d];
    visit(0, point);
    ++steps[row];
    row = entry->next;
  }
  registers.state = table.stateOf(row);
  return budget;
}

[[clang::minsize]] bool Profiler::takeMany(uint64_t budget) {
  // The path of a search, and the reference interpreter, are followed a step at a time.
  bool hasEngines = false;
  for (unsigned row = 0; row < carefulEngine; ++row)
    hasEngines |= code.engines[row] != nullptr;
  if (!hasEngines || program.has(IsNondeterministic) || !program.has(FitsTable) || configuration.isOffTape() ||
      !table.prepare())
    return false;
  constexpr uint64_t mostStepsAtOnce = 1 << 20;
  uint64_t room = configuration.makeRoom();
  budget = min(budget, min(room, mostStepsAtOnce));
  Registers registers = configuration.lend();
  uint64_t taken = budget - (program.has(HasPlane)                    ? runPlane(registers, budget)
                             : program.has(HasOneLine | HasByteCells) ? runLines<true>(registers, budget)
                                                                      : runLines<false>(registers, budget));
  configuration.reclaim(registers, taken, room);
  ownSteps += taken;
  return taken;
}

[[clang::minsize]] Status Profiler::advance(uint64_t budget, bool inBulk) {
  run.shownEdge = nullptr;
  // Every other call is the run's, so that it can look for an endless loop.
  tookMany = inBulk && !tookMany && !run.watchesEachStep() && takeMany(budget);
  if (tookMany)
    return Status::Running;
  uint64_t &count = counts()[configuration.state], before = configuration.steps;
  Status status = run.step(budget);
  count += configuration.steps - before;
  for (unsigned tape = 0; tape < program.tapes; ++tape)
    visit(tape, configuration.tape(tape).headPoint());
  return status;
}

} // namespace tmc::rt
