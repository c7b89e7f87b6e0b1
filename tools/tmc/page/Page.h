// `--emit html`: one file with a machine's WebAssembly module, and a page that runs and shows it.
#pragma once

#include "frontend/Frontend.h"

namespace tmc::page {

/// The machine to compile for a page, as runtime/page/Exports.cpp expects it.
ir::Machine prepare(ir::Machine machine);

/// `loaded` is the machine as it was written, and `module` what became of prepare(loaded.machine).
std::string assemble(const frontend::Loaded &loaded, std::string_view module);

} // namespace tmc::page
