// The forms that need the ground theory.
#pragma once

#include <string>

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"

namespace smcirc {

/// The ground theory, with the same models.
Theory grounded_theory(const Theory& theory, Run& run);

/// A program with the same shown models that clingo 5 runs.
std::string clingo_text(const Theory& theory, Run& run);

/// Both are true, or satisfiable, exactly when the theory has a model, and their outermost variables are its
/// atoms.
std::string qdimacs_text(const Theory& theory, Run& run);
std::string smtlib_text(const Theory& theory, Run& run);

}  // namespace smcirc
