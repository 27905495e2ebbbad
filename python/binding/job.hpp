// A call of the library on a thread of its own.
//
// That thread never touches Python. It posts events, which the caller takes one by one. So the interpreter
// lock is free while the library works, Ctrl-C is seen between two waits, and a search sleeps until the next
// model is wanted.
#pragma once

#include <pybind11/pybind11.h>
#include <unistd.h>

#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>

#include "smcirc/options.hpp"

namespace smcirc::python {

namespace py = pybind11;

/// Makes a Python value, later and on the caller's thread. It must hold none itself.
using Payload = std::function<py::object()>;

/// What the two threads share.
class Channel {
 public:
  Control control;

  // For the library's thread.
  void post(const char* kind, Payload payload);
  /// Posts, and waits for `answer`. None once the call is cancelled.
  std::optional<int> ask(const char* kind, Payload payload);
  /// Posts the last event, `result`.
  void end(Payload outcome);

  // For the caller, who holds the interpreter lock.
  /// The next event as a pair of its kind and its value, or None if there is none in time.
  py::object wait(double seconds);
  void answer(int value);
  void cancel();
  /// Whether the call ended in time.
  bool join(double seconds);

 private:
  struct Event {
    const char* kind;
    Payload payload;
  };

  bool wait_until(double seconds, const std::function<bool()>& done);

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Event> events_;
  std::optional<int> answer_;
  bool ended_ = false;
};

/// Cancels the call when it is destroyed.
class Job {
 public:
  /// What it throws is raised when the caller comes to its result.
  using Work = std::function<Payload(Channel&)>;

  Job(const options::Request& request, Work work);
  ~Job();
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  /// A forked process has the job, and not its thread.
  [[nodiscard]] bool is_inherited() const { return owner_ != getpid(); }
  /// Throws if it is inherited.
  [[nodiscard]] Channel& channel() const;

 private:
  std::unique_ptr<std::shared_ptr<Channel>> channel_;
  pid_t owner_ = getpid();
};

/// Before the process ends.
void stop_all_jobs(double seconds);

}  // namespace smcirc::python
