// What the caller adds to both sides: the files of `--instance`, and the constants of `-c`.
#pragma once

#include "logic/run.hpp"
#include "logic/theory.hpp"

namespace smcirc {

struct SharedInstance {
  SharedInstance() = default;
  /// The instance is the sources that end both lists, apart from the first of each.
  SharedInstance(const Input& left, const Input& right, Run& run);

  std::vector<std::string> sources;  ///< Their names.
  std::set<std::string> files;       ///< Those, and the files that they include.
  Names constants;                   ///< Those that it gives a value.

  [[nodiscard]] bool has(const Location& where) const {
    return where.file != nullptr && files.contains(where.file->name);
  }
  /// The predicates that its statements in that side can derive.
  [[nodiscard]] Predicates defined_in(const Theory& side) const;
};

}  // namespace smcirc
