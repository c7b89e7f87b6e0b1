// The parts of a page that are the same for every machine.
#pragma once

#include <string_view>

namespace tmc::page {

extern const std::string_view pageForm, pageStyle, mainScript, workerScript, dagreScript;

} // namespace tmc::page
