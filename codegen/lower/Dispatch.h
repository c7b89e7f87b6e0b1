// Lowers a state's choice of edge to branches.
#pragma once

#include "codegen/lower/Emitter.h"

namespace tmc::codegen {

/// Ends the current block with branches on the cells `seen`: to the block for the edge that matches, or to `stuck`.
void emitDispatch(Emitter &emitter, const ir::State &state, llvm::ArrayRef<Value *> seen,
                  llvm::ArrayRef<BasicBlock *> edges, BasicBlock *stuck);

} // namespace tmc::codegen
