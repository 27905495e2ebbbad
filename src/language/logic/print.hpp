// Terms, formulas and theories as text that smcirc reads back.
#pragma once

#include <string>

#include "language/logic/theory.hpp"

namespace smcirc {

std::string to_string(const Term& term);
std::string to_string(Operator op);
std::string to_string(Relation relation);
/// Without a `#`.
std::string to_string(Aggregation function);
/// In formula syntax.
std::string to_string(const Formula& f);
/// With the final dot, as a formula.
std::string sentence_text(const Formula& f);
/// With the final dot; as a rule where it is one, and as a formula otherwise.
std::string statement_text(const Formula& f);
/// With the final dot, for a formula that `has_rule_syntax`.
std::string rule_text(const Formula& f);
/// What stands between the commas of a rule.
std::string item_text(const Formula& f);
/// The literals of a condition, as in `#show` and `#minimize`.
std::string condition_text(const Formula& condition);

}  // namespace smcirc
