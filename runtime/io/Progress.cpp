#include "runtime/io/Progress.h"

#include "runtime/io/Writer.h"

namespace tmc::rt {
namespace {

void printGrouped(uint64_t number) {
  if (number < 1000) {
    err << number;
    return;
  }
  printGrouped(number / 1000);
  err << ',' << number / 100 % 10 << number / 10 % 10 << number % 10;
}

/// Three digits or so, and a prefix.
void printRounded(uint64_t number, uint64_t base, const char *prefixes) {
  if (number < base) {
    err << number << ' ';
    return;
  }
  for (; number / base >= base; ++prefixes)
    number /= base;
  err << number / base << '.' << number % base * 10 / base << ' ' << *prefixes << (base == kibibyte ? "i" : "");
}

} // namespace

void Progress::update(const Run &run) {
  constexpr uint64_t firstLook = 1'000'000, second = 1'000'000'000;
  const Configuration &configuration = run.configuration;
  // A search takes no step until it is over.
  uint64_t count = run.explored() ? run.explored() : configuration.steps;
  if (!enabled || count < firstLook)
    return;
  if (!lastTime)
    enabled = sys::isTerminal(sys::standardError);
  uint64_t now = sys::nanoseconds(), elapsed = now - lastTime;
  if (lastTime && elapsed < (shown ? second / 4 : second))
    return;
  if (lastTime) {
    double rate = static_cast<double>(count - lastCount) / static_cast<double>(elapsed) * second;
    err << '\r';
    printGrouped(count);
    err << (run.explored() ? " configurations, " : " steps, ");
    printRounded(static_cast<uint64_t>(min(rate, 1e19)), 1000, "kMGTPE");
    err << (run.explored() ? " a second, memory " : " steps/s, tape ");
    printRounded(configuration.memory.usedBytes(), kibibyte, "KMGTPE");
    (err << "B\x1b[K").flush();
    shown = true;
  }
  lastTime = now;
  lastCount = count;
}

void Progress::erase() {
  if (shown)
    (err << "\r\x1b[K").flush();
  shown = false;
}

} // namespace tmc::rt
