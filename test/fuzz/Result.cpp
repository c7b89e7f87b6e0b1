// A libFuzzer harness for what `--resume` reads: each input is restored into machines of three kinds, which then run
// on.
#include "codegen/image/Image.h"
#include "runtime/io/SavedResult.h"
#include "test/fuzz/Harness.h"

using namespace tmc;
using namespace tmc::fuzz;

namespace {

codegen::Image imageOf(llvm::StringRef text) {
  return llvm::cantFail(codegen::Image::build(machineOf(text), {.racesEngines = true}));
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const codegen::Image images[] = {
      imageOf("tmc-ir 1\nsymbols 0 1\nwall -3 fall\nstate A {\n0 -> 1 R A@2\n}\nstate A@2 {\nelse -> 0 L A\n}\n"),
      imageOf("tmc-ir 1\ntapes 2\nsymbols _ a\nstate A {\nelse -> a R, keep L A\n}\n"),
      imageOf("tmc-ir 1\ndimensions 2\nsymbols _ ab\nstate A {\nelse -> ab (1, -1) A\n}\n")};
  rt::Text result{reinterpret_cast<const char *>(data), size};
  for (const codegen::Image &image : images) {
    rt::Run run(image.program(), rt::allEngines(), {.maxMemory = rt::mebibyte});
    if (rt::Misfit misfit = rt::restore(run, result); !misfit.problem)
      run.advance(std::min<uint64_t>(100, rt::unlimited - run.configuration.steps));
    else
      require(misfit.place.begin() >= result.begin() && misfit.place.end() <= result.end());
  }
  return 0;
}
