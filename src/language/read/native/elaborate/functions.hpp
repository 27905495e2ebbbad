// `#function`: a symbol whose values are part of the model. It is replaced by its graph, the predicate that
// holds of its arguments and its value, with the constraint that there is exactly one value.
#pragma once

#include "language/read/native/syntax.hpp"

namespace smcirc {

inline Predicate graph_of(const Predicate& symbol) { return {symbol.name.graph(), symbol.arity + 1}; }

/// Whether one of the functions is applied in the term.
bool applies_function(const Term& term, const DeclaredFunctions& functions);

/// In a statement. With `as_rule`, and wherever the statement is a rule, the graphs join its body.
void replace_functions(Formula& statement, const DeclaredFunctions& functions, bool as_rule = false);

/// That the graph gives one value for all arguments in its sorts.
Formula one_value(const Predicate& graph, const DeclaredFunctions& functions);

}  // namespace smcirc
