// What a caller asks of a reader, besides the input.
#pragma once

#include <optional>
#include <string>

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"

namespace smcirc {

struct ReadOptions {
  std::optional<std::string> goal;
  std::string goal_name = spelled("<--goal>");  ///< What errors in the goal call its file.
  /// The value of a constant, or the upper end of a DEC file's range. An empty name is a DEC file's `time`.
  std::optional<std::pair<std::string, std::int64_t>> horizon;
  /// Predicates that options may name although this input does not use them.
  Predicates also_declared;
  /// Options may name any predicate, known or not.
  bool any_predicate = false;
  /// The last step of an incremental program. Without one, such a program is an error.
  std::optional<Stage> step;
  /// Constants that become a `placeholder_term`, whatever value the input gives them.
  std::set<Name> placeholders;
  bool heuristics = false;     ///< Fill in `Theory::heuristics`.
  bool is_extensible = false;  ///< Its user may add facts to it, such as timepoints.

  /// So may a theory that is read beside another, or with placeholders.
  [[nodiscard]] bool may_get_more_facts() const {
    return is_extensible || any_predicate || !also_declared.empty() || !placeholders.empty();
  }
};

}  // namespace smcirc
