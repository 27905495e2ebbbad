// Step: a lemma of an outline.
#pragma once

#include "tasks/equiv/steps/pair.hpp"

namespace smcirc {

/// What is enough for the lemma: itself, or its base case and its step.
std::vector<Entailment> grounds_for(const AnnotatedFormula& lemma);

}  // namespace smcirc
