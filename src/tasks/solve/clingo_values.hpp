// The values of clingo's options, as its command line spells them.
#pragma once

#include <optional>
#include <string>

namespace smcirc {

/// What `--dom-mod` prefers, and of which atoms.
struct DefaultPreference {
  bool value = false;
  bool of_all = false;
  bool of_shown = false;
  bool of_costs = false;
};

/// None for an empty text and for `no`. Fails on a modifier that asks for no minimal set.
std::optional<DefaultPreference> default_preference(const std::string& dom_mod);

}  // namespace smcirc
