// Backward reasoning: no `depth` moves in a row, on any tape, lead to a halt, and nor do fewer from the start.
#include "ir/checkers/Line.h"

namespace tmc::ir::checkers {
namespace {

struct Origin {
  StateId state;
  Symbol read;
};

struct Undoing {
  /// Refuses if `moves` moves can lead to this state and cell.
  void refute(StateId state, int64_t head, int64_t moves) {
    require(moves > 0, "a way back from a halt is as long as 'depth'");
    for (Origin origin : origins[state]) {
      claim.spend(Claim::lookUp);
      Step step = line.mustMove(origin.state, origin.read);
      int64_t from = head - step.move;
      std::optional<Symbol> later = known[from];
      if (later && later != step.write)
        continue;
      known[from] = origin.read;
      refute(origin.state, from, moves - 1);
      known[from] = later;
    }
  }

  Claim &claim;
  Line &line;
  std::vector<std::vector<Origin>> origins;
  std::map<int64_t, std::optional<Symbol>> known;
};

} // namespace

void checkBackward(Claim &claim) {
  int64_t depth = claim.number("depth", 0, limits::backwardDepth);
  Line line(claim);
  line.after(depth);

  Undoing undoing{claim, line, std::vector<std::vector<Origin>>(line.states)};
  std::vector<Origin> halts;
  for (StateId state = 0; state < line.states; ++state)
    for (Symbol read = 0; read < line.symbols; ++read) {
      const std::optional<Step> &step = line.move(state, read);
      // No move leads to a final state, so only the start can be one.
      if (step)
        undoing.origins[step->next].push_back({state, read});
      else if (state == line.first.state || !claim.machine.states[state].edges.empty())
        halts.push_back({state, read});
    }
  for (Origin halt : halts) {
    undoing.known[0] = halt.read;
    undoing.refute(halt.state, 0, depth);
  }
}

} // namespace tmc::ir::checkers
