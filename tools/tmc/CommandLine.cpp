#include "tools/tmc/CommandLine.h"

#include <CLI/CLI.hpp>
#include <llvm/ADT/StringRef.h>
#include <llvm/Support/raw_ostream.h>

namespace tmc {

int reportError(const std::string &message) {
  llvm::errs() << programName << ": error: ";
  for (char byte : message)
    if (static_cast<unsigned char>(byte) < ' ' || byte == '\x7f')
      llvm::errs().write_escaped({&byte, 1}, /*UseHexEscapes=*/true);
    else
      llvm::errs() << byte;
  llvm::errs() << '\n';
  return exitError;
}

CommandLine::CommandLine(const std::string &name, const std::string &description)
    : app(std::make_unique<CLI::App>(description, name)) {
  app->get_formatter()->column_width(34);
}

CommandLine::~CommandLine() = default;

void CommandLine::group(const std::string &heading) { app->option_defaults()->group(heading); }

void CommandLine::flag(const std::string &names, const std::string &help, std::function<void()> use) {
  app->add_flag_callback(names, std::move(use), help)->disable_flag_override();
}

void CommandLine::option(const std::string &names, const std::string &value, const std::string &help,
                         std::function<void(const std::string &)> use) {
  CLI::Option *option = app->add_option(
      names,
      [use = std::move(use)](const CLI::results_t &values) {
        std::ranges::for_each(values, use);
        return true;
      },
      help);
  option->type_name(value)->expected(1)->take_all();
  if (std::islower(value.front()) || value.find('|') != std::string::npos)
    option->check(CLI::IsMember(CLI::detail::split(value, '|')).description(""));
}

void CommandLine::option(const std::string &names, const std::string &value, const std::string &help,
                         std::optional<std::string> &target) {
  option(names, value, help, [&target](const std::string &text) { target = text; });
}

void CommandLine::number(const std::string &names, const std::string &help, uint64_t least,
                         std::function<void(uint64_t)> use) {
  option(names, "N", help, [names, least, use = std::move(use)](const std::string &text) {
    uint64_t value = 0;
    if (llvm::StringRef(text).getAsInteger(10, value) || value < least)
      throw CLI::ValidationError(names, "needs a whole number from " + std::to_string(least) + ", not '" + text + "'");
    use(value);
  });
}

void CommandLine::positional(const std::string &name, const std::string &help, std::string &target) {
  app->add_option(name, target, help)->required()->type_name("");
}

void CommandLine::positional(const std::string &name, const std::string &help, std::optional<std::string> &target) {
  app->add_option_function<std::string>(
         name, [&target](const std::string &text) { target = text; }, help)
      ->type_name("");
}

void CommandLine::positional(const std::string &name, const std::string &help, std::vector<std::string> &target) {
  app->add_option(name, target, help)->required()->type_name("");
}

std::optional<int> CommandLine::parse(int argc, const char *const *argv) {
  try {
    app->parse(argc, argv);
  } catch (const CLI::CallForHelp &) {
    llvm::outs() << app->help();
    return 0;
  } catch (const CLI::ParseError &error) {
    return reportError(error.what() + ("; see " + app->get_name()) + " --help");
  }
  return std::nullopt;
}

} // namespace tmc
