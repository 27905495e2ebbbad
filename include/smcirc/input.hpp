// A theory as the user gives it: texts, and how to read them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace smcirc {

/// The bytes of one file. The name appears in diagnostics, and `#include` looks beside it.
struct Source {
  std::string name;
  std::string text;
};

enum class Semantics { Sm, Circ, Classical, Flp, Syrjanen, Alog, Slog, Sci };
enum class Dialect { Guess, Clingo, Lparse, Dec };
/// What `-` before an atom means in a formula.
enum class Minus { Guess, Strong, Default };
/// How to read bytes that carry no byte-order mark. `Guess` falls back on Windows-1252, with a warning.
enum class Encoding { Guess, Utf8, Windows1252 };

const std::vector<Semantics>& all_semantics();
/// The name that `--semantics` and `#semantics` take.
std::string to_string(Semantics semantics);
std::optional<Semantics> semantics_named(std::string_view name);

/// Passing one of these throws `LimitError`. The defaults fit a stack of 8 MB; a caller who raises
/// `nesting` or `term_depth` provides 8 kB more for each further level.
struct Limits {
  std::size_t file_size = 200'000'000;  ///< Bytes in one file.
  std::size_t nesting = 1000;           ///< Depth of a written formula or term.
  std::size_t term_depth = 1000;        ///< Depth of a term that rules build.
  std::size_t include_depth = 100;
  std::size_t ground_size = 20'000'000;  ///< Atoms, literals and connectives after grounding.
};

/// The most that each limit may be raised to.
constexpr Limits largest_limits{1'400'000'000, 200'000, 200'000, 10'000, 500'000'000};

/// Bytes of stack that are ample for any call within these limits.
std::size_t stack_size_for(const Limits& limits);

struct Input {
  std::vector<Source> sources;
  std::optional<Semantics> semantics;  ///< Default: what `#semantics` says, or else `Sm`.

  // These hold text as it is written on the command line.
  std::optional<std::string> intensional;  ///< `p/1,q/0`
  std::optional<std::string> minimize;     ///< `p/1,q/1>r/2`
  std::optional<std::string> vary;         ///< `z/1`
  std::optional<std::string> show;         ///< `p/1,q/2`; replaces the input's `#show` lines.
  std::vector<std::string> universe;       ///< `a,b,1..5`
  std::vector<std::string> constants;      ///< `n=3`

  Dialect dialect = Dialect::Guess;
  Minus minus = Minus::Guess;
  Encoding encoding = Encoding::Guess;
  Limits limits;
  std::vector<std::string> search_path;  ///< Further folders in which `#include` and `load` look.
};

/// Reads a file whole. Throws `InputError` when it cannot be read or is too large.
Source read_file(const std::string& path, const Limits& limits = {});

}  // namespace smcirc
