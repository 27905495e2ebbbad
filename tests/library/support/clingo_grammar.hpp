// Random programs over all of clingo's grammar, with every kind of term and literal in every position.
#pragma once

#include "support/generators.hpp"

namespace smcirc::test {

/// Safe by construction, and with a finite grounding.
Theory whole_clingo_grammar(Generator& generator);

/// With `#external`, `#edge`, `#heuristic` and parts that nothing grounds.
Theory clingo_directives(Generator& generator);

/// For `#include <incmode>`, with rules that mention atoms of later steps.
Theory incremental_program(Generator& generator);

}  // namespace smcirc::test
