#include "codegen/target/Target.h"

#include "runtime/Abi.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringMap.h>
#include <llvm/TargetParser/AArch64TargetParser.h>
#include <llvm/TargetParser/Host.h>
#include <llvm/TargetParser/Triple.h>
#include <llvm/TargetParser/X86TargetParser.h>

namespace tmc::codegen {
namespace {

llvm::Error refuse(const llvm::Twine &message) { return llvm::createStringError(message); }

uint32_t featureMask(llvm::function_ref<bool(llvm::StringRef)> isPresent) {
  uint32_t mask = 0;
  for (auto [index, name] : llvm::enumerate(rt::cpuFeatures))
    mask |= static_cast<uint32_t>(isPresent(name)) << index;
  return mask;
}

llvm::Expected<Target> chooseX86(const std::string &cpu, bool isHost) {
  Target target{Target::Architecture::X86, "x86_64-unknown-linux-gnu", "x86-64", "generic"};
  if (cpu.empty() && isHost) {
    llvm::StringMap<bool> host = llvm::sys::getHostCPUFeatures();
    target.features = featureMask([&](llvm::StringRef name) { return host.lookup(name); });
  } else if (!cpu.empty()) {
    if (llvm::X86::parseArchX86(cpu, /*Only64Bit=*/true) == llvm::X86::CK_None)
      return refuse("unknown x86-64 processor '" + cpu + "'; try x86-64, x86-64-v2, x86-64-v3 or x86-64-v4");
    llvm::SmallVector<llvm::StringRef> listed;
    llvm::X86::getFeaturesForCPU(cpu, listed);
    llvm::StringMap<bool> implied;
    for (llvm::StringRef feature : listed)
      llvm::X86::updateImpliedFeatures(feature, implied[feature] = true, implied);
    target.features = featureMask([&](llvm::StringRef name) { return implied.lookup(name); });
  }
  return target;
}

} // namespace

llvm::Expected<Target> Target::choose(const std::string &triple, const std::string &cpu) {
  llvm::Triple host(llvm::sys::getProcessTriple()),
      wanted(triple.empty() ? host.str() : llvm::Triple::normalize(triple));
  bool isHost = wanted.getArch() == host.getArch();
  std::string name = cpu == "native" && isHost ? "" : cpu;
  bool isLinux = (wanted.isOSLinux() || wanted.getOSName().empty()) && !wanted.isX32();
  if (isLinux && wanted.getArch() == llvm::Triple::x86_64)
    return chooseX86(name, isHost);
  if (wanted.getArch() == llvm::Triple::wasm32 && llvm::is_contained({"wasi", "wasip1", ""}, wanted.getOSName())) {
    if (!name.empty() && name != "generic")
      return refuse("unknown WebAssembly processor '" + name + "'; there is only generic");
    return Target{Architecture::Wasm, "wasm32-unknown-wasi", "mvp", "mvp"};
  }
  if (!isLinux || wanted.getArch() != llvm::Triple::aarch64)
    return refuse("unsupported target '" + wanted.str() +
                  "'; tmc builds for x86_64-linux-gnu, aarch64-linux-gnu and wasm32-wasi");
  if (!name.empty() && !llvm::AArch64::parseCpu(name))
    return refuse("unknown AArch64 processor '" + name + "'; try generic");
  return Target{Architecture::Arm, "aarch64-unknown-linux-gnu", "generic", name.empty() ? "generic" : name};
}

bool Target::has(llvm::StringRef feature) const {
  return features & featureMask([&](llvm::StringRef name) { return name == feature; });
}

std::string Target::featureList() const {
  if (architecture == Architecture::Arm)
    return "+neon";
  // What every current browser and WASI host has. Tail calls are not among that.
  if (isWasm())
    return "+simd128,+bulk-memory,+sign-ext,+nontrapping-fptoint";
  std::string list = has("avx512f") ? "+evex512" : "+sse2";
  for (const char *name : rt::cpuFeatures)
    if (has(name))
      list += std::string(",+") + name;
  return list;
}

} // namespace tmc::codegen
