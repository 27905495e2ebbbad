// Pools: `p(1;2)` stands for `p(1)` and `p(2)`.
#pragma once

#include <span>

#include "language/logic/run.hpp"
#include "language/read/native/phrase.hpp"

namespace smcirc {

/// Calls back once for each way to pick from the pools, each of which then holds only its pick.
void for_each_pick(std::span<Pool* const> pools, const Location& where, Run& run, FunctionRef<void()> visit);

/// One copy for each way to pick from the pools. A pool under a quantifier, in a set element or in a
/// conditional literal multiplies only that part.
Phrases unpooled(Phrase whole, const Location& where, Run& run);
std::vector<phrase::Element> unpooled(phrase::Element whole, const Location& where, Run& run);

}  // namespace smcirc
