// A libFuzzer harness for the proof checkers. An input is a line of `tmc decide --json` about a busy beaver. No proof
// may crash a checker, or pass for a machine that soon halts.
#include "frontend/Frontend.h"
#include "ir/Interpreter.h"
#include "ir/Unicode.h"
#include "ir/checkers/Checkers.h"
#include "test/fuzz/Harness.h"

using namespace tmc;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  llvm::StringRef line(reinterpret_cast<const char *>(data), size);
  auto value = llvm::expectedToOptional(llvm::json::parse(line));
  const llvm::json::Object *result = value ? value->getAsObject() : nullptr;
  if (!result || !result->getObject("proof"))
    return 0;
  auto loaded =
      frontend::loadBytes("fuzz", result->getString("machine").value_or(""), {.dialect = "bb"}, llvm::nulls());
  std::optional<std::u32string> input = ir::decodeUtf8(result->getString("input").value_or(""));
  if (!loaded || !input ||
      ir::checkers::findFlaw(loaded->machine, *input, result->getString("method").value_or(""),
                             *result->getObject("proof"), ir::checkers::Clock::now() + std::chrono::milliseconds(50)))
    return 0;
  for (ir::Interpreter run(loaded->machine, *input); run.steps < 1000;)
    fuzz::require(run.step());
  return 0;
}
