// The instances of the user's statements that could conclude an atom, and how far a model satisfies each.
//
// Grounding leaves out an instance whose body cannot be true, and those are the ones that tell why not. So
// these come from the statements themselves.
#pragma once

#include "tasks/explain/grounds.hpp"

namespace smcirc {

struct RuleInstance {
  const Statement* statement = nullptr;
  Formula head;  ///< The one that was asked for. It is no atom if the statement cannot be read as a rule.
  Formulas other_heads;
  bool chooses = false;
  Formulas body;  ///< As written, with values in place of the variables that have got them.
  std::optional<std::size_t>
      blocked;                ///< The first part of the body that is false, or that nothing satisfies.
  std::size_t satisfied = 0;  ///< How many conditions were met before it.
  /// The sentence that is false if it is blocked, and else the true body, with the implicit conditions.
  Formula tested;

  /// The instance follows from the statement.
  [[nodiscard]] CitedStatement cited() const;
};

class Instances {
 public:
  Instances(Subject& subject, GroundsFinder& grounds);

  /// An undefined symbol among the arguments stands for any value. With `unconditionally`, only conditions on
  /// closed predicates are looked at, and they must hold.
  std::vector<RuleInstance> concluding(Name predicate, const Symbols& arguments,
                                       bool unconditionally = false);

 private:
  /// Free variables are universal.
  struct Reading {
    const Statement* statement;
    Formula head;
    Formulas other_heads;
    bool chooses;
    Formulas body;
  };

  void add_readings(const Statement& statement, bool is_classical);
  [[nodiscard]] std::vector<std::size_t> order_of(const Formulas& body, Names bound, bool static_only) const;
  void add_instances(const Reading& reading, const Symbols& arguments, bool unconditionally,
                     std::vector<RuleInstance>& found);

  Subject& subject_;
  GroundsFinder& grounds_;
  std::multimap<Predicate, Reading> readings_;
};

/// Whether the term can have that value, as far as its function symbols tell.
bool may_have_value(const Term& term, Symbol value);

}  // namespace smcirc
