#include "language/logic/work.hpp"

#include <pthread.h>

#include "language/logic/per_process.hpp"

namespace smcirc {
namespace {

WorkClock::duration reading_of(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

/// Where a system has no clock for a thread that others can read, that of the process has to do.
clockid_t clock_of_this_thread() {
  clockid_t clock = CLOCK_PROCESS_CPUTIME_ID;
#if defined(_POSIX_THREAD_CPUTIME) && _POSIX_THREAD_CPUTIME >= 0
  pthread_getcpuclockid(pthread_self(), &clock);
#endif
  return clock;
}

}  // namespace

WorkClock::time_point WorkClock::now() { return WorkLedger::of_this_thread()->total(); }

std::shared_ptr<WorkLedger> WorkLedger::of_this_thread() {
  thread_local PerProcess<std::shared_ptr<WorkLedger>> own;
  std::shared_ptr<WorkLedger>& ledger = own.get();
  if (!ledger) ledger = std::make_shared<WorkLedger>();
  return ledger;
}

WorkLedger::WorkLedger() : clocks_{clock_of_this_thread()} {}

WorkClock::time_point WorkLedger::total() const {
  const std::scoped_lock lock(mutex_);
  WorkClock::time_point sum(finished_);
  for (const clockid_t clock : clocks_) sum += reading_of(clock);
  return sum;
}

void WorkLedger::add(WorkClock::duration work) {
  const std::scoped_lock lock(mutex_);
  finished_ += work;
}

WorkLedger::Helper::Helper(std::shared_ptr<WorkLedger> ledger) : ledger_(std::move(ledger)) {
  const std::scoped_lock lock(ledger_->mutex_);
  clock_ = ledger_->clocks_.insert(ledger_->clocks_.end(), clock_of_this_thread());
  ledger_->finished_ -= reading_of(*clock_);
}

WorkLedger::Helper::~Helper() {
  const std::scoped_lock lock(ledger_->mutex_);
  ledger_->finished_ += reading_of(*clock_);
  ledger_->clocks_.erase(clock_);
}

}  // namespace smcirc
