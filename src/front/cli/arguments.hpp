// The command line, as plain data.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "smcirc/smcirc.hpp"

namespace smcirc::cli {

enum class Command { Solve, Query, Compare, Equiv, Verify, Analyze, Translate, Explain };

enum ExitStatus : int { Yes = 0, No = 1, BadInput = 2, Undecided = 3, InternalError = 4 };

enum class Format {
  Text,
  Json,
  Clingo,       ///< `--outf=0`
  Competition,  ///< `--outf=1`
  Nothing       ///< `--outf=3`
};

struct Arguments {
  Command command = Command::Solve;
  std::vector<std::string> files;
  Input input;  ///< Without its sources.
  Format format = Format::Text;
  bool overridden_outf = false;  ///< `--format` says otherwise.
  double time_limit = 0;
  Backend backend = Backend::Auto;
  std::set<std::string> silenced;

  SolveOptions solve;
  int quiet = 0;       ///< 1 prints only the last model or the optimal ones, and 2 none.
  bool terse = false;  ///< `-V0`: atoms and the result only.
  bool statistics = false;
  bool trace = false;
  bool timeline_text = true;  ///< Print a model that has a timeline as one.
  std::string timeline_svg;
  std::optional<std::vector<std::string>> fluents;  ///< Those that timelines show.
  std::optional<std::vector<std::string>> events;
  bool fold = true;
  std::string goal;
  std::vector<Semantics> among;
  std::vector<Policy> policies;
  std::string svg;

  EquivalenceOptions equivalence;
  std::vector<std::pair<bool, std::string>>
      sides;  ///< Whether it is a formula given by -e, and its text or file.
  std::string guide;
  std::string outline;
  std::string obligations;  ///< A folder.
  std::vector<std::string> instances;

  VerifyOptions verify;
  std::string claim;
  bool list_claims = false;
  bool search = false;
  bool bounded = false;  ///< `--atoms` or `--rules` is given.

  bool graph = false;
  std::string form;
  ExplainOptions explain;

  std::set<std::string> given;      ///< The options on the command line, by their long names.
  std::vector<std::string> tuning;  ///< Those that only tune clingo's search.
};

/// What to print and return instead of running a command, as for `--help`.
struct EarlyExit {
  std::string output;
  std::string error;
  ExitStatus status = Yes;
};

std::variant<Arguments, EarlyExit> parse_arguments(int argc, const char* const* argv);

}  // namespace smcirc::cli
