// SMCIRC_FUZZ_TARGET=rules build-fuzz/tests/smcirc-fuzz CORPUS...
#include <cstdint>
#include <cstdlib>

#include "targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const target = std::getenv("SMCIRC_FUZZ_TARGET");
  smcirc::fuzz::exercise(target != nullptr ? target : "rules", std::string(data, data + size));
  return 0;
}
