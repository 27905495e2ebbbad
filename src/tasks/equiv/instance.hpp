// What the caller adds to both sides: the files of `--instance`, and the constants of `-c`.
#pragma once

#include "tasks/equiv/sides.hpp"

namespace smcirc {

struct SharedInstance {
  /// The instance is the sources that end both lists, apart from the first of each.
  explicit SharedInstance(const Sides& sides);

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
