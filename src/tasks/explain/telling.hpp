// What is asked, and the words of the answer. Each part has a file.
#pragma once

#include <string>

#include "language/read/options.hpp"
#include "smcirc/input.hpp"
#include "tasks/explain/event_clash.hpp"
#include "tasks/explain/subject.hpp"

namespace smcirc {

// The atoms that `--model` and `--why` name, read and checked.

struct Asked {
  /// The theory keeps the options' texts, and gets the constants of `why`. Throws `InputError`.
  Asked(const ExplainOptions& options, Theory& theory, Run& run);

  /// Fails if `why` speaks of a fluent or an event that the theory does not declare. Warns of such a time.
  void check_sorts(const Subject& subject) const;

  std::optional<Symbols> listed;
  std::optional<Symbol> why;
  bool is_negated = false;
};

// Reasons in words. Nothing here looks at a model, so a story says no more than its reasons do.
std::vector<StoryLine> story_of(const Reason& reason, const Theory& theory, Rivals rivals);
std::vector<StoryLine> story_of(const EventClash& clash, const Theory& theory);

// Whether an event calculus theory without models would have one with a longer horizon.
/// A sentence that names such a horizon, for which a model has been found. It is empty if a brief search
/// finds none. The theory is what the input was read as.
std::string want_of_time(const Input& input, const ReadOptions& reading, const Theory& theory, Run& run);

}  // namespace smcirc
