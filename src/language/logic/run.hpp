// What every stage of one library call shares: its limits, its clock and its way to warn.
#pragma once

#include <chrono>
#include <functional>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>

#include "language/logic/location.hpp"
#include "language/logic/work.hpp"
#include "smcirc/control.hpp"
#include "smcirc/input.hpp"

namespace smcirc {

/// The question stays open: time ran out, the caller cancelled, or Z3 gave up.
class Undecided : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class Run {
 public:
  using Clock = std::chrono::steady_clock;

  Run(const Control& control, const Limits& limits) : control_(control), limits_(limits) {}

  /// The same limits and control, for inner work whose warnings the user has had or does not need.
  [[nodiscard]] Run quiet() const;
  /// Also stops once the calling thread has done that much work.
  [[nodiscard]] Run until(WorkClock::time_point total) const;
  /// Also stops after that share of the time that the caller's own limit leaves.
  [[nodiscard]] Run with_share_of_time(double share) const;
  [[nodiscard]] Run with_ground_size(std::size_t limit) const;
  /// Also stops once the test, which any thread may call, says so.
  [[nodiscard]] Run unless(std::function<bool()> is_pointless) const;
  /// For use on another thread, where no callback may run.
  [[nodiscard]] Run detached() const;

  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] Backend backend() const { return control_.backend; }

  /// Cheap enough for inner loops. Throws `Undecided` soon after the call is to stop.
  void poll() {
    if (++polls_ % 1024 == 0) check();
  }
  void check();
  /// Safe from any thread.
  [[nodiscard]] bool must_stop() const;

  /// Each distinct warning is given once, and only the first few of a name.
  void warn(const std::string& name, const Location& where, const std::string& message,
            Severity severity = Severity::Warning);
  [[nodiscard]] bool wants_warnings() const { return !quiet_ && control_.on_warning; }

  /// Describes the work in hand for as long as it lives.
  class Activity : Pinned {
   public:
    Activity(Run& run, std::function<std::string()> describe)
        : run_(run), outer_(std::exchange(run.describe_, std::move(describe))) {}
    ~Activity() { run_.describe_ = std::move(outer_); }

   private:
    Run& run_;
    std::function<std::string()> outer_;
  };

 private:
  const Control& control_;
  Limits limits_;
  bool quiet_ = false;
  Clock::time_point deadline_ = Clock::time_point::max();
  std::shared_ptr<const WorkLedger> ledger_;
  WorkClock::time_point most_work_ = WorkClock::time_point::max();
  Clock::time_point next_report_ = Clock::now() + std::chrono::seconds(1);
  std::function<std::string()> describe_;
  std::function<bool()> is_pointless_;
  std::multiset<std::string> warned_names_;
  std::set<std::string> warned_;
  unsigned polls_ = 0;
};

}  // namespace smcirc
