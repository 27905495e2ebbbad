// A thread keeps the Z3 contexts that it has made, and each takes longer to make than a small call does.
// So one thread stays for a moment after its task, for the next one.
#include "workers.hpp"

#include <pthread.h>
#include <unistd.h>

#include <condition_variable>
#include <csignal>
#include <memory>
#include <mutex>
#include <new>
#include <utility>

namespace smcirc::python {
namespace {

constexpr std::chrono::milliseconds longest_stay(500);

struct Worker;

struct Workers {
  pid_t process = getpid();
  std::mutex mutex;
  std::condition_variable changed;
  std::size_t alive = 0;
  Worker* spare = nullptr;
  bool are_ending = false;
};

/// Never destroyed. A forked process has none of the threads, and starts afresh.
Workers& workers() {
  static auto* current = new Workers;
  if (current->process != getpid()) current = new Workers;
  return *current;
}

struct Worker {
  Worker(Workers& crew, std::size_t stack, Task first)
      : all(crew), stack_size(stack), next(std::move(first)) {
    const std::scoped_lock lock(all.mutex);
    ++all.alive;
  }
  ~Worker() {
    const std::scoped_lock lock(all.mutex);
    --all.alive;
    all.changed.notify_all();
  }
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  void run() {
    for (Task task = std::exchange(next, nullptr); task;) {
      std::function<void()> announce = std::exchange(task, nullptr)();
      std::unique_lock lock(all.mutex);
      const bool stays = all.spare == nullptr;
      if (stays) all.spare = this;  // Before the caller hears, and makes the next call.
      lock.unlock();
      std::exchange(announce, nullptr)();
      if (!stays) return;
      lock.lock();
      all.changed.wait_for(lock, longest_stay, [&] { return next || all.are_ending; });
      if (all.spare == this) all.spare = nullptr;
      task = std::exchange(next, nullptr);
    }
  }

  Workers& all;
  std::size_t stack_size;
  Task next;
};

void* run_worker(void* data) {
  // The thread's first such variable is destroyed last, so it counts as alive until its contexts are gone.
  thread_local const std::unique_ptr<Worker> worker(static_cast<Worker*>(data));
  sigset_t interrupt;  // Left to Python's threads.
  sigemptyset(&interrupt);
  sigaddset(&interrupt, SIGINT);
  pthread_sigmask(SIG_BLOCK, &interrupt, nullptr);
  worker->run();
  return nullptr;
}

}  // namespace

void start_on_worker(std::size_t stack_size, Task task) {
  Workers& all = workers();
  if (const std::scoped_lock lock(all.mutex); all.spare != nullptr && all.spare->stack_size >= stack_size) {
    std::exchange(all.spare, nullptr)->next = std::move(task);
    all.changed.notify_all();
    return;
  }
  auto worker = std::make_unique<Worker>(all, stack_size, std::move(task));
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_size);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_t thread{};
  const int failure = pthread_create(&thread, &attributes, run_worker, worker.get());
  pthread_attr_destroy(&attributes);
  if (failure != 0) throw std::bad_alloc();
  [[maybe_unused]] const Worker* const owned_by_the_thread = worker.release();
}

void end_workers(std::chrono::steady_clock::time_point patience) {
  Workers& all = workers();
  std::unique_lock lock(all.mutex);
  all.are_ending = true;
  all.changed.notify_all();
  all.changed.wait_until(lock, patience, [&] { return all.alive == 0; });
}

}  // namespace smcirc::python
