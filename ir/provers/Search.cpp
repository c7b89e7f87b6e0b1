#include "ir/provers/Search.h"

#include <llvm/ADT/STLExtras.h>

namespace tmc::ir::provers {

using Make = std::unique_ptr<Prover>();
Make makeLoops, makeCyclers, makePositionSets, makeBackward, makeWordLists, makeBouncers, makeSmallAutomata,
    makeLargeAutomata;

namespace {

constexpr uint64_t never = ~uint64_t{0};

constexpr struct {
  std::array<std::string_view, 2> names;
  Make *make;
  /// A method's turn comes at `wait`, and moves on by `toll` for each unit of its work.
  uint64_t wait, toll;
} methods[] = {
    {{"cycler", "translated-cycler"}, makeLoops, 0, 6},
    {{"cycler"}, makeCyclers, 1, 1},
    {{"ngram-cps"}, makePositionSets, 2, 1},
    {{"repwl"}, makeWordLists, 10'000, 1},
    {{"bouncer"}, makeBouncers, 20'000, 6},
    {{"far"}, makeLargeAutomata, 10'000, 1},
    {{"far"}, makeSmallAutomata, 20'000, 4},
    {{"backward"}, makeBackward, 50'000, 16},
};

} // namespace

std::vector<std::string> methodNames() {
  std::vector<std::string> names;
  for (const auto &method : methods)
    for (std::string_view name : method.names)
      if (!name.empty() && !llvm::is_contained(names, name))
        names.emplace_back(name);
  return names;
}

Search::Search(std::string_view only) : only(only) {
  for (const auto &method : methods)
    if (only.empty() || llvm::is_contained(method.names, only))
      contenders.push_back({method.make(), method.wait, method.toll});
}

void Search::begin(const Subject &newSubject) {
  subject = newSubject;
  for (Contender &contender : contenders) {
    contender.turn = contender.wait;
    contender.hasBegun = false;
  }
}

Outcome Search::advance(Meter &meter) {
  if (contenders.empty())
    return Outcome::Exhausted;
  current = &*std::ranges::min_element(contenders, {}, &Contender::turn);
  if (current->turn == never)
    return Outcome::Exhausted;
  uint64_t before = meter.spent();
  bool applies = std::exchange(current->hasBegun, true) || current->prover->begin(subject);
  Outcome outcome = applies ? current->prover->attempt(meter) : Outcome::Exhausted;
  if (outcome == Outcome::Proved && !only.empty() && current->prover->proof().method != only)
    outcome = Outcome::Exhausted;
  current->turn = outcome == Outcome::Open ? current->turn + current->toll * (meter.spent() - before) : never;
  return outcome == Outcome::Exhausted ? Outcome::Open : outcome;
}

} // namespace tmc::ir::provers
