#include "tools/tmc/OutputFile.h"

#include "ir/Posix.h"
#include "tools/tmc/Program.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>
#include <llvm/Support/Process.h>

#include <filesystem>
#include <unistd.h>

namespace tmc {
namespace {

namespace fs = llvm::sys::fs;

/// Some file systems say only at the close that they are full.
std::error_code writeAndClose(int file, std::string_view bytes) {
  std::error_code error = posix::writeAll(file, bytes);
  return close(file) != 0 && !error ? llvm::errnoAsErrorCode() : error;
}

std::error_code writeInPlace(const std::string &path, std::string_view bytes) {
  if (path == "-")
    return posix::writeAll(STDOUT_FILENO, bytes);
  int file = -1;
  std::error_code error = fs::openFileForWrite(path, file, fs::CD_OpenAlways, fs::OF_Append);
  return error ? error : writeAndClose(file, bytes);
}

/// Where a chain of symbolic links ends, whether or not anything is there yet.
llvm::ErrorOr<std::filesystem::path> followLinks(std::filesystem::path path) {
  constexpr unsigned mostLinks = 40;
  for (unsigned followed = 0; followed <= mostLinks; ++followed) {
    std::error_code isNoLink;
    std::filesystem::path next = std::filesystem::read_symlink(path, isNoLink);
    if (isNoLink)
      return path;
    path = path.parent_path() / next;
  }
  return std::errc::too_many_symbolic_link_levels;
}

std::error_code replace(const std::string &path, std::string_view bytes, bool isExecutable) {
  llvm::ErrorOr<std::filesystem::path> target = followLinks(path);
  if (!target)
    return target.getError();
  // TempFile would take a `%` in the folder's name for part of its pattern.
  std::string temporary = target->parent_path() / (".tmc-" + std::to_string(llvm::sys::Process::GetRandomNumber()));
  int file = -1;
  unsigned mode = fs::all_read | fs::all_write | (isExecutable ? fs::all_exe : fs::no_perms);
  posix::SignalsHeld held;
  std::error_code error = fs::openFileForWrite(temporary, file, fs::CD_CreateNew, fs::OF_None, mode);
  if (error)
    return error;
  error = writeAndClose(file, bytes);
  if (!error)
    error = fs::rename(temporary, target->string());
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

std::string describeMisleadingName(const std::string &path, std::string_view format) {
  static constexpr struct {
    std::string_view name, description, extensions;
  } formats[] = {{"exe", "an executable", ""},
                 {"obj", "an object file", " o obj "},
                 {"asm", "assembly", " s asm "},
                 {"llvm", "LLVM IR", " ll "},
                 {"ir", "tmc's IR", " tmir "},
                 {"html", "a web page", " html htm "},
                 {"dot", "text for Graphviz, whose dot -T makes a picture of it", " dot gv "},
                 {"png", "a PNG picture", " png "},
                 {"", "", " svg pdf ps eps jpg jpeg gif bmp webp tif tiff mp4 json xml csv jff yaml bc so zip "}};
  std::string extension = llvm::sys::path::extension(path).substr(1).lower();
  auto promised = llvm::find_if(
      formats, [&](const auto &row) { return row.extensions.find(' ' + extension + ' ') != std::string_view::npos; });
  auto actual = llvm::find_if(formats, [&](const auto &row) { return row.name == format; });
  if (promised == std::end(formats) || actual == std::end(formats) || promised == actual)
    return "";
  return "despite its extension, " + path + " will be " + std::string(actual->description);
}

} // namespace tmc
