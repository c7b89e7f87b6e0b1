#include "tools/tmc/decide/Decider.h"

#include "ir/Interpreter.h"
#include "ir/checkers/Checkers.h"
#include "ir/provers/Forms.h"
#include "tools/tmc/decide/giants/RulesProof.h"

#include <fmt/format.h>

namespace tmc::decide {
namespace {

using ir::provers::Meter;
using ir::provers::Outcome;

/// The work that a busy beaver gets before it is worth an ir::Machine and a long run.
constexpr uint64_t headStart = 300'000;
/// The other methods have shorter proofs, so they get this much work before rules are written down.
constexpr uint64_t beforeRules = 10'000'000;
constexpr auto shortestSlice = std::chrono::microseconds(200);
/// The long run gets as much time as the search has had, or this many times more once it is plainly getting somewhere.
constexpr int giantsShare = 8;

/// A proof that the checker refuses is a fault in tmc, and must not pass for a result.
Decision checked(ir::provers::Proof proof, const ir::Machine &machine, std::u32string_view input,
                 Clock::time_point deadline) {
  llvm::json::Value certificate = llvm::cantFail(
      llvm::json::parse(fmt::format(R"({{"version":{},{}}})", ir::checkers::proofVersion, proof.certificate)));
  auto flaw = ir::checkers::findFlaw(machine, input, proof.method, *certificate.getAsObject(), deadline);
  if (!flaw)
    return {.result = Result::NeverHalts, .proof = std::move(proof)};
  if (Clock::now() >= deadline)
    return {};
  return {.result = Result::Error,
          .error = fmt::format("a fault in tmc: its proof by {} does not check: {}", proof.method, *flaw)};
}

/// The engine may split a run where the checker does not, so a proof that is refused is merely dropped.
std::optional<Decision> decideByRules(const ir::Machine &machine, std::u32string_view input,
                                      Clock::time_point deadline) {
  std::optional<ir::provers::Proof> proof = proveByRules(machine, input, deadline);
  Decision decision = proof ? checked(std::move(*proof), machine, input, deadline) : Decision();
  return decision.result == Result::NeverHalts ? std::optional(std::move(decision)) : std::nullopt;
}

} // namespace

Decision Decider::decide(const Beaver &beaver) {
  beaver.tabulate(beaverTable);
  search.begin({.table = &beaverTable, .plain = &beaverTable});
  Meter meter(effort.timeLimit);
  Outcome outcome = Outcome::Open;
  while (outcome == Outcome::Open && meter.spent() < headStart && !meter.isLate())
    outcome = search.advance(meter);

  if (outcome == Outcome::Halts)
    return {.result = Result::Halts, .standing = beaver.afterLastStep(*search.prover().lastStep())};
  if (outcome == Outcome::Proved && meter.spent() < headStart)
    return {.result = Result::NeverHalts, .proof = effort.wantsProofs ? search.prover().proof() : ir::provers::Proof()};
  return race(beaver.load(), {}, outcome, meter);
}

Decision Decider::decide(const ir::Machine &machine, std::u32string_view input) {
  if (machine.isNondeterministic())
    return {.result = Result::Error, .error = cannotSearch};
  if (ir::refusesInput(machine, input))
    return {.result = Result::Error, .error = ir::refusedInput};
  Meter meter(effort.timeLimit);
  meter.deadline();
  ir::provers::Forms forms(machine, input);
  search.begin(forms.subject());
  return race(machine, input, search.advance(meter), meter);
}

Decision Decider::race(const ir::Machine &machine, std::u32string_view input, Outcome outcome, Meter &meter) {
  std::optional<LongRun> run;
  auto runFor = [&](Clock::duration slice) {
    if (!run)
      run.emplace(machine, input);
    return run->advance(std::min(slice, meter.deadline() - Clock::now()));
  };
  auto hasHalted = [&] { return run && run->hasHalted(); };
  auto isSettled = [&] { return outcome == Outcome::Proved || outcome == Outcome::Halts || hasHalted(); };

  bool canRun = effort.method.empty(), wantsRules = effort.method == rulesMethod;
  for (Clock::duration owed = shortestSlice; !isSettled() && meter.hasTime();) {
    bool canSearch = outcome == Outcome::Open;
    Clock::time_point start = Clock::now();
    if (wantsRules && (!canSearch || meter.spent() > beforeRules)) {
      if (std::optional<Decision> decision = decideByRules(machine, input, meter.deadline()))
        return *decision;
      wantsRules = false;
    } else if (canRun && (!canSearch || owed >= shortestSlice)) {
      canRun = runFor(canSearch ? owed : Clock::duration::max());
      wantsRules = run->isFoundEndless();
      owed -= Clock::now() - start;
    } else if (canSearch) {
      outcome = search.advance(meter);
      owed += (Clock::now() - start) * (run && run->isGiant() ? giantsShare : 1);
    } else {
      break;
    }
  }

  Decision decision;
  if (outcome == Outcome::Proved)
    decision = checked(search.prover().proof(), machine, input, meter.deadline());
  else if (outcome == Outcome::Halts || canRun)
    runFor(Clock::duration::max());
  if (hasHalted())
    decision.result = Result::Halts;
  if (run && decision.result != Result::NeverHalts)
    decision.standing = run->standing();
  return decision;
}

} // namespace tmc::decide
