// Turns the instances of a statement into ground rules.
#pragma once

#include "engine/ground/instantiator.hpp"

namespace smcirc {

class Emitter {
 public:
  /// If `settles_units`, a literal that a rule forces on a rigid predicate simplifies the later instances.
  Emitter(Workspace& workspace, Instantiator& instantiator, GroundRules& rules, bool settles_units)
      : workspace_(workspace),
        graph_(workspace.result.graph),
        instantiator_(instantiator),
        rules_(rules),
        settles_units_(settles_units) {}

  void emit(Compiled& statement, const Statement* source);

 private:
  void emit(Compiled& node);
  void emit_under(std::span<Compiled> conditions, Compiled& consequent);
  void conclude(Ref head);
  void conclude_any(std::span<const Ref> disjuncts);
  bool assume(Ref condition);
  bool offer(Ref disjunct);
  void warn_if_outside_sorts(const Compiled& atom);
  void settle(Ref literal);

  Workspace& workspace_;
  Graph& graph_;
  Instantiator& instantiator_;
  GroundRules& rules_;
  bool settles_units_;
  const Statement* source_ = nullptr;
  const Statement* warned_of_ = nullptr;
  Refs body_;
  Refs head_;
};

}  // namespace smcirc
