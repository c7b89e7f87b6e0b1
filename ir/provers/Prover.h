// What every search for a proof that a run never halts looks like.
#pragma once

#include "ir/provers/Table.h"

#include <chrono>
#include <memory>

namespace tmc::ir::provers {

using Clock = std::chrono::steady_clock;

/// A machine and its input, in the forms that it has.
struct Subject {
  /// Only needed where there is no table.
  const Machine *machine = nullptr;
  std::u32string_view input;
  const Table *table = nullptr;
  /// The table's plain form.
  const Table *plain = nullptr;
};

/// Counts work in units of about a nanosecond. Searches take turns by this count and not by the clock, so that the
/// same machine gets the same proof each time.
class Meter {
public:
  /// The time runs from the first look at the clock, which most machines of a census never need.
  explicit Meter(Clock::duration limit = {}) : limit(limit) {}

  /// False once the time is up.
  bool spend(uint64_t units) { return (work += units) < nextLook || hasTime(); }
  uint64_t spent() const { return work; }
  bool isLate() const { return nextLook == 0; }
  Clock::time_point deadline() {
    if (!end)
      end = Clock::now() + limit;
    return *end;
  }
  bool hasTime() {
    nextLook = Clock::now() < deadline() ? work + lookInterval : 0;
    return !isLate();
  }

private:
  static constexpr uint64_t lookInterval = 50'000;
  Clock::duration limit;
  std::optional<Clock::time_point> end;
  uint64_t work = 0, nextLook = lookInterval;
};

struct Proof {
  std::string_view method;
  /// The members of a JSON object, as docs/deciding.md describes them, less the version.
  std::string certificate;
  /// For people.
  std::string reason;
};

/// A run just before it meets a rule that halts.
struct LastStep {
  uint64_t stepsBefore = 0, nonblankBefore = 0;
  StateId state = 0;
  Symbol read = blank;
};

enum class Outcome : uint8_t { Open, Exhausted, Proved, Halts };

/// One prover serves machine after machine, and keeps its memory between them.
class Prover {
public:
  virtual ~Prover() = default;

  /// False if the method does not apply. The subject must last until the next call.
  virtual bool begin(const Subject &subject) = 0;
  /// Does the next piece of work. Pieces start small, and grow.
  virtual Outcome attempt(Meter &meter) = 0;
  /// After `Proved`.
  virtual Proof proof() const = 0;
  /// After `Halts`, if it knows.
  virtual std::optional<LastStep> lastStep() const { return std::nullopt; }
};

} // namespace tmc::ir::provers
