// Backward reasoning: undoes rules from each halt, over cells that are unknown until a rule has read them. If every
// way back soon contradicts itself, only a short run can halt.
#include "ir/checkers/Limits.h"
#include "ir/provers/Prover.h"

#include <fmt/format.h>

namespace tmc::ir::provers {
namespace {

constexpr int mostDepth = checkers::limits::backwardDepth;
constexpr Cell unknown = std::numeric_limits<Cell>::max();
constexpr uint64_t firstRoom = 256, undoCost = 5;

class Backward final : public Prover {
public:
  bool begin(const Subject &subject) override {
    table = subject.plain;
    if (!table)
      return false;
    room = firstRoom;
    entering.resize(table->states);
    for (std::vector<uint32_t> &rules : entering)
      rules.clear();
    for (auto [index, rule] : llvm::enumerate(table->rules))
      if (!rule.halts())
        entering[rule.next].push_back(index);
    return true;
  }

  Outcome attempt(Meter &meter) override {
    depth = 0;
    tried = 0;
    bool allEnd = true;
    for (uint32_t index = 0; allEnd && index < table->rules.size(); ++index)
      if (table->rules[index].halts()) {
        cells[middle] = index % table->symbols;
        allEnd = ends(index / table->symbols, middle, 1, meter);
      }
    if (allEnd)
      return runsForward() ? Outcome::Proved : Outcome::Exhausted;
    room *= 4;
    return depth > mostDepth || room > checkers::limits::members ? Outcome::Exhausted : Outcome::Open;
  }

  Proof proof() const override {
    return {"backward", fmt::format(R"("depth":{})", depth),
            depth == 0 ? "no rule ends the run" : "every way back from a halt contradicts itself"};
  }

private:
  static constexpr int middle = mostDepth + 1;

  /// Whether all ways back end. `length` counts the configurations on this one.
  bool ends(StateId state, int head, int length, Meter &meter) {
    depth = std::max(depth, length);
    tried += entering[state].size();
    if (length > mostDepth || tried > room || !meter.spend(undoCost * (1 + entering[state].size())))
      return false;
    return std::ranges::all_of(entering[state], [&](uint32_t index) {
      const Rule &rule = table->rules[index];
      Cell &cell = cells[head - rule.move], later = cell;
      if (later != unknown && later != rule.write)
        return true;
      cell = index % table->symbols;
      bool isDead = ends(index / table->symbols, head - rule.move, length + 1, meter);
      cell = later;
      return isDead;
    });
  }

  bool runsForward() const {
    std::vector<Cell> tape(table->cells.size() + 2 * depth);
    std::ranges::copy(table->cells, tape.begin() + depth);
    size_t head = table->head + depth;
    StateId state = table->start;
    for (int step = 0; step < depth; ++step) {
      const Rule &rule = table->rule(state, tape[head]);
      if (rule.halts())
        return false;
      tape[head] = rule.write;
      head += rule.move;
      state = rule.next;
    }
    return true;
  }

  const Table *table = nullptr;
  /// For each state, the rules that lead to it.
  std::vector<std::vector<uint32_t>> entering;
  std::vector<Cell> cells = std::vector<Cell>(2 * middle + 1, unknown);
  uint64_t room = 0, tried = 0;
  int depth = 0;
};

} // namespace

std::unique_ptr<Prover> makeBackward() { return std::make_unique<Backward>(); }

} // namespace tmc::ir::provers
