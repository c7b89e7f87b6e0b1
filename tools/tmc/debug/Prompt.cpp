#include "tools/tmc/debug/Prompt.h"

#include "ir/Posix.h"
#include "ir/text/Syntax.h"
#include "tools/tmc/Program.h"
#include "tools/tmc/debug/Debugger.h"

#include <histedit.h>

#include <clocale>
#include <unistd.h>

namespace tmc::debug {
namespace {

constexpr const char *promptText = "(tmc) ";

/// What is too long to be a command is dropped.
std::optional<std::string> readLine(int file) {
  constexpr size_t longest = 1 << 16;
  std::string line;
  for (char byte = 0; byte != '\n';) {
    llvm::ErrorOr<size_t> count = posix::readSome(file, byte);
    if (!count || *count == 0)
      return line.empty() || interrupted ? std::nullopt : std::optional(line);
    if (byte != '\n' && line.size() < longest)
      line += byte;
  }
  return line;
}

} // namespace

class Prompt::Editor {
public:
  explicit Editor(FILE *terminal) {
    constexpr int remembered = 1000;
    // Names and symbols are UTF-8 in any locale, and libedit drops what the locale cannot decode.
    std::setlocale(LC_CTYPE, "C.UTF-8");
    editor = el_init("tmc", terminal, stdout, stderr);
    history(past, &event, H_SETSIZE, remembered);
    history(past, &event, H_SETUNIQUE, 1);
    el_set(editor, EL_HIST, history, past);
    el_set(editor, EL_PROMPT, +[](EditLine *) { return promptText; });
    el_set(editor, EL_EDITOR, "emacs");
    el_set(editor, EL_BIND, "^R", "em-inc-search-prev", nullptr);
    el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
    el_set(editor, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
    el_source(editor, nullptr);
  }
  Editor(const Editor &) = delete;
  ~Editor() {
    el_end(editor);
    history_end(past);
    std::fflush(stdout);
  }

  std::optional<std::string> readLine() {
    int length = 0;
    el_resize(editor);
    const char *typed = el_gets(editor, &length);
    std::fflush(stdout);
    if (!typed)
      return std::nullopt;
    std::string line = llvm::StringRef(typed).trim().str();
    if (!line.empty())
      history(past, &event, H_ENTER, line.c_str());
    return line;
  }

private:
  EditLine *editor;
  History *past = history_init();
  HistEvent event{};
};

Prompt::Prompt(int file) : isInteractive(isatty(file)), file(file) {
  if (FILE *terminal = isInteractive && isatty(STDOUT_FILENO) ? fdopen(file, "r") : nullptr)
    editor = std::make_unique<Editor>(terminal);
}

Prompt::~Prompt() = default;

std::optional<std::string> Prompt::readCommand() {
  (out() << (isInteractive && !editor ? promptText : "")).flush();
  std::optional<std::string> line = editor ? editor->readLine() : readLine(file);
  if (line && !isInteractive)
    out() << llvm::StringRef(promptText + ir::syntax::escape(llvm::StringRef(*line).trim())).rtrim() << '\n';
  if (!line && isInteractive)
    out() << '\n';
  return line;
}

} // namespace tmc::debug
