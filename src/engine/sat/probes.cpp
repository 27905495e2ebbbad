#include "engine/sat/probes.hpp"

#include <algorithm>
#include <utility>

namespace smcirc {
namespace {

// `saturation` of tests/bench took 0.6 s with these two, 1.2 s with a pause for each failure, and 5.6 s with
// none.
constexpr unsigned failures_per_pause = 4;
constexpr unsigned longest_pause = 16;
/// `diagnosis` took 0.14 s with this, and 0.55 s with none.
constexpr std::size_t most_neighbours = 6;

}  // namespace

bool Backoff::record(bool success) {
  failures_ = success ? 0 : std::min(failures_ + 1, longest_pause * failures_per_pause);
  pause_ = failures_ / failures_per_pause;
  return success;
}

void Probes::favour(Literal literal) {
  if (!clauses_.is_open(literal)) return;
  favours_.resize(2 * std::size_t{clauses_.variable_count()});
  if (favours_[literal.code()]++ == 0) favoured_.push_back(literal);
}

bool Probes::complete(bool like_last_model) {
  const auto decide = [&](Literal literal) {
    return !clauses_.is_open(literal) || clauses_.assume(literal) || clauses_.assume(!literal);
  };
  if (!std::ranges::all_of(preferred_, decide) || !std::ranges::all_of(favoured_, decide)) return false;
  for (SatVariable variable = 1; variable < clauses_.variable_count(); ++variable) {
    run_.poll();
    if (!decide({variable, like_last_model && last_model_.is_true({variable, true})})) return false;
  }
  return sums_.hold(clauses_);
}

// Models come in clusters. A neighbour of the one just excluded keeps its first literals and flips the next.
bool Probes::complete_near_last_model() {
  std::vector<std::pair<std::size_t, Literal>> kept;
  for (const Literal literal : std::exchange(last_excluded_, {})) {
    if (clauses_.is_true(literal)) continue;
    kept.emplace_back(clauses_.trail().size(), literal);
    if (!clauses_.assume(literal)) break;
  }
  for (std::size_t tried = 0; !kept.empty() && tried < most_neighbours; kept.pop_back()) {
    clauses_.retract(kept.back().first);
    if (!clauses_.assume(!kept.back().second)) continue;
    if (complete(true)) return true;
    ++tried;
  }
  return false;
}

bool Probes::find_model() {
  const std::size_t mark = clauses_.trail().size();
  if (mark == clauses_.variable_count()) return sums_.hold(clauses_);
  if (!last_excluded_.empty() && near_.is_due() && near_.record(complete_near_last_model())) return true;
  clauses_.retract(mark);
  std::ranges::stable_sort(favoured_, std::greater<>(),
                           [&](Literal literal) { return favours_[literal.code()]; });
  return afresh_.is_due() && afresh_.record(complete(false));
}

}  // namespace smcirc
