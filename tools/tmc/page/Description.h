// What a page is told of its machine: the Machine of script/machine.ts.
#pragma once

#include "frontend/Frontend.h"

namespace tmc::page {

struct Description {
  std::string json;
  bool hasGraph;
};

Description describe(const frontend::Loaded &loaded, std::string_view module);

} // namespace tmc::page
