// The options of the commands, for those who write a front end. The program's command line, its completion
// and manual page, and Python's keywords all follow from this table. smcirc.hpp does not include it.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "smcirc/smcirc.hpp"

namespace smcirc::options {

enum class Command { Solve, Query, Compare, Equiv, Verify, Analyze, Translate, Explain, Parse };

struct CommandName {
  Command command;
  std::string name;
  std::string question;
};

/// Those of the program, which has no `Parse`.
const std::vector<CommandName>& commands();

enum class Format {
  Text,
  Json,
  Clingo,       ///< `--outf=0`
  Competition,  ///< `--outf=1`
  Nothing       ///< `--outf=3`
};

/// A command with all that its options say.
struct Request {
  Command command = Command::Solve;
  std::vector<std::string> files;
  Input input;  ///< Without its sources.
  double time_limit = 0;
  Backend backend = Backend::Auto;

  Format format = Format::Text;
  std::optional<Format> outf;
  std::set<std::string> silenced;  ///< Names of warnings.
  int quiet = 0;                   ///< 1 prints only the last model or the optimal ones, and 2 none.
  unsigned verbosity = 1;
  bool statistics = false;
  bool trace = false;
  std::string timeline_svg;
  std::optional<std::vector<std::string>> fluents;  ///< Those that timelines show.
  std::optional<std::vector<std::string>> events;
  bool no_fold = false;

  SolveOptions solve;
  std::string goal;
  CompareOptions compare;
  std::string svg;

  EquivalenceOptions equivalence;
  std::string guide;
  std::string outline;
  std::string obligations;  ///< A folder.
  std::vector<std::string> instances;

  VerifyOptions verify;
  bool list_claims = false;
  bool graph = false;
  std::string form;
  ExplainOptions explain;

  std::map<std::string, std::string> given;  ///< The last value of each option that was set, by its name.
  std::vector<std::string> tuning;           ///< What only tunes clingo's search.

  [[nodiscard]] bool has(const std::string& option) const { return given.contains(option); }
  /// Whether `verify` is to sample theories, and whether to decide within bounds.
  [[nodiscard]] bool searches() const { return has("search"); }
  [[nodiscard]] bool is_bounded() const { return has("atoms") || has("rules"); }
};

struct Option {
  enum class Kind { Flag, Count, Seconds, Text, List };

  std::string name;  ///< As in `max-ground-size`.
  Kind kind = Kind::Text;
  std::string placeholder;  ///< For its value, in help.
  std::string help;
  std::function<void(const std::string&)> assign;
  std::string usual;                 ///< The default, where it can be written as a value.
  std::vector<std::string> choices;  ///< A flag that has some may take one after `=`.
  std::string implied;               ///< What such a flag means alone.
  std::vector<std::string> aliases;  ///< As in `-t`. One after `!` sets a flag to false.
  std::string keyword;               ///< In Python; empty if it has none.
  std::string group;
  bool is_required = false;
  /// When it has no effect, and the end of a sentence that says so.
  std::vector<std::pair<std::function<bool()>, std::string>> idle;
};

/// The options of a request's command, bound to that request.
class Table {
 public:
  explicit Table(Request& request);

  [[nodiscard]] const std::vector<Option>& rows() const { return rows_; }
  /// A flag takes `true` or `false`, and a list one item at a time. Throws `InputError`.
  void set(const Option& option, const std::string& value) const;
  /// After the last `set`: settles what options imply for one another. Throws `InputError`.
  void finish() const;
  /// A warning for each option that has no effect.
  [[nodiscard]] std::vector<Diagnostic> idle_options(bool even_at_default) const;

 private:
  Request& request_;
  std::vector<Option> rows_;
};

/// From now on, the messages of this thread's calls have `mode="ordinary"` for `--mode ordinary`, as in
/// Python.
void spell_options_as_keywords();

}  // namespace smcirc::options
