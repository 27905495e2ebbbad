#pragma once

#include "read/read.hpp"

namespace smcirc {

/// Reads the input, checks that each block is in the language of its semantics, and warns of likely slips.
Theory checked_theory(const Input& input, Run& run, const ReadOptions& options = {});

/// Throws `InputError` when a block is outside the language of its semantics.
void check_semantics(const Theory& theory);

}  // namespace smcirc
