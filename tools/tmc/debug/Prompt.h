// Reads the debugger's commands: on a terminal with line editing and history, else as they come.
#pragma once

#include <memory>
#include <optional>
#include <string>

namespace tmc::debug {

class Prompt {
public:
  explicit Prompt(int file);
  ~Prompt();

  /// Shows the prompt, and a script's command after it, so that its output reads like a session. Nothing at the end of
  /// the file, or on Ctrl-C.
  std::optional<std::string> readCommand();

  const bool isInteractive;

private:
  class Editor;

  int file;
  /// Null unless the output goes to a terminal too.
  std::unique_ptr<Editor> editor;
};

} // namespace tmc::debug
