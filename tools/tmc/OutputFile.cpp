#include "tools/tmc/OutputFile.h"

#include "tools/tmc/CommandLine.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Process.h>
#include <llvm/Support/Signals.h>
#include <llvm/Support/raw_ostream.h>

#include <filesystem>

namespace tmc {
namespace {

namespace fs = llvm::sys::fs;

std::error_code writeAll(llvm::raw_fd_ostream &stream, std::string_view bytes) {
  (stream << bytes).flush();
  std::error_code error = stream.error();
  stream.clear_error();
  return error;
}

std::error_code writeInPlace(const std::string &path, std::string_view bytes) {
  std::error_code error;
  llvm::raw_fd_ostream stream(path, error, fs::OF_Append);
  return error ? error : writeAll(stream, bytes);
}

std::error_code replace(const std::string &path, std::string_view bytes, bool isExecutable) {
  // A symbolic link stays one.
  std::error_code error;
  std::filesystem::path target = std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  if (error)
    return error;
  // TempFile would take a `%` in the folder's name for part of its pattern.
  std::string temporary = target.parent_path() / (".tmc-" + std::to_string(llvm::sys::Process::GetRandomNumber()));
  int file = -1;
  unsigned mode = fs::all_read | fs::all_write | (isExecutable ? fs::all_exe : fs::no_perms);
  error = fs::openFileForWrite(temporary, file, fs::CD_CreateNew, fs::OF_None, mode);
  if (error)
    return error;
  llvm::sys::RemoveFileOnSignal(temporary);
  llvm::raw_fd_ostream stream(file, /*shouldClose=*/true);
  error = writeAll(stream, bytes);
  if (!error)
    error = fs::rename(temporary, target.string());
  if (error)
    std::ignore = fs::remove(temporary);
  return error;
}

} // namespace

bool isSameFile(const std::string &path, const std::string &source) {
  return fs::is_regular_file(path) && fs::equivalent(path, source == "-" ? "/dev/stdin" : source);
}

int writeOutput(const std::string &path, std::string_view bytes, const std::string &source, bool isExecutable) {
  if (path != "-" && isSameFile(path, source))
    return reportError("the output " + path + " is the source itself; choose another with -o");
  bool isOpenFile = path == "-" || path == "/dev/stdout" || path == "/dev/stderr" || path.starts_with("/dev/fd/");
  bool inPlace = isOpenFile || (fs::exists(path) && !fs::is_regular_file(path));
  std::error_code error = inPlace ? writeInPlace(path, bytes) : replace(path, bytes, isExecutable);
  return error ? reportError("cannot write " + path + ": " + error.message()) : 0;
}

} // namespace tmc
