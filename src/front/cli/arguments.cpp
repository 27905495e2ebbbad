#include "arguments.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <deque>
#include <filesystem>
#include <sstream>

#include "clingo_tuning.hpp"
#include "console.hpp"
#include "help.hpp"

namespace smcirc::cli {
namespace {

using options::Option;
using Words = std::vector<std::string>;

bool is_file(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

const options::CommandName* command_called(const std::string& word) {
  const auto found = std::ranges::find(options::commands(), word, &options::CommandName::name);
  return found == options::commands().end() ? nullptr : &*found;
}

class Parser {
 public:
  Parser()
      : app_(
            "A second-order reasoner for finite domains: stable models, circumscription and their relatives.",
            "smcirc") {
    app_.set_version_flag("--version", "smcirc " + version());
    app_.require_subcommand(0, 1);
    app_.footer(
        "Exit status: 0 yes, 1 no, 2 bad input, 3 unknown, 4 internal error. 'smcirc COMMAND --help' lists a "
        "command's options.");
    for (const options::CommandName& command : options::commands())
      app_.add_subcommand(command.name, command.question);
  }

  std::variant<Arguments, EarlyExit> parse(Words words) {
    std::string problem;
    try {
      if (words.empty() && has_piped_input()) words.emplace_back("solve");
      if (words.size() > 1 && (words[0] == "-h" || words[0] == "--help") &&
          command_called(words[1]) != nullptr)
        std::swap(words[0], words[1]);
      const bool general =
          words.empty() || words[0] == "-h" || words[0] == "--help" || words[0] == "--version";
      if (!general) prepare(words);
      std::ranges::reverse(words);  // As CLI11 wants them.
      app_.parse(words);
      if (general) return EarlyExit{{}, app_.help(), BadInput};
      finish();
      return arguments_;
    } catch (const CLI::Success& request) {
      std::ostringstream out;
      app_.exit(request, out, out);
      return EarlyExit{out.str(), {}, Yes};
    } catch (const CLI::Error& error) {
      problem = error.what();
    } catch (const InputError& error) {
      problem = error.diagnostics()[0].message;
    }
    const std::string name = command_ == nullptr ? "" : command_->get_name() + " ";
    return EarlyExit{{}, "smcirc: error: " + problem + "\nTry 'smcirc " + name + "--help'.\n", BadInput};
  }

 private:
  /// A command line as clingo takes it, without a command, is one for `solve`.
  void prepare(Words& words) {
    if (command_called(words[0]) == nullptr) {
      const bool plain_word = std::ranges::all_of(words[0], [](char c) { return c >= 'a' && c <= 'z'; });
      if (plain_word && !is_file(words[0]))
        throw CLI::ValidationError("there is no command or file called " + words[0]);
      words.insert(words.begin(), "solve");
    }
    arguments_.command = command_called(words[0])->command;
    command_ = app_.get_subcommand(words[0]);
    add_operands();
    for (const Option& option : table_.emplace(arguments_).rows())
      add(option)->group(option.group)->required(option.is_required);
    if (!is(Command::Solve) && !is(Command::Query)) return;
    for (std::string& word : words)  // clingo's `-q1`.
      if (word.size() > 2 && word.starts_with("-q") && std::isdigit(static_cast<unsigned char>(word[2])) != 0)
        word = "--quiet=" + word.substr(2);
    Words own;
    for (const CLI::Option* option : command_->get_options())
      std::ranges::copy(option->get_lnames(), std::back_inserter(own));
    arguments_.tuning = take_tuning_options(words, own);
  }

  [[nodiscard]] bool is(Command command) const { return arguments_.command == command; }

  void add_operands() {
    if (is(Command::Verify))
      command_->add_option("claim", arguments_.claim, "The name of a bundled claim, or a claim file");
    command_->add_option(
        "files", arguments_.files,
        is(Command::Equiv) ? "The left and the right side" : "Input files; - or none for standard input");
    if (is(Command::Equiv))
      command_->add_option("-e", formulas_, "A side given as text, in place of a file")
          ->type_name("FORMULA")
          ->allow_extra_args(false)
          ->group("Options");
    if (is(Command::Translate)) command_->footer(list_of_forms());
  }

  CLI::Option* add(const Option& option) {
    const std::string alone = option.implied.empty() ? "" : "{" + option.implied + "}";
    std::string names = "--" + option.name + alone;
    for (const std::string& alias : option.aliases) names += "," + alias + alone;
    const auto set = [this, &option](const std::string& value) { table_->set(option, value); };
    const auto set_each = [set](const Words& values) { std::ranges::for_each(values, set); };
    if (option.kind == Option::Kind::List)
      return command_->add_option_function<Words>(names, set_each, help_for(option))
          ->type_name(option.placeholder)
          ->allow_extra_args(false);
    if (option.kind != Option::Kind::Flag)
      return command_->add_option_function<std::string>(names, set, help_for(option))
          ->type_name(option.placeholder);
    Flag& flag = flags_.emplace_back(Flag{option});
    flag.parsed = alone.empty() ? command_->add_flag(names, flag.is_on, option.help)
                                : command_->add_flag(names, flag.value, option.help);
    return flag.parsed->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  }

  void finish() {
    for (const Flag& flag : flags_)
      if (const std::string truth = flag.is_on ? "true" : "false"; flag.parsed->count() > 0)
        table_->set(flag.option, flag.option.implied.empty() ? truth : flag.value);
    if (is(Command::Solve)) take_number_of_models();
    if (is(Command::Equiv)) take_sides();
    if (is(Command::Verify) && arguments_.claim.empty() && !arguments_.list_claims)
      throw CLI::ValidationError("name a claim; 'smcirc verify --list' shows them");
    table_->finish();
    arguments_.idle_options = table_->idle_options(true);
  }

  /// clingo takes it among the files.
  void take_number_of_models() {
    for (const std::string& word : std::exchange(arguments_.files, {})) {
      if (word.empty() || word.find_first_not_of("0123456789") != std::string::npos || is_file(word))
        arguments_.files.push_back(word);
      else if (arguments_.has("models"))
        throw CLI::ValidationError("the number of models is given twice");
      else
        table_->set(*std::ranges::find(table_->rows(), "models", &Option::name), word);
    }
  }

  void take_sides() {
    Arguments& a = arguments_;
    std::size_t files = 0;
    std::size_t formulas = 0;
    for (const CLI::Option* option : command_->parse_order()) {
      if (option == command_->get_option("files") && files < a.files.size())
        a.sides.emplace_back(false, a.files[files++]);
      if (option == command_->get_option("-e") && formulas < formulas_.size())
        a.sides.emplace_back(true, formulas_[formulas++]);
    }
    if (a.sides.size() != 2) throw CLI::ValidationError("equiv takes two sides, each a file or -e FORMULA");
  }

  struct Flag {
    const Option& option;
    CLI::Option* parsed = nullptr;
    bool is_on = false;
    std::string value;
  };

  CLI::App app_;
  CLI::App* command_ = nullptr;
  Arguments arguments_;
  std::optional<options::Table> table_;
  std::deque<Flag> flags_;
  Words formulas_;
};

}  // namespace

std::variant<Arguments, EarlyExit> parse_arguments(int argc, const char* const* argv) {
  const Words words(argv + 1, argv + argc);
  if (!words.empty() && words[0] == "--complete")
    return EarlyExit{completions({words.begin() + 1, words.end()})};
  if (words == Words{"--manual-page"}) return EarlyExit{manual_page()};
  return Parser().parse(words);
}

}  // namespace smcirc::cli
