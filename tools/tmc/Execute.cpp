#include "tools/tmc/Execute.h"

#include "ir/Posix.h"
#include "tools/tmc/Program.h"

#include <llvm/Support/Errno.h>

#include <unistd.h>

namespace tmc {

std::vector<const char *> pointersTo(const std::vector<std::string> &arguments) {
  std::vector<const char *> pointers;
  pointers.reserve(arguments.size() + 1);
  for (const std::string &argument : arguments)
    pointers.push_back(argument.c_str());
  return pointers;
}

int execute(std::string_view executable, const std::vector<std::string> &arguments) {
  llvm::ErrorOr<int> file = posix::createMemoryFile(executable, /*isExecutable=*/true);
  if (file) {
    std::vector<const char *> pointers = pointersTo(arguments);
    pointers.push_back(nullptr);
    fexecve(*file, const_cast<char *const *>(pointers.data()), environ);
  }
  return reportError("cannot run the machine here: " + (file ? llvm::sys::StrError() : file.getError().message()));
}

} // namespace tmc
