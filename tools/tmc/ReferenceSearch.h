// What `tmc run --interpret` puts in the place of the runtime's search.
#pragma once

#include "ir/Machine.h"
#include "runtime/Abi.h"

namespace tmc {

/// For one machine at a time, which must outlive its runs.
rt::Code codeWithReferenceSearch(const ir::Machine &machine);

} // namespace tmc
