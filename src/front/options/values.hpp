// The values of options that have a syntax of their own. Each throws `InputError`.
#pragma once

#include "smcirc/options.hpp"

namespace smcirc::options {

double seconds_in(const std::string& text);
Horizon horizon_in(const std::string& text);
Policy policy_in(const std::string& text);
void set_shard(const std::string& text, VerifyOptions& options);
void add_semantics(const std::string& names, std::vector<Semantics>& all);
void set_warnings(const std::string& words, std::set<std::string>& silenced);
/// Split at the commas outside brackets, and written as models print them: without blanks or empty brackets.
void add_terms(const std::string& text, std::optional<std::vector<std::string>>& all);

}  // namespace smcirc::options
