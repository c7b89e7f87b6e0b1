// The processor that code is generated for.
#pragma once

#include <llvm/Support/Error.h>

#include <string>

namespace tmc::codegen {

struct Target {
  /// Empty names mean this machine.
  static llvm::Expected<Target> choose(const std::string &triple, const std::string &cpu);

  bool has(llvm::StringRef feature) const;
  unsigned vectorBytes() const { return has("avx512bw") ? 64 : has("avx2") ? 32 : 16; }
  /// For LLVM. Only features that the runtime can check for are enabled; the processor's name just tunes.
  std::string featureList() const;

  bool isWasm() const { return architecture == Architecture::Wasm; }

  enum class Architecture { X86, Arm, Wasm } architecture = Architecture::X86;
  std::string triple, baselineCpu, tunedCpu;
  /// A mask over rt::cpuFeatures.
  uint32_t features = 0;
};

} // namespace tmc::codegen
