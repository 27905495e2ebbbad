// Stopping a call and hearing from it while it runs.
#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <optional>
#include <string>

#include "smcirc/diagnostic.hpp"

namespace smcirc {

/// The SAT solver behind the loop.
enum class Backend {
  Auto,  ///< Z3, and CaDiCaL for a search that is large or proves hard, if the library has it.
  Z3,
  Cadical  ///< An `InputError` if the library was built without it.
};

bool has_cadical();

/// Set the members before the call. Callbacks run on the calling thread.
/// A stopped call returns an unknown result; it does not throw.
struct Control {
  /// May be set at any time, from any thread or from a signal handler.
  std::atomic<bool> cancelled{false};
  std::optional<std::chrono::steady_clock::time_point> deadline;
  std::function<void(const Diagnostic&)> on_warning;
  /// One line about the work in hand, a few times a second once a call has run for a second.
  std::function<void(const std::string&)> on_progress;
  Backend backend = Backend::Auto;
};

}  // namespace smcirc
