// Two sides with nothing added: solve both, and compare the models.
#pragma once

#include "tasks/equiv/counterexample/strong.hpp"

namespace smcirc {

/// Each side has its own universe. It takes a time that grows with the number of models, and not with what
/// the sides keep private. With `only_of`, it looks only for a model of that side.
BoundedAnswer compare_by_solving(const Sides& sides, const Predicates& compared, unsigned threads, Run& run,
                                 std::optional<std::size_t> only_of = std::nullopt);

}  // namespace smcirc
