// The two sides of an equivalence question, over one signature.
#pragma once

#include <array>

#include "equivalence/guide.hpp"
#include "load/read.hpp"
#include "smcirc/equivalence.hpp"

namespace smcirc {

constexpr Side side_at(std::size_t index) { return index == 0 ? Side::Left : Side::Right; }

struct Sides {
  /// `also_declared` are predicates that a context may add. Each side is checked against its semantics.
  Sides(std::array<Input, 2> given, const Predicates& also_declared, Run& run);

  std::array<Input, 2> inputs;
  std::array<Theory, 2> theories;
  Predicates predicates;            ///< Without those for `#edge`.
  std::array<Theory, 2> alone;      ///< Each read without the other's predicates.
  std::optional<Predicates> shown;  ///< What `--show` names.
};

/// Gives the warnings that `solve` would, as far as a context cannot make them void, and those about a guide.
void warn_of_slips(const Sides& sides, EquivalenceMode mode, const Guide& guide, Run& run);

/// Grounds each side over its own universe and the new terms, where that matters, so that the universe that
/// they then share changes neither. True if it mattered.
bool ground_over_own_universes(Sides& sides, const std::set<Symbol>& added, Run& run);

/// A context can add to closed predicates too, so their rules become an SM block, and their other strictly
/// positive occurrences mere tests. Sorts become constraints.
Theory with_data_opened(Theory theory);

/// For each predicate that the statements use only with ground arguments, those atoms. No other atom of it
/// can tell the sides apart, and the whole universe could give very many.
std::map<Predicate, std::vector<Range>> written_ranges(const Sides& sides);

std::set<Symbol> placeholders_of(const Guide& guide);

/// Whether the sides do arithmetic or compare by order.
bool computes_or_compares(const Statements& statements);

/// The finite universes to search: the written terms, new constants, and the terms built from those in one
/// step.
class Universes {
 public:
  /// The placeholders stand for values and are no constants.
  Universes(const Sides& sides, const Statements& assumptions, const std::set<Symbol>& placeholders,
            Run& run);

  [[nodiscard]] bool numeric() const { return numeric_; }
  [[nodiscard]] bool has_variables() const { return has_variables_; }
  /// New constants are integers when `numeric()`; `with_symbol` makes the last one a name even then.
  [[nodiscard]] std::set<Symbol> with_fresh(std::size_t count, bool with_symbol) const;
  [[nodiscard]] std::set<Symbol> with_built_terms(std::set<Symbol> universe) const;

 private:
  Run& run_;
  std::set<Symbol> written_;
  std::set<Symbol> taken_;
  Terms patterns_;
  bool numeric_ = false;
  bool has_variables_ = false;
};

Terms as_terms(const std::set<Symbol>& symbols);

}  // namespace smcirc
