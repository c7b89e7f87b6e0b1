// Compiled again after every change to the runtime, so it includes next to nothing.
#include "codegen/target/Runtimes.h"

#include "codegen/target/Embed.h"

namespace tmc::codegen {

TMC_EMBED(x86Runtime, "runtime/x86_64.o");
TMC_EMBED(armRuntime, "runtime/aarch64.o");
TMC_EMBED(wasmRuntime, "runtime/wasm32.o");

} // namespace tmc::codegen
