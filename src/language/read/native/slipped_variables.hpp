#pragma once

#include "language/logic/symbol.hpp"
#include "language/read/native/cursor.hpp"

namespace smcirc {

/// By the indexes of its tokens.
struct WrittenQuantifier {
  std::size_t begin = 0;
  std::size_t body = 0;
  std::size_t end = 0;
  std::vector<Name> variables;
};

/// Warns of the last X in `?[X]: p(X) & q(X)`. The formula runs from `start` to the cursor.
void warn_of_slipped_variables(const Cursor& in, std::size_t start,
                               const std::vector<WrittenQuantifier>& quantifiers);

}  // namespace smcirc
