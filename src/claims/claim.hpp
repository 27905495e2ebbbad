// Claim files: a family of theories, hypotheses, and conclusions. docs/claims.md describes the format.
#pragma once

#include <string>
#include <vector>

#include "logic/formula.hpp"
#include "read/files.hpp"
#include "smcirc/verify.hpp"

namespace smcirc {

/// `name`, or `name(arguments)`. The infix signs `=`, `<=` and `&` are names too.
struct ClaimExpression {
  std::string name;
  std::vector<ClaimExpression> arguments;
  Location where;
};

std::string to_string(const ClaimExpression& e);

struct Claim {
  ClaimSummary summary;
  ClaimExpression family;  ///< Without a name if the claim is only for examples.
  std::vector<Predicate> predicates;
  Symbols constants;
  std::size_t size = 10;
  std::vector<ClaimExpression> hypotheses;  ///< A property, or `not(property)`.
  std::vector<ClaimExpression> conclusions;
  FilePointer file;
};

/// Checks the syntax only; what the names mean is checked by those who evaluate them.
Claim read_claim(const Source& source, Encoding encoding, Run& run);

}  // namespace smcirc
