// The language of the Discrete Event Calculus Reasoner, read into blocks:
// CIRC[Σ; Initiates, Terminates, Releases] ∧ one CIRC for each `completion` ∧ the other formulas.
#pragma once

#include "language/read/files.hpp"
#include "language/read/options.hpp"

namespace smcirc {

bool looks_like_dec(const SourceFile& file);

Theory read_dec(const std::vector<FilePointer>& files, const Input& input, const ReadOptions& options,
                Run& run);

}  // namespace smcirc
