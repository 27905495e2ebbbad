#pragma once

#include "language/read/dec/description.hpp"

namespace smcirc::dec {

/// The formulas that `mutex` and `xor` stand for.
std::vector<Sentence> exclusion_sentences(const Description& description);

/// Noninertial fluents are always released; others are not released at 0, unless under `manualrelease`.
std::vector<Sentence> release_sentences(const Description& description);

}  // namespace smcirc::dec
