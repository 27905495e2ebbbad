// The atoms that `--model` and `--why` name, read and checked.
#pragma once

#include "tasks/explain/subject.hpp"

namespace smcirc {

struct Asked {
  /// The theory keeps the options' texts, and gets the constants of `why`. Throws `InputError`.
  Asked(const ExplainOptions& options, Theory& theory, Run& run);

  /// Fails if `why` speaks of a fluent or an event that the theory does not declare. Warns of such a time.
  void check_sorts(const Subject& subject) const;

  std::optional<Symbols> listed;
  std::optional<Symbol> why;
  bool is_negated = false;
};

}  // namespace smcirc
