// Links in process, with lld, against the runtime objects that are embedded in tmc.
#include "codegen/Codegen.h"
#include "codegen/target/Runtimes.h"
#include "codegen/target/ScratchFile.h"

#include <lld/Common/Driver.h>
#include <llvm/ADT/ScopeExit.h>
#include <llvm/Support/MemoryBuffer.h>

#include <fcntl.h>
#include <unistd.h>

LLD_HAS_DRIVER(elf)
LLD_HAS_DRIVER(wasm)

namespace tmc::codegen {
namespace {

llvm::StringRef runtimeFor(const Target &target) {
  return target.isWasm() ? wasmRuntime : target.architecture == Target::Architecture::X86 ? x86Runtime : armRuntime;
}

/// Whatever the machine does not refer to goes, the engines that it cannot use among it.
std::vector<const char *> commandFor(const Target &target, Product product) {
  if (product == Product::Object)
    return {target.isWasm() ? "wasm-ld" : "ld.lld", "-r", "--no-gc-sections"};
  // Few segments make both the link and the executable's start quick.
  if (!target.isWasm())
    return {"ld.lld", "--strip-all", "--gc-sections", "--no-rosegment", "-z", "norelro"};
  // With the stack lowest, it cannot grow into the data.
  std::vector<const char *> command{"wasm-ld", "--strip-all", "--compress-relocations", "--stack-first",
                                    "-zstack-size=1048576"};
  if (product == Product::Library)
    command.insert(command.end(), {"--no-entry", "--export-dynamic"});
  return command;
}

/// Given a path, lld would write a temporary file beside it, and install LLVM's signal handlers to remove that. So it
/// writes to standard output, which is lent to `output` meanwhile.
llvm::Error runLld(llvm::ArrayRef<const char *> arguments, int output) {
  llvm::outs().flush();
  int original = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
  if (original < 0)
    return llvm::errorCodeToError(llvm::errnoAsErrorCode());
  dup2(output, STDOUT_FILENO);
  auto restore = llvm::make_scope_exit([&] {
    llvm::outs().clear_error();
    dup2(original, STDOUT_FILENO);
    close(original);
  });
  std::string messages;
  llvm::raw_string_ostream stream(messages);
  if (lld::lldMain(arguments, stream, stream, {{lld::Gnu, &lld::elf::link}, {lld::Wasm, &lld::wasm::link}}).retCode !=
      0)
    return llvm::createStringError(llvm::StringRef(messages).trim());
  return llvm::errorCodeToError(llvm::outs().error());
}

} // namespace

llvm::Expected<std::string> link(llvm::StringRef object, const Target &target, Product product) {
  auto failure = [](const std::string &reason) { return llvm::createStringError("cannot link: " + reason); };
  ScratchFile runtime, machine, output;
  for (auto [file, bytes] : {std::pair(&runtime, runtimeFor(target)), {&machine, object}, {&output, ""}})
    if (llvm::Error error = file->create(bytes, /*needsPath=*/file != &output))
      return failure(llvm::toString(std::move(error)));
  std::vector<const char *> arguments = commandFor(target, product);
  arguments.insert(arguments.end(), {"--threads=1", "-o", "-", runtime.path.c_str(), machine.path.c_str()});
  if (llvm::Error error = runLld(arguments, output.descriptor))
    return failure(llvm::toString(std::move(error)));
  auto bytes = llvm::MemoryBuffer::getOpenFile(output.descriptor, output.path, /*FileSize=*/-1);
  if (!bytes)
    return failure(bytes.getError().message());
  return (*bytes)->getBuffer().str();
}

} // namespace tmc::codegen
