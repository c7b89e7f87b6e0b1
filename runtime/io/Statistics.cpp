#include "runtime/io/Statistics.h"

#include "runtime/io/Writer.h"

namespace tmc::rt {
namespace {

using StepsVisitor = Callback<const char *, uint64_t>;

void forEachEngine(const Race &race, uint64_t profiledSteps, StepsVisitor visit) {
  for (unsigned row = 0; row < engineCount; ++row)
    visit(engineRows[row].name, race.stepsOf(row));
  visit("profiler", profiledSteps);
}

void forEachKernel(const Race &race, uint64_t, StepsVisitor visit) {
  visit("sweeps", race.kernelSteps().sweeps);
  visit("cycles", race.kernelSteps().cycles);
  visit("regions", race.kernelSteps().regions);
}

constexpr struct {
  const char *name;
  void (*forEach)(const Race &, uint64_t profiledSteps, StepsVisitor);
} groups[] = {{"engine", forEachEngine}, {"kernel", forEachKernel}};

} // namespace

void printStatistics(const Race &race, uint64_t profiledSteps) {
  for (const auto &group : groups)
    group.forEach(race, profiledSteps, [&](const char *name, uint64_t steps) {
      if (steps)
        err << group.name << ' ' << name << ": " << steps << (steps == 1 ? " step\n" : " steps\n");
    });
}

void printJsonStatistics(const Race &race, uint64_t profiledSteps) {
  for (const auto &group : groups) {
    out << ",\"" << group.name << "s\":{";
    const char *separator = "\"";
    group.forEach(race, profiledSteps, [&](const char *name, uint64_t steps) {
      if (!steps)
        return;
      out << separator << name << "\":" << steps;
      separator = ",\"";
    });
    out << '}';
  }
}

} // namespace tmc::rt
