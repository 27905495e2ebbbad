// Stopping a call and hearing from it while it runs.
#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <optional>
#include <string>

#include "smcirc/diagnostic.hpp"

namespace smcirc {

/// Set the members before the call. Callbacks run on the calling thread.
/// A stopped call returns an unknown result; it does not throw.
struct Control {
  /// May be set at any time, from any thread or from a signal handler.
  std::atomic<bool> cancelled{false};
  std::optional<std::chrono::steady_clock::time_point> deadline;
  std::function<void(const Diagnostic&)> on_warning;
  /// One line about the work in hand, a few times a second once a call has run for a second.
  std::function<void(const std::string&)> on_progress;
};

}  // namespace smcirc
