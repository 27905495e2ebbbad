// Which predicates each block minimizes and varies, from the directives and the options.
#pragma once

#include "language/read/native/syntax.hpp"

namespace smcirc {

/// What `--intensional`, `--minimize` and `--vary` say.
struct RoleOptions {
  std::optional<std::vector<PredicateNames>> priorities;
  std::optional<PredicateNames> varied;
  bool needs_circ = false;
};

/// The predicates of the signature that the names stand for. An unknown one is an error if `strict`, and is
/// otherwise taken as written.
Predicates resolve(const PredicateNames& names, const Predicates& signature, bool strict);

/// Sets the semantics and the predicates of every block. The blocks of `theory` are those of `syntax`.
/// If `strict`, the options may name only predicates that the theory has.
void assign_roles(Theory& theory, const Syntax& syntax, Semantics semantics, const RoleOptions& options,
                  const Predicates& extensional, bool strict, Run& run);

}  // namespace smcirc
