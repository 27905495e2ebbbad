// Theory to theory. Each throws `InputError` at a statement to which it does not apply. New predicates are
// intensional and are not shown.
#pragma once

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"

namespace smcirc {

/// The FOL-representation of the RASPL-1 paper, or the modified one.
Theory fol_theory(Theory theory, bool modified);
Theory prenex_theory(Theory theory, const Run& run);

/// One SM block with every predicate intensional, and Choice(p) for those that were not. From a description
/// in form (2) of the F2LP paper, this makes its form (3).
Theory with_choice_formulas(Theory theory);

/// Definition 1 of the F2LP paper, whether or not the condition of its Proposition 1 holds.
Theory without_quantifiers(Theory theory, const Run& run);

/// Appends the atoms that restrict the variables which only aggregate expressions restricted.
Theory dlv_safe_theory(Theory theory);
/// Also semi-positive: each negative literal inside an aggregate expression becomes an auxiliary atom.
Theory dlv_theory(Theory theory);

/// Each unstratified `not p` becomes a chosen atom `out_p`, with constraints that tie the two.
Theory sci_theory(Theory theory);

/// Clark's completion, as a classical theory. A disjunctive rule supports an atom where no other head atom
/// holds. The rules for `#edge` stay, in a block of their own.
Theory completion_of(Theory theory);
/// A rule for each atom of a disjunctive head, with the other atoms negated in its body.
Theory shifted_theory(Theory theory, const Run& run);

/// The only block, which must be under SM; `what` names the translation for the error.
Block& stable_block(Theory& theory, const std::string& what);
/// Fails when writing out each `<->` of the statement would pass the size limit.
void check_expansion(const Statement& statement, const Run& run);

}  // namespace smcirc
