// A schematic theory is a set of atoms such as head(r1,a), which describe a program or a clause set. What the
// words about it mean is in theories/. This only turns such atoms into the theory that they describe, and
// back.
#pragma once

#include <set>
#include <string>

#include "language/logic/theory.hpp"
#include "tasks/verify/claim.hpp"

namespace smcirc {

struct Scheme {
  enum class Kind : std::uint8_t { Programs, CountingPrograms, ClauseSets };

  Kind kind = Kind::Programs;
  std::string name;  ///< Of the family, and of its bundled theory.

  /// Throws `InputError` when the claim names no schematic family.
  static Scheme of(const Claim& claim);

  [[nodiscard]] Name rule_sort() const { return Name(kind == Kind::ClauseSets ? "clause" : "rule"); }
};

/// The members of the sorts, and the atoms that say which theory it is.
struct Description {
  Symbols atoms;
  Symbols rules;
  std::set<Symbol> bounds;  ///< Those that a counting atom can have.
  std::set<Symbol> facts;

  /// With the atoms a, b, c and so on, the rules r1, r2 and so on, and no facts.
  static Description of_size(std::size_t atoms, std::size_t rules);
};

/// A file that `solve` runs.
std::string text_of(const Description& description, const Scheme& scheme);

/// Of the ground instances of a theory. Throws `InputError` when it is not in the family.
Description description_of(const Theory& theory, const Scheme& scheme, Run& run);

}  // namespace smcirc
