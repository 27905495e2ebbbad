// The terms that the search for a counterexample uses.
#pragma once

#include "tasks/equiv/sides.hpp"

namespace smcirc {

/// The finite universes to search: the written terms, new constants, and the terms built from those in one
/// step.
class Universes {
 public:
  /// The placeholders stand for values and are no constants. The `others` are the statements of guides and
  /// the like.
  Universes(const Sides& sides, const Statements& others, const std::set<Symbol>& placeholders, Run& run);

  [[nodiscard]] bool numeric() const { return numeric_; }
  [[nodiscard]] bool has_variables() const { return has_variables_; }
  /// New constants are integers when `numeric()`; `with_symbol` makes the last one a name even then.
  [[nodiscard]] std::set<Symbol> with_fresh(std::size_t count, bool with_symbol) const;
  /// Those of `with_fresh(count, false)` that are not written.
  [[nodiscard]] std::set<Symbol> new_constants(std::size_t count) const;
  [[nodiscard]] std::set<Symbol> with_built_terms(std::set<Symbol> universe) const;

  /// Terms that small universes lack, and that the sides may treat in a way of their own: those that they
  /// match, the ends of the order, and names between their names.
  [[nodiscard]] std::set<Symbol> unusual_terms() const;
  /// A name that nothing uses, and that comes soon after that one.
  [[nodiscard]] Symbol name_after(Name name) const;

  /// Whether reading would put a value for a name in it. A context with such a term is not the input that the
  /// assumptions were checked on.
  [[nodiscard]] bool is_replaced(Symbol term) const;

 private:
  Run& run_;
  std::set<Symbol> written_;
  std::set<Symbol> replaced_;
  std::set<Symbol> taken_;
  Terms patterns_;
  bool numeric_ = false;
  bool has_variables_ = false;
};

}  // namespace smcirc
