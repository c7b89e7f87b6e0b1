// Every machine of a size, in the tree normal form of Coq-BB5. The root has no rules. A machine that meets an undefined
// rule halts, and its children are the ways to define that rule, unless it is the last.
#pragma once

#include "tools/tmc/decide/Pipeline.h"

namespace tmc::decide {

/// The `index`th of `count` parts, from 0.
struct Shard {
  uint64_t index = 0, count = 1;
  bool holds(uint64_t number) const { return number % count == index; }
};

/// Sets the pipeline to decide every machine of the shard, in the order of the tree. All must outlive its run.
void planCensus(unsigned states, unsigned symbols, const Shard &shard, const Effort &effort, const Report &report,
                Pipeline &pipeline);

} // namespace tmc::decide
