// Starting threads. One that cannot start lacks the memory for its stack, and is reported like that.
#pragma once

#include <future>
#include <new>
#include <system_error>
#include <thread>
#include <utility>

#include "language/logic/location.hpp"
#include "language/logic/work.hpp"

namespace smcirc {

/// The same work, which counts as the calling thread's whichever thread does it.
template <class Work>
auto on_behalf_of_caller(Work work) {
  return [ledger = WorkLedger::of_this_thread(), speller = speller_of_this_thread(),
          work = std::move(work)]() mutable {
    const WorkLedger::Helper helper(ledger);
    speller_of_this_thread() = speller;
    work();
  };
}

template <class Work>
std::thread start_thread(Work work) {
  try {
    return std::thread(std::move(work));
  } catch (const std::system_error&) {
    throw std::bad_alloc();
  }
}

/// The result waits for the work when it is destroyed.
template <class Work>
std::future<void> start_task(Work work) {
  try {
    return std::async(std::launch::async, on_behalf_of_caller(std::move(work)));
  } catch (const std::system_error&) {
    throw std::bad_alloc();
  }
}

}  // namespace smcirc
