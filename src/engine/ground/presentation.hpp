// Models as users see them.
#pragma once

#include <unordered_set>

#include "engine/ground/ground_theory.hpp"
#include "smcirc/solve.hpp"

namespace smcirc {

/// A ground atom, or a shown term.
struct Item {
  Name name;
  std::span<const Symbol> arguments;
  Symbol term;  ///< Set instead for a term that is no atom, such as a number.

  static Item of(Symbol symbol);
  [[nodiscard]] std::string text() const {
    return term.is_defined() ? to_string(term) : to_string(name, arguments);
  }
  /// Terms first; then by name, arity and arguments.
  friend bool operator<(const Item& a, const Item& b);
};

/// Sorted as models are.
std::vector<std::string> texts_of(const std::set<Symbol>& atoms);

/// What a ground theory can show, each with the condition under which it does.
class Shown {
 public:
  Shown(GroundTheory& ground, const Display& display);

  /// The conditions that are not constant.
  [[nodiscard]] Refs conditions() const;
  /// Sorted.
  std::vector<std::string> texts(FunctionRef<bool(Ref)> holds);

 private:
  struct Entry {
    Item item;
    Ref condition;
  };

  std::vector<const Table*> tables_;
  std::vector<Entry> terms_;
  std::unordered_set<Ref> replaced_;  // Atoms that are also shown as terms.
  std::vector<Entry> sorted_;         // Made when first needed, as a count needs none of it.
  bool is_sorted_ = false;
};

}  // namespace smcirc
