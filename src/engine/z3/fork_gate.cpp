#include "engine/z3/fork_gate.hpp"

#include <pthread.h>

#include <atomic>
#include <chrono>
#include <thread>

namespace smcirc {
namespace {

std::atomic<int> threads_inside{0};
std::atomic<int> forks_waiting{0};
std::atomic<bool> is_damaged{false};
thread_local bool gate_was_cleared = false;

void doze() { std::this_thread::sleep_for(std::chrono::milliseconds(1)); }

void before_fork() {
  constexpr int most_dozes = 2000;
  ++forks_waiting;
  gate_was_cleared = threads_inside == 0;
  for (int i = 0; i < most_dozes && !gate_was_cleared; ++i) {
    doze();
    gate_was_cleared = threads_inside == 0;
  }
}

void in_child() {
  is_damaged = is_damaged || !gate_was_cleared;
  forks_waiting = threads_inside = 0;
}

[[maybe_unused]] const int gate_is_set_up = pthread_atfork(
    before_fork, [] { --forks_waiting; }, in_child);

}  // namespace

// Each side announces itself before it looks for the other, so at least one of them sees the other.
InsideZ3::InsideZ3() {
  for (++threads_inside; fork_is_waiting(); ++threads_inside) {
    --threads_inside;
    while (fork_is_waiting()) doze();
  }
}

InsideZ3::InsideZ3(const InsideZ3& /*other*/) { ++threads_inside; }
InsideZ3::~InsideZ3() { --threads_inside; }

bool fork_is_waiting() { return forks_waiting > 0; }
bool z3_is_damaged() { return is_damaged; }

}  // namespace smcirc
