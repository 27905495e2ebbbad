// The steps of a proof, in the order of their use. Each has a file, whose head says why it is sound.
#pragma once

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"
#include "tasks/equiv/conditions.hpp"
#include "tasks/equiv/steps/pair.hpp"
#include "tasks/equiv/steps/program.hpp"
#include "tasks/equiv/strong_pair.hpp"

namespace smcirc {

// Step: a theory becomes a program of sentences with the same stable models.

/// `general` are the placeholders that need not be integers. Throws `FailedCondition`.
Program as_program(const Theory& theory, const Names& general, const Conditions& conditions, Run& run);

/// A statement as a sentence that stands for it at all values of the placeholders. Throws `FailedCondition`.
Formula checked_sentence(const Statement& statement, const Names& general, const Conditions& conditions);

/// The bounds by which a variable is restricted, as in `1 <= X, X <= N`. One that is no integer leaves it no
/// value.
Terms ends_of_implied_intervals(Formula statement);

/// That the variables of a theory with placeholders range as they do when it is read with values for those.
/// Reading takes a placeholder for arithmetic, which can give a statement another shape. Throws
/// `FailedCondition`.
void require_ranged_as_with_values(const Theory& open, const Theory& filled, const Names& general,
                                   const Conditions& conditions);

/// Whether it is an integer wherever it has a value. The `general` placeholders may be other terms.
bool is_number(const Term& term, const Names& general);

// Step: the inputs become predicates that no rule defines.
/// Afterwards the inputs and the shared predicates are disjoint. The assumptions go on speaking of the added
/// facts, but of all the atoms of the `completed` inputs.
void separate_inputs(ProofPair& pair, const Predicates& completed);

// Step: whether a proof may take the input to be finite.
/// None if each finite part of an input that meets the assumptions lies in a finite part that meets them.
/// Otherwise finiteness could contradict them, for all inputs or for those that matter, and prove anything of
/// those. `general` are the placeholders that need not be integers.
std::optional<std::string> why_inputs_may_be_infinite(const Statements& assumptions, const Names& general,
                                                      const Conditions& conditions);

// Steps: the private predicates of the sides are told apart, and then some are taken to be the same.

/// Finds each side's `own` predicates, and renames the right side's until they are not the left side's. Names
/// of private predicates mean nothing to the outputs.
void name_privates_apart(ProofPair& pair);

/// Gives each of those private predicates of the right side the name of its partner on the left, and makes it
/// shared. Any choice of partners is sound: sides that agree on more than the outputs agree on the outputs.
void share(ProofPair& pair, const std::map<Predicate, Name>& partners);

// Step: private predicates are taken off the positive cycles of shared ones.
/// A program with the same stable models, in which no positive component has both own and shared predicates.
/// The side's own predicates must be determined. Throws `FailedCondition`.
Program unfolded(const ProofSide& side, const Predicates& shared, const Conditions& conditions);

// Step: a disjunction becomes a rule for each of its atoms.
/// With the same stable models. It shifts the disjunctions that have one of those predicates and no head
/// cycle.
Program shifted(const Program& program, const Predicates& predicates, const Conditions& conditions);

// The half of the completion that is no rule.

/// That `any_atom_of(predicate)` has a rule to support it. Every atom of a stable model has.
Formula support_of(const Predicate& predicate, const Program& program);

/// That each true atom of it has.
Formula only_if(const Predicate& predicate, const Program& program);

// Step: a private predicate without a partner gets its value from its own rules.

/// Afterwards, whatever the other predicates are, the side's own have exactly one value that satisfies their
/// rules and is stable for those. Throws `FailedCondition`.
void require_determined(const ProofSide& side, const Conditions& conditions);

/// Of a component of all dependencies.
bool is_determined(const ProofSide& side, const Component& component);

// Step: a model of one side, the source, gives a model of the other, the target, with the same shared atoms.

/// One direction of a pair whose own predicates are determined, and on no positive cycle with shared ones.
struct Transfer {
  const ProofPair& pair;
  const ProofSide& source;
  const ProofSide& target;
  Direction direction;

  /// What is true of each model of the source, once the target's own predicates have their values.
  [[nodiscard]] std::vector<Known> known() const;
  /// That this satisfies the target's rules, or meets its specification.
  [[nodiscard]] std::vector<Entailment> satisfaction() const;
  /// Those of the target on which it must also be stable.
  [[nodiscard]] std::vector<Component> components() const;
};

// Recursion that an integer argument shows to end, such as a time that falls from the head to the body.

struct Measure {
  std::map<Predicate, std::size_t> levels;  ///< The argument of each predicate, from 0.
  bool falls = true;                        ///< From head to body. Otherwise it rises.
  /// If this holds in a model, together with `bounds_on_integers`, then no atom of the component starts an
  /// infinite chain of positive dependencies through true bodies. The model is then stable where it is
  /// supported.
  Formula decreases;
};

/// The few that are worth a try.
std::vector<Measure> measures_for(const Program& program, const Predicates& component,
                                  const Conditions& conditions);

/// That one integer bounds the written ones and those in the inputs, which must be finite.
Formulas bounds_on_integers(const Program& program, const Predicates& inputs);

// A guess at which private predicates of the two sides play the same part. Nothing's truth rests on it.
/// For some private predicates of the right side, one of the left with the same arity, each at most once.
std::map<Predicate, Name> matching(const ProofPair& pair, Run& run);

// Step: a lemma of an outline.
/// What is enough for the lemma: itself, or its base case and its step.
std::vector<Entailment> grounds_for(const AnnotatedFormula& lemma);

// Step: strong equivalence becomes entailments about two worlds.

/// The sides are strongly equivalent if the entailments of each follow from the other and from u ≤ p.
struct InTwoWorlds {
  /// Throws `FailedCondition`.
  InTwoWorlds(const StrongPair& pair, const Conditions& conditions, Run& run);

  Formulas u_within_p;
  std::array<std::vector<Known>, 2> known;             ///< What each side says.
  std::array<std::vector<Entailment>, 2> entailments;  ///< What each says and the other does not.
  std::optional<Entailment> same_costs;                ///< It is to follow from either side.
  bool is_complete = true;                             ///< Nothing is missing from `known`.
};

}  // namespace smcirc
