#include "clingo_tuning.hpp"

#include <algorithm>
#include <optional>
#include <sstream>
#include <utility>

namespace smcirc::cli {
namespace {

// Not here: what changes clingo's answers, such as --supp-models, --no-ufs-check and --solve-limit.
constexpr const char* with_value =
    "configuration tester share trans-ext eq global-restarts distribute integrate opt-strategy "
    "opt-usc-shrink "
    "opt-heuristic heuristic score-res score-other sign-def vsids-progress init-watches update-mode seed "
    "sign-def-disj rand-freq rand-prob forget-on-step strengthen update-lbd contraction loops restarts "
    "reset-restarts counter-restarts block-restarts shuffle deletion del-grow del-cfl del-init del-max "
    "del-glue "
    "del-on-restart";
/// These take a value only after `=`, if at all. Most also have a form with `no-`.
constexpr const char* without_value =
    "learn-explicit sat-prepro backprop gamma eq-dfs restart-on-model lookahead lookback init-moms sign-fix "
    "berk-huang vsids-acids nant save-progress acyc-prop partial-check otfs update-act reverse-arcs "
    "local-restarts "
    "del-estimate fast-exit single-shot";

/// Whether the option takes a value; none if it is not a tuning option.
std::optional<bool> takes_value(const std::string& name) {
  constexpr std::size_t shortest_prefix = 3;
  std::vector<bool> completions;
  for (const bool valued : {true, false}) {
    std::istringstream names(valued ? with_value : without_value);
    for (std::string known; names >> known;) {
      if (known == name || (!valued && "no-" + known == name)) return valued;
      if (name.size() >= shortest_prefix && known.starts_with(name)) completions.push_back(valued);
    }
  }
  return completions.size() == 1 ? std::optional<bool>(completions[0]) : std::nullopt;
}

}  // namespace

std::vector<std::string> take_tuning_options(std::vector<std::string>& words,
                                             const std::vector<std::string>& own) {
  std::vector<std::string> taken;
  const std::vector<std::string> given = std::exchange(words, {});
  bool only_files = false;
  for (std::size_t i = 0; i < given.size(); ++i) {
    const std::string option = given[i].substr(0, given[i].find('='));
    only_files = only_files || given[i] == "--";
    const bool is_foreign =
        !only_files && option.starts_with("--") && std::ranges::none_of(own, [&](const std::string& name) {
          return name.starts_with(option.substr(2));
        });
    const std::optional<bool> valued = is_foreign ? takes_value(option.substr(2)) : std::nullopt;
    (valued ? taken : words).push_back(valued ? option : given[i]);
    if (valued.value_or(false) && option == given[i]) ++i;
  }
  return taken;
}

}  // namespace smcirc::cli
