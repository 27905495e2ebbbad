// Finds why atoms have their values in one model, by the statements that conclude or settle them.
//
// The premises come first, depth first, and one that leads back to what it should explain is given up. The
// remarks are added afterwards, as they may well speak of that.
#pragma once

#include "tasks/explain/instances.hpp"

namespace smcirc {

class ReasonFinder : Pinned {
 public:
  /// `rivals_have` tells whether some model satisfies a formula.
  ReasonFinder(Subject& subject, Valuation& model, std::function<bool(Ref)> rivals_have);
  virtual ~ReasonFinder() = default;

  /// If the atom's value is `unwanted`, the remarks also tell what could have changed it.
  Reason explain(Symbol atom, bool unwanted, std::size_t depth = 0);
  /// Closed atoms are not followed up.
  std::vector<Reason> explain(const Grounds& grounds, bool unwanted, std::size_t depth);

 protected:
  /// Sets the step and the premises.
  virtual void find_step(Reason& reason);
  virtual void add_own_remarks(Reason& reason);

  bool holds(Symbol atom) { return model_.holds(subject_.value_of(atom)); }
  /// Without remarks so far. With `again`, also of an atom that has been told of.
  Reason premise(Symbol atom, bool unwanted, std::size_t depth, bool again = false);
  void add_remarks(Reason& reason);
  /// By the shortest instance of a statement that the other value would break.
  bool find_what_settles(Reason& reason);
  void leave_unsettled(Reason& reason);

  /// Those that got furthest come first.
  std::vector<RuleInstance> instances_for(Symbol atom);
  why::Failure failure_of(const RuleInstance& instance);
  /// Why it is blocked, if it is.
  std::vector<Reason> obstacles_of(const RuleInstance& instance, std::size_t depth);

  Subject& subject_;
  Valuation& model_;
  std::function<bool(Ref)> rivals_have_;
  GroundsFinder grounds_;
  Instances instances_;

 private:
  static constexpr std::size_t no_cycle = SIZE_MAX;

  Reason premise(const Ground& ground, bool unwanted, std::size_t depth);
  bool find_derivation(Reason& reason);
  bool rest_on(Reason& reason, FunctionRef<std::optional<Grounds>(Avoided)> grounds_for);
  [[nodiscard]] why::Underived underived(Symbol atom);
  void index_constraints();

  std::optional<std::multimap<AtomId, GroundRule>> constraints_;  // Instances of statements, by their atoms.
  std::vector<std::pair<Symbol, bool>> told_;                     // With whether it was unwanted.
  Symbols open_;                     // The chain of facts whose premises are being found.
  std::size_t cycle_ = no_cycle;     // The first of those that the last premise has led back to.
  std::size_t given_up_ = no_cycle;  // The same for the premises that the last fact has given up.
  std::size_t attempts_ = 0;
};

/// Of the many false atoms of an axiom of the calculus, only the fluents are of interest.
void mark_plain(Grounds& grounds, const Statement& source, const Theory& theory);

/// The instance in the syntax of formulas.
CitedStatement cited_formula(const Subject& subject, const GroundRule& rule);

}  // namespace smcirc
