// Minimal sets of statements that cannot hold together.
#pragma once

#include "search/search.hpp"
#include "smcirc/explain.hpp"

namespace smcirc {

/// Drops what it can from `items`, the earliest first, while `still_clash` holds of the rest.
Refs minimal_subset(Refs items, FunctionRef<bool(const Refs&)> still_clash);

/// An atom for each written statement, which switches its instances on.
class Switches {
 public:
  explicit Switches(Graph& graph) : graph_(graph) {}

  Ref of(const GroundRule& rule);
  /// The user's statements come last, so that a minimal set prefers them to bundled axioms.
  [[nodiscard]] Refs all() const;
  /// In the order of the input. Formulas that are no switches are passed over.
  [[nodiscard]] std::vector<CitedStatement> cited(const Refs& chosen) const;

 private:
  Graph& graph_;
  std::map<std::pair<const SourceFile*, std::uint32_t>, std::size_t> numbers_;
  std::vector<std::pair<Ref, const Statement*>> switches_;
};

CitedStatement cited_instance(const GroundTheory& ground, const GroundRule& rule);

/// A minimal set of statements that have no classical model in which `given` holds. None when there is a
/// model.
std::optional<std::vector<CitedStatement>> classical_clash(GroundTheory& ground, const Refs& given,
                                                           const SearchContext& context);

/// For a theory without models: a minimal set of statements that has none, even though every other statement
/// may still support atoms wherever it happens to hold. That makes the question monotone.
std::vector<CitedStatement> semantic_clash(GroundTheory& ground, const SearchContext& context);

}  // namespace smcirc
