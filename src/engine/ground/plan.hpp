// The order in which a join takes its guards.
#pragma once

#include "engine/ground/compiled.hpp"

namespace smcirc {

struct Step {
  enum class Kind : std::uint8_t {
    // At most one way to go on.
    Fail,
    Lookup,
    Absent,
    Compare,
    Within,
    Unify,  ///< Matches `terms[target]` against the value of the other side.
    // Several.
    Scan,
    Count,
    Assign,
    Union
  };

  Kind kind = Kind::Fail;
  Guard* guard = nullptr;
  Slots binds;
  std::size_t target = 0;
  Table::Index* index = nullptr;
  std::vector<const Pattern*> key;
  std::shared_ptr<UnionPlan> branches;

  [[nodiscard]] bool branches_out() const {
    return kind == Kind::Scan || kind == Kind::Count || kind == Kind::Assign || kind == Kind::Union;
  }
};

struct Plan {
  std::vector<Step> steps;
  double rows = 1;  ///< An estimate.
};

struct UnionPlan {
  std::vector<Plan> branches;
  Slots binds;
  double rows = 0;
};

/// Binds the slots of the scope. Cheap tests come first, and then
/// always the guard with the fewest expected values per variable. `first` is forced to the front.
Plan make_plan(Scope& scope, Guard* first, Workspace& workspace);

}  // namespace smcirc
