// The passes that complete a theory once its statements are formulas. Each has a file.
#pragma once

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"
#include "language/read/native/elaborate/elaborate.hpp"
#include "language/read/native/syntax.hpp"

namespace smcirc {

// clingo's `#program` parts, and its incremental mode.

/// Calls back once for each stage that grounds the part, with `elaborator.step` set. That is once for the
/// base part and, without the incremental mode, never for any other.
void for_each_stage(Part part, const Theory& theory, Elaborator& elaborator, FunctionRef<void(Stage)> visit);

/// Reads `imin`, `imax` and `istop`, and declares `query(step)`. Says which parts nothing grounds.
void apply_incremental_mode(Theory& theory, const Syntax& syntax, Stage step, Elaborator& elaborator,
                            Run& run);

inline Predicate graph_of(const Predicate& symbol) { return {symbol.name.graph(), symbol.arity + 1}; }

/// Whether one of the functions is applied in the term.
bool applies_function(const Term& term, const DeclaredFunctions& functions);

/// In a statement. With `as_rule`, and wherever the statement is a rule, the graphs join its body.
void replace_functions(Formula& statement, const DeclaredFunctions& functions, bool as_rule = false);

/// That the graph gives one value for all arguments in its sorts.
Formula one_value(const Predicate& graph, const DeclaredFunctions& functions);

// clingo's `#edge`: the edges of a model form no cycle.
/// Adds rules for that over new, hidden predicates. The blocks must have their roles already.
void require_acyclic(Theory& theory, const std::vector<Output>& edges);

/// Those that the user gave a role by name.
struct ListedPredicates {
  Predicates intensional;
  Predicates circumscribed;  ///< Minimized or varied.
};

/// Closes the predicates that the closed ones depend on, and moves their rules from the blocks to the
/// definitions. Fails unless those rules are stratified. A listed predicate is not closed in this way: a rule
/// that would derive a closed atom from it is a constraint.
void separate_definitions(Theory& theory, const ListedPredicates& listed, Run& run);

// Which predicates each block minimizes and varies, from the directives and the options.

/// What `--intensional`, `--minimize` and `--vary` say.
struct RoleOptions {
  std::optional<std::vector<PredicateNames>> priorities;
  std::optional<PredicateNames> varied;
  bool needs_circ = false;
};

/// The predicates of the signature that the names stand for. An unknown one is an error if `strict`, and is
/// otherwise taken as written.
Predicates resolve(const PredicateNames& names, const Predicates& signature, bool strict);

/// Sets the semantics and the predicates of every block. The blocks of `theory` are those of `syntax`.
/// If `strict`, the options may name only predicates that the theory has.
void assign_roles(Theory& theory, const Syntax& syntax, Semantics semantics, const RoleOptions& options,
                  const Predicates& extensional, bool strict, Run& run);

// The last step in reading second-order formulas, once sorts and closed predicates are known.

/// Gives each binder predicates of its own, and each predicate of an operator the range of its original.
/// Fails where a quantifier or an operator stands within `#sm` and mentions a predicate of it.
void settle_binders(Theory& theory, const DeclaredFunctions& functions);

/// An operator that is a conjunct of a classical statement becomes a block, which is solved faster and builds
/// terms as any block does.
void turn_operators_into_blocks(Theory& theory);

}  // namespace smcirc
