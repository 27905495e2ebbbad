// Running a plan: each way to bind a scope's variables that passes its guards, once.
#pragma once

#include "engine/ground/plan.hpp"

namespace smcirc {

class Join {
 public:
  /// Returns false to end the join.
  using Visitor = FunctionRef<bool()>;
  using ValuesOf = std::function<Symbols(Compiled& aggregate)>;

  Join(Workspace& workspace, Binding& binding, ValuesOf values_of)
      : workspace_(workspace), binding_(binding), values_of_(std::move(values_of)) {}

  /// False when the visitor ended it.
  bool run(const Plan& plan, Visitor visit) { return advance(plan.steps, visit); }
  bool run(Scope& scope, Visitor visit);

 private:
  using Steps = std::span<const Step>;

  bool advance(Steps steps, Visitor visit);
  bool passes(const Step& step);
  bool scan(Steps steps, Visitor visit);
  bool count(Steps steps, Visitor visit);
  bool assign(Steps steps, Visitor visit);
  bool unite(Steps steps, Visitor visit);
  std::optional<std::pair<std::int64_t, std::int64_t>> limits_of(const Guard& interval);
  void release(const Step& step) {
    for (const Slot slot : step.binds) binding_[slot] = {};
  }

  Workspace& workspace_;
  Binding& binding_;
  ValuesOf values_of_;
  Symbols arguments_;
};

}  // namespace smcirc
