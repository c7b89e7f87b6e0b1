// Writes what tmc makes without harming what was there.
#pragma once

#include <string>

namespace tmc {

/// Replaces a regular file atomically, and writes into anything else, such as a device. `-` is standard output.
/// Refuses to replace `source`. Returns the exit code, having reported any failure.
int writeOutput(const std::string &path, std::string_view bytes, const std::string &source, bool isExecutable = false);

/// What is wrong if the extension belongs to another format than this, a kind of `--emit` or `png`; else nothing.
std::string describeMisleadingName(const std::string &path, std::string_view format);

/// Whether both name one regular file. A `source` of `-` is standard input.
bool isSameFile(const std::string &path, const std::string &source);

} // namespace tmc
