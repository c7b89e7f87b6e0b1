#include "tools/tmc/debug/Timeline.h"

namespace tmc::debug {
namespace {

/// Besides the first. A cell takes 80 bytes.
constexpr size_t mostSnapshots = 1024, mostSnapshotCells = 2'000'000;

size_t cellsOf(const ir::Interpreter &run) {
  size_t cells = 0;
  for (const ir::Tape &tape : run.tapes)
    cells += tape.cells.size();
  return cells;
}

} // namespace

size_t Timeline::cellCount() const { return cellsOf(present); }

const ir::Edge *Timeline::step() {
  const ir::Edge *edge = present.step();
  if (!edge)
    return nullptr;
  if (auto press = presses.find(present.steps); press != presses.end())
    present.state = press->second;
  // Copying a tape must not cost more than the steps that it saves.
  if (uint64_t since = present.steps - snapshots.back().steps; since >= interval && since >= cellCount())
    takeSnapshot();
  return edge;
}

/// When there is no room, every other snapshot goes, and the later ones are taken half as often.
void Timeline::takeSnapshot() {
  if (cellCount() > mostSnapshotCells)
    return;
  auto isFull = [&] {
    size_t cells = cellCount();
    for (const ir::Interpreter &snapshot : llvm::drop_begin(snapshots))
      cells += cellsOf(snapshot);
    return snapshots.size() > mostSnapshots || cells > mostSnapshotCells;
  };
  while (isFull()) {
    interval = 2 * (present.steps / snapshots.size());
    for (size_t index = 2; index < snapshots.size(); index += 2)
      snapshots[index / 2] = std::move(snapshots[index]);
    snapshots.erase(snapshots.begin() + (snapshots.size() + 1) / 2, snapshots.end());
  }
  snapshots.push_back(present);
}

void Timeline::press(ir::StateId state) {
  presses[present.steps] = present.state = state;
  if (snapshots.back().steps == present.steps)
    snapshots.back().state = state;
}

void Timeline::restart(ir::StateId start) {
  presses.clear();
  snapshots.front().state = start;
  rewindTowards(0);
}

void Timeline::rewindTowards(uint64_t step) {
  while (snapshots.back().steps > step)
    snapshots.pop_back();
  present = snapshots.back();
}

} // namespace tmc::debug
