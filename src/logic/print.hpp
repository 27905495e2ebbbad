// Terms, formulas and theories as text that smcirc reads back.
#pragma once

#include <string>

#include "logic/theory.hpp"

namespace smcirc {

std::string to_string(const Term& term);
std::string to_string(Relation relation);
/// In formula syntax.
std::string to_string(const Formula& f);
/// With the final dot; as a rule where it is one, and as a formula otherwise.
std::string statement_text(const Formula& f);
/// `t1,...,tn : literals` for a condition of literals, as in `#show` and `#minimize`.
std::string condition_text(const Formula& condition);

}  // namespace smcirc
