#pragma once

#include <span>
#include <string_view>

namespace smcirc {

struct BundledFile {
  std::string_view path;
  std::string_view text;
};

/// Defined in a source file that cmake/Bundle.cmake writes from theories/.
std::span<const BundledFile> bundled_files();

}  // namespace smcirc
