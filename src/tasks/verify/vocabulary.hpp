// The words of a conclusion: translations of a theory, and sets of models of one.
#pragma once

#include <map>
#include <set>
#include <string>

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"
#include "tasks/verify/claim.hpp"

namespace smcirc {

/// Each model is its sorted atoms.
using ModelSet = std::set<Symbols>;

using Translation = Theory (*)(Theory, Run&);
const std::map<std::string, Translation>& claim_translations();

/// The semantics, and `models`, `old-slog` and `ht`.
const std::vector<std::string>& claim_semantics();

/// The theory under the named semantics. Throws `InputError` when it is outside that semantics' language.
Theory under_semantics(Theory theory, const std::string& name,
                       const std::optional<Lists>& lists = std::nullopt);

/// Restricted to the predicates of `signature`. A pair of `ht` is T with `here(a)` for each atom a of H,
/// or another name if the signature has that one.
ModelSet models_of(const Theory& theory, const std::string& name, const Predicates& signature,
                   bool may_use_engine, Run& run);

}  // namespace smcirc
