// The proof for all universes: Z3's first-order reasoning on the two-world encoding.
#pragma once

#include "equivalence/strong.hpp"
#include "z3/first_order.hpp"

namespace smcirc {

/// `Unsatisfiable` is a proof of strong equivalence. `Satisfiable` means that the sides really differ on some
/// universe, which contains all integers if they do arithmetic.
FirstOrderAnswer find_first_order_difference(const StrongPair& pair, std::chrono::milliseconds patience,
                                             Run& run);

}  // namespace smcirc
