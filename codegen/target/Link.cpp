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

namespace tmc::codegen {
namespace {

llvm::StringRef runtimeFor(const Target &target) {
  return target.architecture == Target::Architecture::X86 ? x86Runtime : armRuntime;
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
  if (lld::lldMain(arguments, stream, stream, {{lld::Gnu, &lld::elf::link}}).retCode != 0)
    return llvm::createStringError(llvm::StringRef(messages).trim());
  return llvm::errorCodeToError(llvm::outs().error());
}

} // namespace

llvm::Expected<std::string> link(llvm::StringRef object, const Target &target, bool relocatable) {
  auto failure = [](const std::string &reason) { return llvm::createStringError("cannot link: " + reason); };
  ScratchFile runtime, machine, output;
  for (auto [file, bytes] : {std::pair(&runtime, runtimeFor(target)), {&machine, object}, {&output, ""}})
    if (llvm::Error error = file->create(bytes, /*needsPath=*/file != &output))
      return failure(llvm::toString(std::move(error)));
  // Whatever the machine does not refer to goes, the engines that it cannot use among it.
  // Few segments and no thread pool make both the link and the executable's start quick.
  if (llvm::Error error = runLld({"ld.lld", relocatable ? "-r" : "--strip-all",
                                  relocatable ? "--no-gc-sections" : "--gc-sections", "--threads=1", "--no-rosegment",
                                  "-z", "norelro", "-o", "-", runtime.path.c_str(), machine.path.c_str()},
                                 output.descriptor))
    return failure(llvm::toString(std::move(error)));
  auto bytes = llvm::MemoryBuffer::getOpenFile(output.descriptor, output.path, /*FileSize=*/-1);
  if (!bytes)
    return failure(bytes.getError().message());
  return (*bytes)->getBuffer().str();
}

} // namespace tmc::codegen
