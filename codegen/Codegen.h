// From a verified machine to native code: all that the tools see of the backend.
#pragma once

#include "codegen/target/Target.h"
#include "ir/Machine.h"

#include <memory>

namespace llvm {
class LLVMContext;
class Module;
class TargetMachine;
} // namespace llvm

namespace tmc::codegen {

/// A machine as LLVM IR. Emitting code changes the module, so only one kind can be asked for.
class Lowered {
public:
  /// With `racesEngines` the executable also tries the runtime's own engines, and keeps the fastest.
  static llvm::Expected<Lowered> lower(const ir::Machine &machine, const Target &target, bool racesEngines);
  Lowered(Lowered &&) noexcept;
  ~Lowered();

  /// A line for `--stats`: what became of the machine and its findings.
  std::string summary() const;
  std::string printLlvm() const;
  std::string emitAssembly() { return emit(true); }
  std::string emitObject() { return emit(false); }

private:
  explicit Lowered(Target chosen);
  std::string emit(bool asText);

  Target target;
  std::string choices;
  std::unique_ptr<llvm::LLVMContext> context;
  std::unique_ptr<llvm::Module> module;
  std::unique_ptr<llvm::TargetMachine> generator;
};

/// An object needs nothing else to be linked. A library is a WebAssembly module with the exports of runtime/page/.
enum class Product { Executable, Object, Library };

/// Links an object with the runtime, and returns the product's bytes.
llvm::Expected<std::string> link(llvm::StringRef object, const Target &target, Product product);

} // namespace tmc::codegen
