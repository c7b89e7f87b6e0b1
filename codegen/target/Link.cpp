// Links in process, with lld, against the runtime objects that are embedded here.
#include "codegen/Codegen.h"

#include <lld/Common/Driver.h>
#include <llvm/ADT/ScopeExit.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Path.h>

LLD_HAS_DRIVER(elf)

#define EMBED(name, file)                                                                                              \
  asm(".pushsection .rodata\n" #name ":\n.incbin \"" TMC_RUNTIME_DIR "/" file "\"\n" #name "End:\n.popsection");       \
  extern "C" const char name[], name##End[] // NOLINT(bugprone-macro-parentheses): a declarator

EMBED(tmcRuntimeX86, "x86_64.o");
EMBED(tmcRuntimeArm, "aarch64.o");

namespace tmc::codegen {
namespace {

llvm::StringRef runtimeFor(const Target &target) {
  if (target.architecture == Target::Architecture::X86)
    return {tmcRuntimeX86, static_cast<size_t>(tmcRuntimeX86End - tmcRuntimeX86)};
  return {tmcRuntimeArm, static_cast<size_t>(tmcRuntimeArmEnd - tmcRuntimeArm)};
}

std::error_code writeFile(const std::string &path, llvm::StringRef bytes) {
  std::error_code error;
  llvm::raw_fd_ostream stream(path, error);
  if (error)
    return error;
  stream << bytes;
  stream.close();
  error = stream.error();
  stream.clear_error();
  return error;
}

} // namespace

llvm::Expected<std::string> link(llvm::StringRef object, const Target &target, bool relocatable) {
  // lld works on named files.
  llvm::SmallString<128> folder;
  std::error_code error = llvm::sys::fs::createUniqueDirectory("tmc", folder);
  if (error)
    return llvm::createStringError("cannot make a temporary folder (see TMPDIR): " + error.message());
  auto cleanUp = llvm::make_scope_exit([&] { std::ignore = llvm::sys::fs::remove_directories(folder); });
  std::string machine = (folder + "/machine.o").str(), runtime = (folder + "/runtime.o").str();
  std::string output = (folder + "/machine").str();
  error = writeFile(machine, object);
  if (!error)
    error = writeFile(runtime, runtimeFor(target));
  if (error)
    return llvm::createStringError("cannot write to " + folder + ": " + error.message());

  std::string messages;
  llvm::raw_string_ostream stream(messages);
  // Few segments and no thread pool make both the link and the executable's start quick.
  lld::Result result =
      lld::lldMain({"ld.lld", relocatable ? "-r" : "--strip-all", "--threads=1", "--no-rosegment", "-z", "norelro",
                    "--no-mmap-output-file", "-o", output.c_str(), runtime.c_str(), machine.c_str()},
                   stream, stream, {{lld::Gnu, &lld::elf::link}});
  auto bytes = llvm::MemoryBuffer::getFile(output);
  if (result.retCode != 0 || !bytes)
    return llvm::createStringError("cannot link: " + llvm::StringRef(messages).trim());
  return (*bytes)->getBuffer().str();
}

} // namespace tmc::codegen
