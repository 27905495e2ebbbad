#pragma once

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"

namespace smcirc {

/// Warns of unsafe variables, undefined predicates, names with two arities, choices under FLP, and an empty
/// universe. A context may add constants, and define the predicates `from_context`, if there is one.
void warn_of_slips(const Theory& theory, Run& run,
                   const std::optional<Predicates>& from_context = std::nullopt);

/// Warns of arithmetic on a name, which has no value in any instance. Grounding does that as it goes, but a
/// proof grounds nothing. The placeholders will be given values.
void warn_of_terms_without_value(const Theory& theory, const std::set<Symbol>& placeholders, Run& run);

}  // namespace smcirc
