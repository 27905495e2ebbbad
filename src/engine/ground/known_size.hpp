#pragma once

#include "engine/ground/compiled.hpp"

namespace smcirc {

/// How many distinct values the terms take in the instances of a scope, where that is plain without a join:
/// it is a product of intervals and whole tables. Otherwise 0. The count stops soon after `most`.
std::size_t known_size(Compiled& scope, const Patterns& terms, std::size_t most);

}  // namespace smcirc
