// Runs LLVM's code generator. The lowerings emit good SSA themselves, so none of its optimisation pipelines run.
#include "codegen/Codegen.h"

#include <llvm/IR/LegacyPassManager.h>
#include <llvm/IR/Module.h>
#include <llvm/MC/TargetRegistry.h>
#include <llvm/Support/CommandLine.h>
#include <llvm/Support/TargetSelect.h>
#include <llvm/Target/TargetMachine.h>

namespace tmc::codegen {
namespace {

std::unique_ptr<llvm::TargetMachine> createTargetMachine(const Target &target) {
  if (target.architecture == Target::Architecture::X86) {
    LLVMInitializeX86TargetInfo();
    LLVMInitializeX86Target();
    LLVMInitializeX86TargetMC();
    LLVMInitializeX86AsmPrinter();
    // With AVX-512 this pass takes a quarter of the time for a large machine, and finds nothing to improve.
    if (llvm::cl::Option *option = llvm::cl::getRegisteredOptions().lookup("disable-x86-domain-reassignment"))
      option->addOccurrence(0, option->ArgStr, "true");
  } else if (target.isWasm()) {
    LLVMInitializeWebAssemblyTargetInfo();
    LLVMInitializeWebAssemblyTarget();
    LLVMInitializeWebAssemblyTargetMC();
    LLVMInitializeWebAssemblyAsmPrinter();
  } else {
    LLVMInitializeAArch64TargetInfo();
    LLVMInitializeAArch64Target();
    LLVMInitializeAArch64TargetMC();
    LLVMInitializeAArch64AsmPrinter();
  }
  // A WebAssembly module has one set of features; elsewhere each function names its own.
  std::string unused, features = target.isWasm() ? target.featureList() : "";
  return std::unique_ptr<llvm::TargetMachine>(llvm::TargetRegistry::lookupTarget(target.triple, unused)
                                                  ->createTargetMachine(target.triple, target.baselineCpu, features, {},
                                                                        llvm::Reloc::Static, llvm::CodeModel::Small,
                                                                        llvm::CodeGenOptLevel::Less));
}

} // namespace

Lowered::Lowered(Target chosen)
    : target(std::move(chosen)), context(std::make_unique<llvm::LLVMContext>()),
      module(std::make_unique<llvm::Module>("machine", *context)), generator(createTargetMachine(target)) {
  module->setTargetTriple(target.triple);
  module->setDataLayout(generator->createDataLayout());
}

Lowered::Lowered(Lowered &&) noexcept = default;
Lowered::~Lowered() = default;

std::string Lowered::summary() const {
  return std::to_string(module->size()) + " functions, " + std::to_string(module->getInstructionCount()) +
         " instructions: " + choices;
}

std::string Lowered::printLlvm() const {
  std::string text;
  llvm::raw_string_ostream stream(text);
  module->print(stream, nullptr);
  return text;
}

std::string Lowered::emit(bool asText) {
  llvm::SmallString<0> bytes;
  llvm::raw_svector_ostream stream(bytes);
  llvm::legacy::PassManager passes;
  generator->addPassesToEmitFile(passes, stream, nullptr,
                                 asText ? llvm::CodeGenFileType::AssemblyFile : llvm::CodeGenFileType::ObjectFile);
  passes.run(*module);
  return std::string(bytes);
}

} // namespace tmc::codegen
