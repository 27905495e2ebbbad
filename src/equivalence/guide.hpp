// anthem's user guides, for external equivalence.
#pragma once

#include "read/syntax.hpp"

namespace smcirc {

struct Placeholder {
  enum class Sort : std::uint8_t { General, Integer, Symbol };
  Name name;
  Sort sort = Sort::General;
};

struct Guide {
  Predicates inputs;
  Predicates outputs;
  std::vector<Placeholder> placeholders;
  Statements assumptions;  ///< Over the inputs. A placeholder is still a constant in them.
  FilePointer file;
};

Guide read_guide(const Source& source, Encoding encoding, Run& run);

}  // namespace smcirc
