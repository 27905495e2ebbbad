// anthem's user guides, for external equivalence.
#pragma once

#include "language/read/anthem/annotated.hpp"
#include "language/read/native/syntax.hpp"

namespace smcirc {

struct Placeholder {
  enum class Sort : std::uint8_t { General, Integer, Symbol };
  Name name;
  Sort sort = Sort::General;

  [[nodiscard]] bool admits(Symbol value) const {
    if (sort == Sort::Symbol)
      return !value.is_integer() && value != Symbol::infimum() && value != Symbol::supremum();
    return sort == Sort::General || value.is_integer();
  }
};

struct Guide {
  Predicates inputs;
  Predicates outputs;
  std::vector<Placeholder> placeholders;
  /// Over the inputs, with a `placeholder_term` for each placeholder. Their variables range over all terms.
  Statements assumptions;
  std::vector<WrittenEntry> unsettled;  ///< The assumptions, until `settle` has been called.
  std::map<Name, Symbol> constants;     ///< Those of the sides that do not depend on a placeholder.
  Names dependent;                      ///< The others, but for the placeholders.
  FilePointer file;

  /// Gives the assumptions the constants of the sides. A placeholder that is `fixed` becomes one of those.
  void settle(const std::map<Name, NamedValue>& of_sides, const Names& fixed, Run& run);
  [[nodiscard]] Names placeholder_names() const;
  [[nodiscard]] EntryNames names() const { return {placeholder_names(), constants, dependent}; }
};

/// It is still to be settled.
Guide read_guide(const Source& source, Encoding encoding, Run& run);

/// `n -> integer`
std::string to_string(const Placeholder& placeholder);
/// The declarations, as a file has them.
std::string to_string(const Guide& guide);

}  // namespace smcirc
