// A DEC domain description as its files declare it.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "language/logic/term.hpp"
#include "language/read/dec/expression.hpp"
#include "language/read/files.hpp"

namespace smcirc::dec {

struct Sort {
  std::string parent;
  bool reified = false;
  std::optional<std::pair<std::int64_t, std::int64_t>> range;
  std::set<Symbol> constants;
  Location where;
};

/// `sort Name(arguments)`: a fluent, an event, a predicate, a function, or a term of another reified sort.
struct Constructor {
  std::string sort;
  std::vector<std::string> arguments;
  std::string result;  ///< Of a function.
  Location where;
};

struct Sentence {
  std::string label;
  Expression formula;
  Location where;
};

struct Completion {
  std::string label;  ///< Empty: all formulas.
  Word predicate;
};

struct Exclusion {
  Words symbols;
  bool exhaustive = false;  ///< `xor` and not just `mutex`.
  Location where;
};

struct Description {
  std::map<std::string, Sort> sorts;
  std::map<std::string, std::vector<std::string>> constants;  ///< The sorts of each.
  std::map<std::string, Constructor> constructors;
  std::vector<Sentence> sentences;
  std::vector<Completion> completions;
  std::vector<Exclusion> exclusions;
  Words noninertial;
  std::set<std::string> manual_release;
  std::set<std::string> ignored;
  std::map<std::string, std::string> options;
  std::vector<FilePointer> files;

  [[nodiscard]] bool has_option(const std::string& name, const std::string& value) const {
    return options.contains(name) && options.at(name) == value;
  }
  [[nodiscard]] bool is_subsort(const std::string& sort, const std::string& of) const;
};

/// Reads the files and all that they load. Throws all errors at once.
Description load_description(const std::vector<FilePointer>& files, const Input& input, Run& run);

/// Runs a step, and on an error in the input notes it and goes on, so that one run reports several.
void collecting(std::vector<Diagnostic>& errors, const std::function<void()>& step);

}  // namespace smcirc::dec
