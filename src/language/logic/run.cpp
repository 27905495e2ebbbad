#include "language/logic/run.hpp"

#include <algorithm>

namespace smcirc {

Run Run::quiet() const {
  Run inner = *this;
  inner.quiet_ = true;
  return inner;
}

Run Run::until(WorkClock::time_point total) const {
  Run inner = quiet();
  inner.ledger_ = WorkLedger::of_this_thread();
  inner.most_work_ = inner.ledger_ == ledger_ ? std::min(most_work_, total) : total;
  return inner;
}

Run Run::with_share_of_time(double share) const {
  Run inner = quiet();
  if (!control_.deadline) return inner;
  const Clock::time_point now = Clock::now();
  inner.deadline_ = std::min(
      deadline_, now + std::chrono::duration_cast<Clock::duration>((*control_.deadline - now) * share));
  return inner;
}

Run Run::with_ground_size(std::size_t limit) const {
  Run inner = quiet();
  inner.limits_.ground_size = std::min(limits_.ground_size, limit);
  return inner;
}

Run Run::unless(std::function<bool()> is_pointless) const {
  Run inner = quiet();
  inner.is_pointless_ = std::move(is_pointless);
  return inner;
}

Run Run::detached() const {
  Run inner = quiet();
  inner.next_report_ = Clock::time_point::max();
  return inner;
}

bool Run::must_stop() const {
  return control_.cancelled || (is_pointless_ && is_pointless_()) ||
         (ledger_ && ledger_->total() >= most_work_) ||
         Clock::now() >= std::min(deadline_, control_.deadline.value_or(deadline_));
}

void Run::check() {
  if (must_stop()) throw Undecided(control_.cancelled ? "interrupted" : "the time limit was reached");
  if (!control_.on_progress || !describe_ || Clock::now() < next_report_) return;
  next_report_ = Clock::now() + std::chrono::milliseconds(250);
  control_.on_progress(describe_());
}

void Run::warn(const std::string& name, const Location& where, const std::string& message,
               Severity severity) {
  constexpr std::size_t most_of_a_name = 20;
  if (!wants_warnings() || warned_names_.count(name) > most_of_a_name) return;
  Diagnostic warning{severity, place_of(where), message, name};
  if (!warned_.insert(to_string(warning)).second) return;
  warned_names_.insert(name);
  if (warned_names_.count(name) > most_of_a_name)
    warning = {Severity::Note, {}, "further warnings of this kind are left out", name};
  control_.on_warning(warning);
}

// Recursion follows the nesting of the input.
std::size_t stack_size_for(const Limits& limits) {
  constexpr std::size_t base = std::size_t{32} << 20U;
  constexpr std::size_t per_level = std::size_t{16} << 10U;
  return base + per_level * (limits.nesting + limits.term_depth + limits.include_depth);
}

}  // namespace smcirc
