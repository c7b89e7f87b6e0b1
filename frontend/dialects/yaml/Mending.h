// turingmachine.io reads YAML with js-yaml 3.6, which takes some text that libyaml refuses. These respell it.
#pragma once

#include "frontend/Excerpt.h"

namespace tmc::frontend::yaml {

/// YAML forbids tabs in indentation; here they reach to the next multiple of 8.
Excerpt expandTabs(const Excerpt &excerpt);
/// As js-yaml has it, where indentation ends at the first tab.
Excerpt dropTabs(const Excerpt &excerpt);
/// Mends `{R:}`, `{R: ?a}`, odd characters in anchors and comments, and escaped surrogate pairs.
Excerpt mendTokens(const Excerpt &excerpt);

} // namespace tmc::frontend::yaml
