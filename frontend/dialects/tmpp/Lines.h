// Cuts a TM++ file into directives and rules, however many lines each one spans.
#pragma once

#include "frontend/dialects/tmpp/SplicedText.h"

namespace tmc::frontend::tmpp {

constexpr StringRef directiveMarker = "#--";
constexpr StringRef directiveNames[] = {"start", "halt", "timeout", "key", "break", "tape", "view", "grid", "color"};

struct Statements {
  /// With their comments, since a colour looks like one.
  std::vector<SplicedText> directives;
  /// Without comments or white space inside generators. Their braces are balanced, and nest within the limit.
  std::vector<SplicedText> rules;
};

Statements splitStatements(StringRef text, Diagnostics &diagnostics);

} // namespace tmc::frontend::tmpp
