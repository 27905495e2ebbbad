// Each semantics by its paper's own definition. Every function takes a classical model of the statements.
#pragma once

#include "reference/instance.hpp"

namespace smcirc::reference {

/// Ferraris's reduct: each maximal subformula that the model falsifies becomes ⊥.
Proposition reduct(const Proposition& p, const Interpretation& model);
/// A minimal model of its reduct.
bool is_stable(const Propositions& statements, const AtomList& intensional, const Interpretation& model,
               Run& run);

/// No model with the same fixed atoms is smaller in the lexicographic order of the priorities.
bool is_circumscribed(const InstanceBlock& block, const Interpretation& model, Run& run);

/// By trying all values of the bound atoms, or by the definitions above. The model need not satisfy anything.
bool second_order_holds(const Proposition& p, const Interpretation& model);

/// The rules whose bodies the model satisfies, unchanged.
Propositions flp_reduct(const Propositions& statements, const Interpretation& model);

bool is_syrjanen_answer_set(const InstanceBlock& block, const Interpretation& model, Run& run);

/// Definition 1 of the Alog paper, after Definition 3. It has no set atoms.
Propositions alog_reduct(const Propositions& statements, const Interpretation& model);
/// An answer set of one of the set reducts of Definition 5.
bool is_slog_plus_answer_set(const InstanceBlock& block, const Interpretation& model, Run& run);
/// The older Slog, without disjunction: the least fixpoint under conditional satisfaction.
bool is_slog_answer_set(const InstanceBlock& block, const Interpretation& model, Run& run);

/// S = StM(P^S). `stratum_of` numbers each atom's predicate so that negation only looks down.
bool is_sci_stable(const InstanceBlock& block, const Interpretation& model,
                   const std::vector<std::size_t>& stratum_of);

/// The least set that has the atoms of `model` that are not intensional and is closed under the rules, all of
/// which have one head atom. `holds` decides a part of a body on the set so far.
Interpretation least_fixpoint(const std::vector<Rule>& rules, Interpretation model,
                              const AtomList& intensional,
                              FunctionRef<bool(const Proposition&, const Interpretation&)> holds);

}  // namespace smcirc::reference
