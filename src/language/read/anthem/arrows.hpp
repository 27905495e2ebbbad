// `<-` is an arrow in `p <- q`, and two signs in `T<-5`. anthem reads a comparison wherever it can.
#pragma once

#include "language/read/native/term_parser.hpp"

namespace smcirc {

/// Whether it is written like `N$` or `n$i`.
bool has_sort_suffix(const Cursor& in, const Token& token);

/// Whether the `<-` at that index is `<` and `-`. Warns where it could be either.
bool is_less_than_negative(const TermParser& terms, std::size_t index);

}  // namespace smcirc
