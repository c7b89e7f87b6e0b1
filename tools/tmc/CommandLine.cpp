#include "tools/tmc/CommandLine.h"

#include "frontend/Hints.h"

#include <CLI/CLI.hpp>
#include <llvm/ADT/StringExtras.h>

namespace tmc {
namespace {

using llvm::StringRef;

/// Hands each word to the option that it belongs to, exactly as it was typed. CLI11's own parser reads `[a,b]` as a
/// list, keeps the `=` of `-f=PATH`, gives `--start=` the next word, and makes an operand of the 5 in `-q5`.
class WordSorter {
public:
  WordSorter(CLI::App &app, llvm::ArrayRef<const char *> words) : app(app), words(words) {}

  /// Returns the first mistake, or nothing. It goes on after one, since `--help` may follow.
  std::string sort() {
    std::vector<StringRef> operands;
    while (!words.empty()) {
      StringRef word = takeWord();
      if (word == "--")
        llvm::append_range(operands, std::exchange(words, {}));
      else if (!isOption(word))
        operands.push_back(word);
      else if (word.starts_with("--"))
        takeLongOption(word);
      else
        takeShortOptions(word);
    }
    placeOperands(operands);
    return mistake;
  }

private:
  /// `-1` and `---` are inputs.
  static bool isOption(StringRef word) {
    bool isLong = word.consume_front("--");
    return (isLong || word.consume_front("-")) && !word.empty() && !StringRef("-! \n").contains(word[0]) &&
           (isLong || !llvm::isDigit(word[0]));
  }

  static bool isFlag(const CLI::Option &option) { return option.get_items_expected_max() == 0; }

  StringRef takeWord() { return std::exchange(words, words.drop_front()).front(); }

  void complain(const std::string &message) {
    if (mistake.empty())
      mistake = message;
  }

  void complainOfUnknown(StringRef name) {
    std::vector<std::string> known;
    for (const CLI::Option *option : app.get_options())
      for (const std::string &longName : option->get_lnames())
        known.push_back("--" + longName);
    std::string hint = frontend::didYouMean(name, std::vector<StringRef>(known.begin(), known.end()));
    if (hint.empty() && app.get_option_no_throw("INPUT"))
      hint = "; put -- before an input that starts with -";
    complain("unknown option " + frontend::quoted(name) + hint);
  }

  void takeValue(CLI::Option &option, StringRef name, std::optional<StringRef> attached) {
    if (attached || !words.empty())
      option.add_result((attached ? *attached : takeWord()).str());
    else
      complain(name.str() + " needs a value: " + option.get_type_name());
  }

  void takeLongOption(StringRef word) {
    auto [name, value] = word.split('=');
    CLI::Option *option = app.get_option_no_throw(name.str());
    if (!option)
      complainOfUnknown(name);
    else if (!isFlag(*option))
      takeValue(*option, name, name == word ? std::nullopt : std::optional(value));
    else if (value.empty() || value == "true")
      option->add_result("true");
    else
      complain(name.str() + " takes no value");
  }

  /// Flags may share a dash, and the rest of the word is the value of the first option that takes one.
  void takeShortOptions(StringRef word) {
    for (StringRef rest = word.drop_front(); !rest.empty();) {
      std::string name{'-', rest.front()};
      rest = rest.drop_front();
      CLI::Option *option = app.get_option_no_throw(name);
      if (!option)
        return complainOfUnknown(word);
      if (!isFlag(*option))
        return takeValue(*option, name, rest.consume_front("=") || !rest.empty() ? std::optional(rest) : std::nullopt);
      option->add_result("true");
    }
  }

  void placeOperands(llvm::ArrayRef<StringRef> operands) {
    for (CLI::Option *option : app.get_options(std::mem_fn(&CLI::Option::get_positional)))
      for (int room = option->get_expected_max(); room > 0 && !operands.empty(); --room)
        option->add_result(std::exchange(operands, operands.drop_front()).front().str());
    if (!operands.empty())
      complain((operands.size() > 1 ? "unexpected arguments " : "unexpected argument ") +
               llvm::join(llvm::map_range(operands, frontend::quoted), " ") +
               (app.get_option_no_throw("INPUT") ? "; quote an input that holds spaces" : ""));
  }

  CLI::App &app;
  llvm::ArrayRef<const char *> words;
  std::string mistake;
};

CLI::Option *addOption(CLI::App &app, const std::string &names, const std::string &help,
                       std::function<void(const std::string &)> use) {
  CLI::callback_t useEach = [use = std::move(use)](const CLI::results_t &values) {
    std::ranges::for_each(values, use);
    return true;
  };
  return app.add_option(names, std::move(useEach), help);
}

} // namespace

CommandLine::CommandLine(const std::string &name, const std::string &description)
    : app(std::make_unique<CLI::App>(description, name)) {
  app->get_formatter()->column_width(34);
}

CommandLine::~CommandLine() = default;

void CommandLine::group(const std::string &heading) { app->option_defaults()->group(heading); }

void CommandLine::flag(const std::string &names, const std::string &help, std::function<void()> use) {
  app->add_flag_callback(names, std::move(use), help);
}

void CommandLine::option(const std::string &names, const std::string &value, const std::string &help,
                         std::function<void(const std::string &)> use) {
  CLI::Option *option = addOption(*app, names, help, std::move(use))->type_name(value)->take_all();
  if (std::islower(value.front()) || value.find('|') != std::string::npos)
    option->check(CLI::IsMember(CLI::detail::split(value, '|')).description(""));
}

void CommandLine::option(const std::string &names, const std::string &value, const std::string &help,
                         std::optional<std::string> &target) {
  option(names, value, help, [&target](const std::string &text) { target = text; });
}

void CommandLine::number(const std::string &names, const std::string &help, uint64_t least,
                         std::function<void(uint64_t)> use) {
  number(names, help, least, "", [use = std::move(use)](std::optional<uint64_t> value) { use(*value); });
}

void CommandLine::number(const std::string &names, const std::string &help, uint64_t least, const std::string &word,
                         std::function<void(std::optional<uint64_t>)> use) {
  option(names, "N", help, [names, least, word, use = std::move(use)](const std::string &text) {
    if (!word.empty() && text == word)
      return use(std::nullopt);
    uint64_t value = 0;
    if (StringRef(text).getAsInteger(10, value) || value < least)
      throw CLI::ValidationError(names, "needs a whole number from " + std::to_string(least) + ", not '" + text + "'");
    use(value);
  });
}

void CommandLine::positional(const std::string &name, const std::string &help, std::string &target) {
  addOption(*app, name, help, [&target](const std::string &text) { target = text; })->required();
}

void CommandLine::positional(const std::string &name, const std::string &help, std::optional<std::string> &target) {
  addOption(*app, name, help, [&target](const std::string &text) { target = text; });
}

void CommandLine::positional(const std::string &name, const std::string &help, std::vector<std::string> &target,
                             bool isRequired) {
  addOption(*app, name, help, [&target](const std::string &text) { target.push_back(text); })
      ->expected(1, -1)
      ->allow_extra_args(false)
      ->required(isRequired);
}

std::optional<int> CommandLine::parse(int argc, const char *const *argv) {
  std::string mistake = WordSorter(*app, {argv + 1, argv + argc}).sort();
  try {
    // With no words left, this checks the values and uses them.
    app->parse(std::vector<std::string>());
  } catch (const CLI::CallForHelp &) {
    out() << app->help();
    return 0;
  } catch (const CLI::ParseError &error) {
    if (mistake.empty())
      mistake = error.what();
  }
  if (mistake.empty())
    return std::nullopt;
  return reportError(mistake.ends_with('?') ? mistake : mistake + "; see " + app->get_name() + " --help");
}

} // namespace tmc
