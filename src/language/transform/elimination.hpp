// F2LP's two steps: quantifier elimination, and quantifier-free formulas to rules.
#pragma once

#include <optional>

#include "language/logic/formula.hpp"

namespace smcirc {

/// Definition 1 of the F2LP paper. The first result stands for `f`, and the others define the new predicates,
/// which join `added`. With `in_context`, those definitions repeat the atoms that guard the statement; that
/// changes no model, and keeps their variables restricted.
Formulas eliminate_quantifiers(const Formula& f, bool in_context, FreshPredicates& fresh, Predicates& added);

/// Strongly equivalent rules, by the rewriting of Cabalar, Pearce and Valverde. Set atoms and choices are
/// opaque. None when there would be more than `most`, or a set atom would have to stand in a head.
std::optional<Formulas> rules_for(const Formula& quantifier_free, std::size_t most);

}  // namespace smcirc
