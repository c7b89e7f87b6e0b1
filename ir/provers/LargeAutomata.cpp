// Finite automata reduction, with automata that are too large to find by trying, but follow from a way of summarising
// the tape. The idea is that of mxdys's deciders for the bbchallenge project.
#include "ir/provers/Portfolio.h"
#include "ir/provers/Pushdown.h"
#include "ir/provers/Summaries.h"

namespace tmc::ir::provers {
namespace {

constexpr size_t firstRoom = 2048;
constexpr uint64_t setUpCost = 500, transitionCost = 100;

std::vector<Summarising> listWays() {
  constexpr Summarising kinds[] = {
      {.last = 1, .isLru = true},
      {.exact = 1, .modulus = 3, .last = 4},
      {.exact = 1, .modulus = 2, .last = 4},
      {.last = 8},
      {.exact = 2, .last = 4},
      {.last = 3, .isLru = true},
      {.exact = 2, .modulus = 2, .last = 1, .isLru = true},
      {.exact = 4, .modulus = 4, .last = 6},
      {.exact = 2, .modulus = 6, .last = 3},
  };
  constexpr size_t longestWord = 32;
  std::vector<Summarising> ways;
  // In order of the product of a kind's rank and the length.
  for (size_t product = 1; product <= 2 * longestWord; ++product)
    for (size_t rank = 2; rank < 2 + std::size(kinds); ++rank)
      if (product % rank == 0) {
        ways.push_back(kinds[rank - 2]);
        ways.back().length = product / rank;
      }
  return ways;
}

class LargeAutomata final : public Prover {
public:
  bool begin(const Subject &subject) override {
    if (!subject.plain)
      return false;
    tables[0] = tables[1] = *subject.plain;
    mirror(tables[0]);
    portfolio.reset(2 * ways.size(), firstRoom);
    return true;
  }

  Outcome attempt(Meter &meter) override {
    return portfolio.attempt([&](size_t index, size_t room) {
      isLeft = index % 2 == 0;
      return close(ways[index / 2], room, meter);
    });
  }

  Proof proof() const override { return pushdown.proof(isLeft); }

private:
  Outcome close(const Summarising &way, size_t room, Meter &meter) {
    meter.spend(setUpCost);
    summaries.reset(way);
    pushdown.reset(tables[isLeft]);
    for (;;) {
      if (Outcome outcome = pushdown.close(room, meter); outcome != Outcome::Open || !pushdown.isClosed())
        return outcome;
      for (; pushdown.wantsTransition(); meter.spend(transitionCost)) {
        auto [node, symbol] = pushdown.nextWanted();
        pushdown.define(summaries.after(node, symbol));
      }
    }
  }

  const std::vector<Summarising> ways = listWays();
  /// With the automaton on the right, and on the left.
  Table tables[2];
  bool isLeft = false;
  Portfolio portfolio;
  Summaries summaries;
  Pushdown pushdown;
};

} // namespace

std::unique_ptr<Prover> makeLargeAutomata() { return std::make_unique<LargeAutomata>(); }

} // namespace tmc::ir::provers
