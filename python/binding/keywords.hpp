// Keyword arguments, checked and turned into the library's options.
#pragma once

#include <pybind11/stl.h>

#include <limits>

#include "job.hpp"
#include "smcirc/smcirc.hpp"

namespace smcirc::python {

[[noreturn]] void misuse(const std::string& message);

/// A file's name, and its bytes unless it is to be read.
using LazySource = std::pair<std::string, std::optional<std::string>>;
using LazySources = std::vector<LazySource>;

/// Reads the files, which may block, so it is for the library's thread.
Source loaded(const LazySource& source, const Limits& limits);
Input with_sources(Input input, const LazySources& sources);

/// Each function leaves the target as it is when the keyword is missing or None. A value of the wrong type is
/// a `TypeError`, and another bad one an `InputError`.
class Keywords {
 public:
  explicit Keywords(py::dict values) : values_(std::move(values)) {}

  [[nodiscard]] bool has(const char* name) const {
    return values_.contains(name) && !values_[name].is_none();
  }

  template <class Target>
  void read(const char* name, Target& target) const {
    if (!has(name)) return;
    try {
      target = values_[name].cast<Target>();
    } catch (const py::cast_error&) {
      throw py::type_error(name + std::string(" cannot be ") + shown(name));
    }
  }

  template <class Number>
  void count(const char* name, Number& target, std::uint64_t least = 0,
             std::uint64_t most = std::numeric_limits<std::int64_t>::max()) const {
    if (has(name)) target = static_cast<Number>(whole_number(name, least, most));
  }

  template <class Value, class Target>
  void choose(const char* name, Target& target,
              const std::vector<std::pair<std::string, Value>>& choices) const {
    if (!has(name)) return;
    std::string word;
    read(name, word);
    std::string words;
    for (const auto& [known, value] : choices) {
      if (known == word) {
        target = value;
        return;
      }
      words += (words.empty() ? "" : ", ") + known;
    }
    misuse(name + (" is one of " + words + ", and not ") + shown(name));
  }

  /// Without sources.
  [[nodiscard]] Input input() const;
  [[nodiscard]] JobSettings job_settings() const;
  [[nodiscard]] SolveOptions solve_options() const;
  [[nodiscard]] CompareOptions compare_options() const;
  /// Without the guide and the outline.
  [[nodiscard]] EquivalenceOptions equivalence_options() const;
  [[nodiscard]] VerifyOptions verify_options() const;
  [[nodiscard]] ExplainOptions explain_options() const;

 private:
  [[nodiscard]] std::string shown(const char* name) const { return py::repr(values_[name]); }
  [[nodiscard]] std::uint64_t whole_number(const char* name, std::uint64_t least, std::uint64_t most) const;
  void set_as_in_clingo(const char* name, const std::string& option, SolveOptions& options) const;
  [[nodiscard]] Limits limits() const;
  [[nodiscard]] Engine engine() const;
  [[nodiscard]] std::optional<Horizon> horizon() const;

  py::dict values_;
};

}  // namespace smcirc::python
