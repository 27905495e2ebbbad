#include "smcirc/version.hpp"

namespace smcirc {

std::string version() { return SMCIRC_VERSION; }

}  // namespace smcirc
