// The table of warnings. docs/dialects.md says what each means, in this order.
#pragma once

#include <llvm/ADT/StringRef.h>

namespace tmc::frontend {

enum class Warning : uint8_t {
  Encoding,
  UnusedOption,
  Conflict,
  Repeated,
  Ignored,
  Reading,
  NoEffect,
  Undeclared,
  StartState,
  Verdict,
  Nondeterminism,
  Unreachable,
  DeadRule,
  MisspeltTarget,
  IdleLoop,
  NeverEnds,
  NeverAccepts,
};

struct WarningInfo {
  Warning warning;
  /// As in `-Wno-NAME`.
  llvm::StringRef name;
  enum Audience : uint8_t { Everyone, OnlyCheck } audience = Everyone;
};

constexpr WarningInfo warningTable[] = {
    {Warning::Encoding, "encoding"},
    {Warning::UnusedOption, "unused-option"},
    {Warning::Conflict, "conflict"},
    {Warning::Repeated, "repeated"},
    {Warning::Ignored, "ignored"},
    {Warning::Reading, "reading"},
    {Warning::NoEffect, "no-effect"},
    {Warning::Undeclared, "undeclared"},
    {Warning::StartState, "start-state"},
    {Warning::Verdict, "verdict"},
    {Warning::Nondeterminism, "nondeterminism"},
    {Warning::Unreachable, "unreachable", WarningInfo::OnlyCheck},
    {Warning::DeadRule, "dead-rule", WarningInfo::OnlyCheck},
    {Warning::MisspeltTarget, "misspelt-target", WarningInfo::OnlyCheck},
    {Warning::IdleLoop, "idle-loop", WarningInfo::OnlyCheck},
    {Warning::NeverEnds, "never-ends", WarningInfo::OnlyCheck},
    {Warning::NeverAccepts, "never-accepts", WarningInfo::OnlyCheck},
};

} // namespace tmc::frontend
