// The stages of grounding, in their order. Each has a file.
#pragma once

#include <map>

#include "engine/ground/compiled.hpp"
#include "engine/ground/derivations.hpp"
#include "engine/ground/ground.hpp"
#include "engine/ground/ground_theory.hpp"
#include "engine/ground/instantiator.hpp"
#include "engine/ground/prepared.hpp"
#include "engine/ground/workspace.hpp"
#include "language/logic/run.hpp"

namespace smcirc {

// Which atoms must be derived, and so may be pruned when they cannot be.

struct Roles {
  /// For each block, the predicates that it alone minimizes and that nothing varies.
  std::vector<Predicates> derived;
  /// The others that are not closed. Every atom in their range can be true.
  Predicates open;
  Predicates rigid;  ///< The open ones that no block minimizes or varies.
};

Roles roles_of(const Prepared& prepared, const Theory& theory, bool all_open);

/// Which atoms may be waiting for an open one: those that are derived from it, or mentioned beside it.
class Dependents {
 public:
  using Shape = std::pair<Predicate, std::vector<Name>>;

  Dependents(const Prepared& prepared, const Roles& roles, const Predicates& open);
  /// Whether `f` has such an atom.
  bool may_rest_on(const Formula& f, const Formula& atom);

 private:
  [[nodiscard]] bool can_be_waiting(const Formula& atom) const;

  const Predicates& open_;
  std::map<Shape, std::set<Shape>> next_;
  std::map<Shape, std::set<Shape>> reached_;
};

struct MentionRequest {
  const Predicates& targets;
  /// An atom of these is *pending*: it may be missing only because nothing has mentioned it yet.
  const Predicates& open;
  const Predicates&
      derived;  ///< By the statement's block. They are pending where the statement concludes them.
  const Predicates& closed;
  Occurrences occurrences;
  Dependents& dependents;
};

/// Adds derivations for each such occurrence in a statement in normal form. They still need `make_safe`.
void add_mentions(const Formula& statement, const MentionRequest& request,
                  std::vector<Derivation>& derivations, AuxiliaryPredicates& auxiliaries, Run& run);

/// Holds of the `terms_for_endless_goal`.
Predicate term_of_theory();

/// Guards those variables of a goal in normal form with that predicate.
void keep_to_terms_of_theory(Formula& goal, const Names& endless);

/// The universe, and the arguments of the atoms that can be true without the goal, with their subterms. None
/// if the goal can do without that guard, as its instances soon end.
std::optional<std::set<Symbol>> terms_for_endless_goal(const Theory& theory, GroundOptions options,
                                                       const Run& run);

/// How many distinct values the terms take in the instances of a scope, where that is plain without a join:
/// it is a product of intervals and whole tables. Otherwise 0. The count stops soon after `most`.
std::size_t known_size(Compiled& scope, const Patterns& terms, std::size_t most);

// Fills the tables: the least fixpoint of the derivations, component by component, semi-naively.

struct DerivationTask {
  Derivation derivation;
  Location where;
  bool under_alog = false;
  bool is_closed = false;
  /// Set when an instance leaves its head undecided, so that the statement is still needed.
  bool* undecided = nullptr;
};

void derive_atoms(std::vector<DerivationTask> tasks, Workspace& workspace, Instantiator& instantiator);

/// A table that will have each atom of a predicate that a statement would mention without its limit.
struct LimitedGuard {
  Predicate predicate;
  Predicate wanted;
  Location where;
};

/// Adds the conditions for that, and tasks for the auxiliary predicates that hold the firm atoms.
std::vector<LimitedGuard> limit_guard_cycles(std::vector<DerivationTask>& tasks,
                                             AuxiliaryPredicates& auxiliaries);

/// The variables to which the tasks from `first` on would hand back, past that limit, terms that they build.
Names fed_by_own_terms(const std::vector<DerivationTask>& tasks, std::size_t first);

/// Once the tasks are done: warns of each statement that has lost an instance.
void warn_of_instances_left_out(const std::vector<LimitedGuard>& guards, Workspace& workspace);

/// Warns where a `#function` is applied to a written term outside its sorts, as that voids a whole instance.
/// The closed predicates must have been derived.
void warn_of_functions_outside_sorts(const Theory& theory, const GroundTheory& ground, Run& run);

/// Warns where a variable ranges over the universe, and so misses an atom that one of those predicates has of
/// a built term: `![X]:mortal(X)` says nothing of `mortal(father(ann))` unless that term is a member.
/// Also notes where arithmetic in a premise gives one such an atom.
void warn_of_unreached_atoms(const Prepared& prepared, const Theory& theory, const Predicates& predicates,
                             Workspace& workspace);

// clingo's `#external`: an atom that no ground rule defines has the value that it was declared with.

class Externals {
 public:
  /// The first declaration of an atom counts, and `release` is final. Other values are passed over.
  void declare(Symbol atom, Symbol value, const Location& where, Run& run);
  /// Adds a fact, a choice or a constraint to the first block, and to `theory.externals`, for each that would
  /// not be false anyway.
  void assign(const Theory& written, GroundTheory& theory) const;

 private:
  enum class Value : std::uint8_t { False, True, Free };
  std::map<Symbol, std::pair<Value, Location>> declared_;
};

}  // namespace smcirc
