// Budgets go by work done and not by the clock, so that no answer depends on how busy the machine is.
#pragma once

#include <chrono>
#include <ctime>
#include <list>
#include <memory>
#include <mutex>

#include "language/logic/pinned.hpp"

namespace smcirc {

/// It runs only while the calling thread works, or something works for it. Its unit is a second of a CPU.
struct WorkClock {
  using duration = std::chrono::nanoseconds;
  using time_point = std::chrono::time_point<WorkClock, duration>;

  static time_point now();
};

/// The work of one thread, of the threads that it has started, and of its prover. Any thread may use it.
class WorkLedger {
 public:
  static std::shared_ptr<WorkLedger> of_this_thread();

  WorkLedger();
  [[nodiscard]] WorkClock::time_point total() const;
  void add(WorkClock::duration work);

  /// For as long as it lives, the thread that made it works for that ledger.
  class Helper : Pinned {
   public:
    explicit Helper(std::shared_ptr<WorkLedger> ledger);
    ~Helper();

   private:
    std::shared_ptr<WorkLedger> ledger_;
    std::list<clockid_t>::iterator clock_;
  };

 private:
  mutable std::mutex mutex_;
  std::list<clockid_t> clocks_;
  WorkClock::duration finished_{};
};

}  // namespace smcirc
