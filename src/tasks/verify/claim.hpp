// Claim files: a family of theories, hypotheses, and conclusions. docs/claims.md describes the format.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "language/logic/formula.hpp"
#include "language/read/files.hpp"
#include "smcirc/verify.hpp"

namespace smcirc {

/// The p and z of `circ(T; p; z)`.
struct Lists {
  std::vector<Predicates> priorities;
  Predicates varied;
};

/// `name`, or `name(argument)`. `not`, `{}` and the infix signs are names too.
struct ClaimExpression {
  std::string name;
  std::vector<ClaimExpression> arguments;
  Location where;
  std::optional<Lists> lists;
};

/// The names of the theories that a claim can speak of.
constexpr std::string_view theory_names = "PQR";

std::string to_string(const ClaimExpression& e);

struct Claim {
  ClaimSummary summary;
  ClaimExpression family;  ///< Without a name if the claim is only for examples.
  std::vector<Predicate> predicates;
  Symbols constants;
  std::size_t size = 10;
  std::size_t least_theories = 1;
  std::vector<ClaimExpression> hypotheses;
  std::vector<ClaimExpression> conclusions;
  std::optional<Location> formula;
  std::vector<Location> definitions;  ///< Each from its key on.
  FilePointer file;

  /// P, and as many of the next as reach the last that it names.
  [[nodiscard]] std::size_t theory_count() const;
  /// The predicates in the lists of its operators, each with a place.
  [[nodiscard]] std::map<Predicate, Location> listed_predicates() const;
};

/// Checks the syntax only; what the names mean is checked by those who evaluate them.
Claim read_claim(const Source& source, Encoding encoding, Run& run);
/// The same for a claim whose conclusion is given otherwise.
Claim read_hypotheses(const Source& source, Encoding encoding, Run& run);

}  // namespace smcirc
