#include "help.hpp"

#include <algorithm>

namespace smcirc::cli {
namespace {

using options::Option;

std::vector<std::string> spellings_of(const Option& option) {
  std::vector<std::string> all{"--" + option.name};
  for (const std::string& alias : option.aliases) all.push_back(alias.substr(alias.starts_with('!') ? 1 : 0));
  return all;
}

std::string roff(const std::string& text) {
  std::string out;
  for (const char c : text) out += c == '-' ? "\\-" : std::string(1, c);
  return out;
}

/// Those of the command's own, or those that all commands have.
std::string entries_of(options::Command command, bool own) {
  options::Request request{command};
  const options::Table table(request);
  std::string text;
  for (const Option& option : table.rows()) {
    if ((option.group == "Options") != own) continue;
    std::string names;
    for (const std::string& name : spellings_of(option)) names += (names.empty() ? "" : ", ") + name;
    const bool is_optional = option.kind == Option::Kind::Flag && !option.choices.empty();
    const std::string value = is_optional ? "[=" + option.placeholder + "]" : " " + option.placeholder;
    text += ".TP\n\\fB" + roff(names) + "\\fR" + roff(value) + "\n\\&" + roff(help_for(option)) + "\n";
  }
  return text;
}

}  // namespace

std::string help_for(const Option& option) {
  const bool has_default = option.kind != Option::Kind::Flag && !option.usual.empty();
  return option.help + (has_default ? " (default " + option.usual + ")" : "");
}

std::string list_of_forms() {
  constexpr std::size_t width = 18;
  std::string text = "Forms:";
  for (const TranslationForm& form : translation_forms())
    text += "\n  " + form.name + std::string(width - form.name.size(), ' ') + form.description;
  return text;
}

std::string completions(const std::vector<std::string>& words) {
  const std::string last = words.empty() ? "" : words.back();
  std::vector<std::string> offered;
  options::Request request;  // For `solve`, unless a command is named.
  for (const auto& [command, name, question] : options::commands()) {
    if (words.size() <= 1) offered.push_back(name);
    if (words.size() > 1 && words[0] == name) request.command = command;
  }
  if (last.starts_with('-')) offered.emplace_back("--help");
  if (last.starts_with('-') && words.size() == 1) offered.emplace_back("--version");
  const options::Table table(request);
  for (const Option& option : table.rows())
    for (const std::string& spelling : spellings_of(option)) {
      if (last.starts_with('-') && spelling.starts_with("--")) offered.push_back(spelling);
      if (words.size() > 1 && spelling == words[words.size() - 2] && option.kind != Option::Kind::Flag)
        std::ranges::copy(option.choices, std::back_inserter(offered));
    }
  std::string text;
  for (const std::string& word : offered)
    if (word.starts_with(last)) text += word + "\n";
  return text;
}

std::string manual_page() {
  std::string page =
      ".\\\" -*- coding: utf-8 -*-\n.TH SMCIRC 1 \"\" \"smcirc " + version() + R"(" "User Commands"
.SH NAME
smcirc \- stable models and circumscription over finite domains
.SH SYNOPSIS
.B smcirc
.I command
.RI [ options ]
.RI [ files ]
.SH DESCRIPTION
.B smcirc
reads first-order formulas, clingo programs, F2LP theories and DEC Reasoner files.
It lists their models under stable model semantics, circumscription and their relatives,
checks equivalence, and searches for counterexamples to claims.
A file named \- is standard input, and so is no file.
.SH COMMANDS
)";
  for (const auto& [command, name, question] : options::commands()) {
    page += ".SS " + name + "\n" + question + "\n" + entries_of(command, true);
    if (command == options::Command::Equiv)
      page += ".TP\n\\fB\\-e\\fR FORMULA\nA side given as text, in place of a file\n";
    if (command == options::Command::Translate) page += ".PP\n.nf\n" + roff(list_of_forms()) + "\n.fi\n";
  }
  return page + ".SH OPTIONS OF ALL COMMANDS\n" + entries_of(options::Command::Solve, false) + R"(.TP
\fB\-\-help\fR
List the command's options
.SH EXIT STATUS
0 for yes, 1 for no, 2 for bad input or a size limit, 3 for unknown, 4 for an internal error.
.SH EXAMPLES
.nf
echo 'not p \-> q.' | smcirc solve \-n 0 \-\-semantics circ
smcirc equiv \-e 'p | q' \-e '(not p \-> q) & (not q \-> p)'
smcirc verify supportedness \-\-search 1000
.fi
.SH FILES
Under the installation's prefix, the manual is in
.IR share/doc/smcirc ,
and the examples and copies of the bundled theories are in
.IR share/smcirc .
)";
}

}  // namespace smcirc::cli
