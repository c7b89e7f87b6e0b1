#include "ir/checkers/Claim.h"

#include <fmt/format.h>

namespace tmc::ir::checkers {

int64_t numberIn(const llvm::json::Value &value, llvm::StringRef what, int64_t least, int64_t most) {
  // An integer that only fits a double would overflow in the conversion.
  std::optional<double> size = value.getAsNumber();
  std::optional<int64_t> number = size && std::abs(*size) < 1e18 ? value.getAsInteger() : std::nullopt;
  if (!number || *number < least || *number > most)
    throw Flaw{fmt::format("'{}' needs a whole number from {} to {}", what.str(), least, most)};
  return *number;
}

const llvm::json::Array &listIn(const llvm::json::Value &value, llvm::StringRef what, size_t least, size_t most) {
  const llvm::json::Array *list = value.getAsArray();
  if (!list || list->size() < least || list->size() > most)
    throw Flaw{fmt::format("'{}' needs a list of {} to {} items", what.str(), least, most)};
  return *list;
}

const llvm::json::Value &Claim::field(llvm::StringRef name) const {
  const llvm::json::Value *value = certificate.get(name);
  if (!value)
    throw Flaw{fmt::format("the proof has no '{}'", name.str())};
  return *value;
}

bool Claim::flag(llvm::StringRef name) const {
  std::optional<bool> value = field(name).getAsBoolean();
  if (!value)
    throw Flaw{fmt::format("'{}' needs true or false", name.str())};
  return *value;
}

Interpreter Claim::start() const {
  double filled = 0;
  for (const Fill &fill : machine.fills) {
    double volume = 1;
    for (auto [low, high] : llvm::zip(fill.low, fill.high))
      volume *= std::max<int64_t>(high - low, 0);
    filled += volume;
  }
  require(input.size() <= limits::firstCells && filled <= limits::firstCells, "the first tape is too large to check");
  return {machine, input};
}

void Claim::checkPatience() {
  require(work <= 2 * limits::lineSteps, "the proof is too long to check");
  require(Clock::now() < deadline, "the time is up");
  nextLook = work + (1 << 16);
}

} // namespace tmc::ir::checkers
