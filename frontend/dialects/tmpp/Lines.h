// Cuts a TM++ file into directives and rules, however many lines each one spans.
#pragma once

#include "frontend/dialects/tmpp/SplicedText.h"

namespace tmc::frontend::tmpp {

constexpr StringRef directiveMarker = "#--";
constexpr StringRef directiveNames[] = {"start", "halt", "timeout", "key", "break", "tape", "view", "grid", "color"};

using VisitStatement = llvm::function_ref<void(const SplicedText &)>;

/// A directive comes with its comment, since a colour looks like one. A rule comes without comments or white space
/// inside generators; its braces are balanced, and nest within the limit.
void forEachStatement(StringRef text, Diagnostics &diagnostics, VisitStatement visitDirective,
                      VisitStatement visitRule);

} // namespace tmc::frontend::tmpp
