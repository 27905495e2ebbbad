// The reference engine's own ground formulas: plain trees, never simplified, with their classical values.
// Nothing in this folder uses the grounder, the semantics or the search of the other engines.
#pragma once

#include <vector>

#include "language/logic/formula.hpp"
#include "language/logic/run.hpp"

namespace smcirc::reference {

/// Like `Formula`, with numbered atoms and no first-order quantifiers. The matrix of a second-order
/// formula is a conjunction, negated for ∀, and each element of a binding has the number of its atom.
struct Proposition : Tree<Proposition, Symbol> {
  std::size_t atom = 0;
  Run* run = nullptr;  ///< Of a second-order formula, whose value takes a search.

  /// Of a `SetIntroduction`: the atoms of its predicate.
  [[nodiscard]] std::span<const Proposition> introduced() const {
    return std::span(when(is(Connective::SetIntroduction), parts)).subspan(1);
  }
};

using Propositions = std::vector<Proposition>;
using Interpretation = std::vector<char>;
using AtomList = std::vector<std::size_t>;

Proposition constant(bool value);
Proposition connect(Connective kind, Propositions parts);
Proposition negated(Proposition p);
Proposition atomic(std::size_t atom);

bool satisfies(const Interpretation& model, const Proposition& p);
bool satisfies_all(const Interpretation& model, const Propositions& all);
/// With the i-th set of the atom read in the i-th interpretation.
bool set_atom_holds(const Proposition& set_atom, const Interpretation& first, const Interpretation& second);
/// The undefined symbol where the function has no value.
Symbol aggregate_value(Aggregation function, const std::vector<Symbols>& tuples);
void collect_atoms(const Proposition& p, bool through_negation, AtomList& atoms);

struct Rule {
  Propositions body;
  Propositions head;
};

/// Of statements that have the shape of rules. A negated head goes to the body.
std::vector<Rule> rules_of(const Propositions& statements);
Proposition as_implication(const Rule& rule);

/// Tries all values of `atoms`, keeping the rest of `model`, and visits those that satisfy the statements.
/// Stops and returns false when the visitor does.
bool for_each_model(const Propositions& statements, const AtomList& atoms, Interpretation model, Run& run,
                    FunctionRef<bool(const Interpretation&)> visit);

/// Whether the statements have a model with a proper subset of the `minimized` atoms of `model`, any values
/// of the `varied` ones, and the same values of all others.
bool has_smaller_model(const Propositions& statements, const Interpretation& model, const AtomList& minimized,
                       const AtomList& varied, Run& run);

}  // namespace smcirc::reference
