// clingo's `#external`: an atom that no ground rule defines has the value that it was declared with.
#pragma once

#include <map>

#include "engine/ground/workspace.hpp"

namespace smcirc {

class Externals {
 public:
  /// The first declaration of an atom counts, and `release` is final. Other values are passed over.
  void declare(Symbol atom, Symbol value, const Location& where, Run& run);
  /// Adds a fact, a choice or a constraint to the first block, and to `theory.externals`, for each that would
  /// not be false anyway.
  void assign(const Theory& written, GroundTheory& theory) const;

 private:
  enum class Value : std::uint8_t { False, True, Free };
  std::map<Symbol, std::pair<Value, Location>> declared_;
};

}  // namespace smcirc
