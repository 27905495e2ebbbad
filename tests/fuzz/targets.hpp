// What the fuzzer does with its bytes. The tests replay the kept inputs through the same functions.
#pragma once

#include <string>
#include <string_view>

namespace smcirc::fuzz {

/// `target` is rules, dec, guide, proof, claim or options. Bad input is fine; any other exception escapes.
void exercise(std::string_view target, const std::string& bytes);

}  // namespace smcirc::fuzz
