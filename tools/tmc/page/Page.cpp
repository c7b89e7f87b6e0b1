#include "tools/tmc/page/Page.h"

#include "tools/tmc/page/Assets.h"
#include "tools/tmc/page/Description.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringMap.h>
#include <llvm/Support/JSON.h>

namespace tmc::page {
namespace {

std::string escapeHtml(llvm::StringRef text) {
  std::string escaped;
  llvm::raw_string_ostream stream(escaped);
  llvm::printHTMLEscaped(text, stream);
  return escaped;
}

/// Only a `<` can end a script element or start a comment in it, and JSON has none outside its strings.
std::string escapeScript(std::string_view json) {
  std::string escaped;
  for (char byte : json)
    escaped += byte == '<' ? std::string_view("\\u003c") : std::string_view(&byte, 1);
  return escaped;
}

/// Replaces each `{{name}}`. What is put in is never searched.
std::string fillIn(llvm::StringRef form, const llvm::StringMap<std::string_view> &parts) {
  std::string filled;
  while (!form.empty()) {
    auto [before, rest] = form.split("{{");
    auto [name, after] = rest.split("}}");
    (filled += before) += parts.lookup(name);
    form = after;
  }
  return filled;
}

} // namespace

ir::Machine prepare(ir::Machine machine) {
  for (auto [id, state] : llvm::enumerate(machine.states)) {
    state.name = std::to_string(id);
    // An engine returns in front of an edge that prints, so a run reaches its breakpoints at full speed.
    for (ir::Edge &edge : state.edges) {
      edge.prints = edge.breakpoint;
      edge.sweep &= !edge.prints;
    }
    // IR text may bring cycles, which need not heed breakpoints. The pass finds them again.
    state.cycles.clear();
  }
  return machine;
}

std::string assemble(const frontend::Loaded &loaded, std::string_view module) {
  const std::string &name = loaded.machine.name;
  std::string title = escapeHtml(name.empty() ? "Turing machine" : llvm::json::fixUTF8(name));
  Description description = describe(loaded, module);
  std::string json = escapeScript(description.json);
  return fillIn(pageForm, {{"name", title},
                           {"style", pageStyle},
                           {"machine", json},
                           {"worker", workerScript},
                           {"dagre", description.hasGraph ? dagreScript : ""},
                           {"main", mainScript}});
}

} // namespace tmc::page
