// anthem's user guides, for external equivalence.
#pragma once

#include "read/syntax.hpp"

namespace smcirc {

struct Placeholder {
  enum class Sort : std::uint8_t { General, Integer, Symbol };
  Name name;
  Sort sort = Sort::General;

  [[nodiscard]] bool admits(Symbol value) const {
    return sort == Sort::General || value.is_integer() == (sort == Sort::Integer);
  }
};

struct Guide {
  Predicates inputs;
  Predicates outputs;
  std::vector<Placeholder> placeholders;
  Statements assumptions;  ///< Over the inputs, with a `placeholder_term` for each placeholder.
  FilePointer file;

  [[nodiscard]] Names placeholder_names() const;
};

Guide read_guide(const Source& source, Encoding encoding, Run& run);

/// The declarations, as a file has them.
std::string to_string(const Guide& guide);

}  // namespace smcirc
