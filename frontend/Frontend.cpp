#include "frontend/Frontend.h"

#include "frontend/Translate.h"

#include <llvm/Support/Path.h>

namespace tmc::frontend {

std::optional<Loaded> load(const std::string &file, const Options &options, llvm::raw_ostream &errors) {
  FileArgument source(file);
  return translate(source.reader, source.name, file == "-" ? "machine" : llvm::sys::path::stem(file), options, errors);
}

std::optional<Loaded> loadBytes(const std::string &name, std::string_view bytes, const Options &options,
                                llvm::raw_ostream &errors) {
  LineReader reader = LineReader::over(std::string(bytes));
  return translate(reader, name, llvm::sys::path::stem(name), options, errors);
}

} // namespace tmc::frontend
