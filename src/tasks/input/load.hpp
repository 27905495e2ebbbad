#pragma once

#include "tasks/input/read.hpp"

namespace smcirc {

/// Reads the input, and puts facts and choices in place of its external atoms. Those of an incremental
/// program stay, as a later step may define them.
Theory load_theory(const Input& input, Run& run, const ReadOptions& options = {});

/// Loads the input, checks that each block is in the language of its semantics, and warns of likely slips.
Theory checked_theory(const Input& input, Run& run, const ReadOptions& options = {});

/// The same for a theory that is to be written out or changed, and so may yet get other timepoints. It keeps
/// the rules for a gap in time, where the others have facts.
Theory extensible_theory(const Input& input, Run& run, ReadOptions options = {});

/// Throws `InputError` when a block is outside the language of its semantics.
void check_semantics(const Theory& theory);

}  // namespace smcirc
