// Abduction: the models whose set of events is minimal among all models.
//
// A second search over the whole theory shrinks the events of each model found. The proper supersets of the
// minimal set that it ends with are then excluded, as that set beats them.
#pragma once

#include <optional>

#include "engine/search/search.hpp"

namespace smcirc {

class MinimalEvents {
 public:
  MinimalEvents(GroundTheory& ground, const SearchContext& context);

  /// Moves the search to such a model, in which the assumptions hold. False when there is none.
  bool find(Search& search, const Refs& assumptions);

 private:
  Refs fewer_than(Refs happening);

  GroundTheory& ground_;
  SearchContext context_;
  Refs events_;
  std::optional<Search> rivals_;
};

}  // namespace smcirc
