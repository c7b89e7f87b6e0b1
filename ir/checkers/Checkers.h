// Checks proofs that a run never halts. Nothing here is shared with the searches, and no certificate is trusted.
#pragma once

#include "ir/Machine.h"

#include <llvm/Support/JSON.h>

#include <chrono>

namespace tmc::ir::checkers {

/// Of the certificates that docs/deciding.md describes.
constexpr int proofVersion = 1;

using Clock = std::chrono::steady_clock;

/// Why the certificate does not prove that the machine runs for ever on this input; nothing if it does.
std::optional<std::string> findFlaw(const Machine &machine, std::u32string_view input, llvm::StringRef method,
                                    const llvm::json::Object &certificate,
                                    Clock::time_point deadline = Clock::time_point::max());

} // namespace tmc::ir::checkers
