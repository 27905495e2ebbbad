#pragma once

namespace smcirc {

/// A base for what is neither copied nor moved: interfaces, guards, and what others point into.
struct Pinned {
  Pinned() = default;
  Pinned(const Pinned&) = delete;
  Pinned& operator=(const Pinned&) = delete;
};

}  // namespace smcirc
