// `#domain`: a variable of that name ranges over its atom wherever it is bound or free.
#pragma once

#include <map>

#include "language/logic/formula.hpp"

namespace smcirc {

/// The declared atoms, by each of their variables.
using Domains = std::multimap<Name, Formula>;

/// The conjunction of the atoms of these variables.
Formula domains_of(const Names& variables, const Domains& domains);

/// Guards each scope of the formula.
void guard_scopes(Formula& f, const Domains& domains);
/// Guards each scope of the formula, and the formula itself for its free variables.
void add_domains(Formula& f, const Domains& domains);

}  // namespace smcirc
