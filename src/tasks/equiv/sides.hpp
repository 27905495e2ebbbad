// The two sides of an equivalence question, over one signature.
#pragma once

#include <array>

#include "language/read/anthem/guide.hpp"
#include "language/read/options.hpp"
#include "smcirc/equivalence.hpp"
#include "tasks/input/read.hpp"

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
  /// If set, each side also derives `shown_predicate()` of its `#show` terms and of its atoms of these
  /// predicates.
  std::optional<std::array<Predicates, 2>> shown_atoms;

  /// Makes `theories` anew.
  void load_jointly(Run& run);
  /// That side, or that side in a context.
  Theory load(std::size_t side, const Input& input, const ReadOptions& options, Run& run) const;
  /// A `#show` whose variables have other ranges in the rule for `shown_predicate()`, so that the rule
  /// derives other terms.
  [[nodiscard]] std::optional<Location> show_unlike_its_rule() const;
  [[nodiscard]] Sides with_values(const std::map<Name, Symbol>& values, Run& run) const;
  /// The names that a side gives a value. It is undefined where two programs do not agree on it.
  [[nodiscard]] std::map<Name, NamedValue> constants(const std::array<bool, 2>& is_specification) const;
};

/// Equal for two lists that differ only in order and in the names of variables.
std::set<std::string> keys_of(const std::vector<Output>& outputs);

Predicate shown_predicate();

/// Gives the warnings that `solve` would, as far as a context cannot make them void, and those about a guide.
/// `used` are the predicates of specifications.
void warn_of_slips(const Sides& sides, EquivalenceMode mode, const Guide& guide, Predicates used, Run& run);

/// Grounds each side over its own universe and the new terms, where that matters, so that the universe that
/// they then share changes neither. True if it mattered.
bool ground_over_own_universes(Sides& sides, const std::set<Symbol>& added, Run& run);

/// The choice rules that say under SM what it says to leave the predicate extensional.
Statements choices_for(const Predicate& predicate, const Theory& theory);

/// A context can add to closed predicates too, so their rules become an SM block, and their other strictly
/// positive occurrences mere tests. Sorts become constraints.
Theory with_data_opened(Theory theory);
/// A statement whose variables get other ranges there, as its closed heads become tests.
std::optional<Location> closed_head_that_ranges(const Theory& theory);

/// For each predicate that the statements use only with ground arguments, those atoms. No other atom of it
/// can tell the sides apart, and the whole universe could give very many. That needs the predicate to be no
/// sort, to have none, to be minimized by no block of the user's, and to be minimized on both sides or on
/// neither.
std::map<Predicate, std::vector<Range>> written_ranges(const Sides& sides);

/// Ranges that confine those predicates to the atoms.
std::map<Predicate, std::vector<Range>> ranges_of(const std::set<Symbol>& atoms,
                                                  const Predicates& predicates);

std::set<Symbol> placeholders_of(const Guide& guide);

/// Whether the sides do arithmetic or compare by order.
bool computes_or_compares(const Statements& statements);

Terms as_terms(const std::set<Symbol>& symbols);

}  // namespace smcirc
