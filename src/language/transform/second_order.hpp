#pragma once

#include <string>

#include "language/logic/run.hpp"
#include "language/logic/theory.hpp"

namespace smcirc {

/// The sentence SM[F; p] or CIRC[F; p; z] of each block, with F*(u) or F(u, v) written out: as Unicode text,
/// or as a LaTeX document.
enum class Typesetting : std::uint8_t { Unicode, LatexDocument, LatexFormula };

std::string second_order_text(const Theory& theory, Typesetting form, const Run& run);

}  // namespace smcirc
