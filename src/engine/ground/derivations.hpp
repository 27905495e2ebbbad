// The rules by which atoms become possible. An atom that their least fixpoint lacks is false in every model.
#pragma once

#include "engine/ground/prepared.hpp"

namespace smcirc {

/// `head` can be true wherever all `conditions` can. If `definite`, it is true wherever they all are.
struct Derivation {
  Formula head;
  Formulas conditions;
  bool definite = false;
  /// Where the head is a guard, in the sense of mentions.cpp: the variables whose values go if it is left
  /// out, and the other guards that give them values.
  Names guarded;
  Formulas other_guards;
  bool is_tentative = false;  ///< Likewise.
  Formulas dropped;           ///< The conditions that a tentative one does without.
};

/// Predicates that only derivations need.
struct AuxiliaryPredicates {
  Name next(std::size_t arity) {
    made.push_back({Name("$auxiliary " + std::to_string(made.size())), arity});
    return made.back().name;
  }

  std::vector<Predicate> made;
};

/// Which occurrences of an atom can make it true.
enum class Occurrences : std::uint8_t {
  StrictlyPositive,  ///< Under SM and its kin.
  Positive,          ///< Under circumscription: `not p -> q` has the minimal model {p}.
  All                ///< It needs no rule.
};

struct DerivationRequest {
  const Predicates& targets;
  const Predicates& changeable;  ///< The targets, and whatever else the block minimizes or varies.
  Occurrences occurrences;
  /// Whether the predicates of a set can depend on the predicate that it introduces.
  FunctionRef<bool(const Formula& introduction)> is_circular;
};

/// Adds the derivations of the targets that a statement in normal form gives. Returns whether they say all
/// that the statement does, provided that they decide their heads. They still need `make_safe`.
bool add_derivations(const Formula& statement, const DerivationRequest& request,
                     std::vector<Derivation>& derivations);

/// Derivations that are not definite, one for each case of the small disjunctions among the conditions.
std::vector<Derivation> cases_of(const Formula& head, const Formulas& conditions);

Names restricted_by(const Formulas& conditions);

/// Drops conditions whose variables nothing binds, and lets such variables of the head range over the
/// universe. Returns whether the head had one.
bool make_safe(Derivation& derivation);

/// Whether the variable is an argument of the atom, or within one under function symbols only.
bool stands_plainly(Name variable, const Formula& atom);

/// Whether the atom alone determines the variable: it stands plainly, or as in `p(X+1)`.
bool gives_value(Name variable, const Formula& atom);

/// The condition that the variable is a member of the universe, or has a value that one of the atoms gives
/// it. It may be of a new predicate, whose derivations are added.
Formula domain_of(Name variable, const Formulas& atoms, AuxiliaryPredicates& auxiliaries,
                  std::vector<Derivation>& derivations);

/// Whether it has a term with arguments or an aggregate, without which no term is built.
bool has_compound_terms(const Formula& f);

/// The condition under which an atom lies in one of the ranges.
Formula within(const Formula& atom, const std::vector<Range>& ranges, FreshVariables& fresh);

}  // namespace smcirc
