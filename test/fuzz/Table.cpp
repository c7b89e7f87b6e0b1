// A libFuzzer harness for the tables of `tmc test`.
#include "tools/tmc/test/Table.h"

using namespace tmc;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  test::loadTableBytes("fuzz", {reinterpret_cast<const char *>(data), size}, test::Comparison::Default, llvm::nulls());
  return 0;
}
