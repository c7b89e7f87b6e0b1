// The proof by rules that never run out. The engine finds them; this has it do so again, and writes down how.
#pragma once

#include "ir/provers/Prover.h"

namespace tmc::decide {

constexpr std::string_view rulesMethod = "rules";

/// The proof has yet to be checked.
std::optional<ir::provers::Proof> proveByRules(const ir::Machine &machine, std::u32string_view input,
                                               ir::provers::Clock::time_point deadline, size_t mostMoves = 1 << 16);

} // namespace tmc::decide
