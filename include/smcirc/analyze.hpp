// The syntactic classes of the papers.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "smcirc/control.hpp"
#include "smcirc/input.hpp"

namespace smcirc {

struct Property {
  std::string name;
  std::optional<bool> value;  ///< None when the definition does not apply to this theory.
  std::string reason;         ///< Why it is false, or does not apply.
  Place place;                ///< The statement to blame.
};

struct Analysis {
  std::vector<Property> properties;
  /// The least splitting set around each predicate, as lists of predicates; every union of them splits too.
  std::vector<std::vector<std::string>> splitting_sets;
  std::string dependency_graph;    ///< In Graphviz's language. Negative edges are dashed.
  std::string unknown;             ///< Set when the call was stopped.
  bool all_splitting_sets = true;  ///< False when the list stops short, as it does at 200.
};

/// Throws `InputError`.
Analysis analyze(const Input& input, const Control& control = {});

}  // namespace smcirc
