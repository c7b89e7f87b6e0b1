// The runtime for each target, as an object file inside tmc.
#pragma once

#include <string_view>

namespace tmc::codegen {

extern const std::string_view x86Runtime, armRuntime, wasmRuntime;

} // namespace tmc::codegen
