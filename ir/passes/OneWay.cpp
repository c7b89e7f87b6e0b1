// Finds one-way regions: sets of states that reach each other while the head moves in one direction only.
//
// The fewer states a region has, the more cells a look-up takes. So a tight loop is parted from a long corridor of
// states that merely leads back to it, and the corridor becomes a region of its own.
#include "ir/Limits.h"
#include "ir/analysis/Components.h"
#include "ir/passes/Leaps.h"
#include "ir/passes/Passes.h"

#include <fmt/core.h>

#include <algorithm>

namespace tmc::ir {
namespace {

constexpr size_t largestKeptWhole = 64;
/// A corridor starts after this many states in a row that have only one way in.
constexpr unsigned longestPassage = 16;

class RegionFinder {
public:
  RegionFinder(Machine &machine, int32_t direction)
      : machine(machine), direction(direction),
        components(findComponents(machine, [this](const Edge &edge) { return goesThatWay(edge); })),
        componentOf(numberComponents(components)) {}

  void run() {
    std::vector<bool> inCorridor = findCorridors(), taken(machine.states.size());
    auto avoidsCorridors = [&](const Edge &edge) { return goesThatWay(edge) && !inCorridor[edge.target]; };
    for (std::vector<StateId> &states : findComponents(machine, avoidsCorridors))
      if (offer(states))
        for (StateId id : states)
          taken[id] = true;
    for (std::vector<StateId> &states : components)
      if (states.size() > largestKeptWhole) {
        std::erase_if(states, [&](StateId id) { return taken[id]; });
        offer(states);
      }
  }

private:
  bool goesThatWay(const Edge &edge) const { return !edge.prints && edge.actions[0].move[0] == direction; }

  std::vector<bool> findCorridors() const {
    constexpr StateId none = ~StateId{0}, several = none - 1;
    std::vector<StateId> wayIn(machine.states.size(), none);
    std::vector<unsigned> depth(machine.states.size());
    std::vector<bool> inCorridor(machine.states.size());
    for (const std::vector<StateId> &states : components) {
      if (states.size() <= largestKeptWhole)
        continue;
      for (StateId id : states)
        for (const Edge &edge : machine.states[id].edges)
          if (goesThatWay(edge) && edge.target != id && componentOf[edge.target] == componentOf[id])
            wayIn[edge.target] = wayIn[edge.target] == none || wayIn[edge.target] == id ? id : several;
      for (StateId id : states) {
        depth[id] = wayIn[id] == several ? 0 : depth[wayIn[id]] + 1;
        inCorridor[id] = depth[id] > longestPassage;
      }
    }
    return inCorridor;
  }

  bool hasChoice(StateId id, llvm::ArrayRef<StateId> states) const {
    size_t symbols = 0;
    for (const Edge &edge : machine.states[id].edges)
      if (const SymbolSet &read = edge.actions[0].read;
          goesThatWay(edge) && std::ranges::binary_search(states, edge.target))
        symbols += read.isComplement() ? 2 : read.listed().size();
    return symbols > 1;
  }

  /// Makes a region of these states, unless that is of no use: a single state is a sweep, and a short loop without a
  /// choice is a cycle.
  bool offer(std::vector<StateId> states) {
    std::ranges::sort(states);
    if (states.size() < 2 || (states.size() <= limits::cycleFootprint &&
                              llvm::none_of(states, [&](StateId id) { return hasChoice(id, states); })))
      return false;
    Region region{direction, std::move(states)};
    if (!fitsKernel(machine, region))
      return false;
    machine.regions.push_back(std::move(region));
    return true;
  }

  Machine &machine;
  int32_t direction;
  std::vector<std::vector<StateId>> components;
  std::vector<uint32_t> componentOf;
};

} // namespace

std::string findOneWayRegions(Machine &machine) {
  machine.regions.clear();
  if (hasByteLine(machine))
    for (int32_t direction : {1, -1})
      RegionFinder(machine, direction).run();
  return fmt::format("{} regions", machine.regions.size());
}

} // namespace tmc::ir
