#pragma once

#include "logic/run.hpp"
#include "logic/theory.hpp"

namespace smcirc {

/// Closes the predicates that the closed ones depend on, and moves their rules from the blocks to the
/// definitions. Fails unless those rules are stratified.
void separate_definitions(Theory& theory, Run& run);

}  // namespace smcirc
