#include "job.hpp"

#include <unistd.h>

#include <utility>
#include <vector>

#include "results.hpp"
#include "workers.hpp"

namespace smcirc::python {
namespace {

using Clock = std::chrono::steady_clock;

Clock::time_point from_now(double seconds) {
  return Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

/// Guarded by the interpreter lock. A forked process has none of the jobs.
std::vector<std::weak_ptr<Channel>>& all_channels() {
  static std::vector<std::weak_ptr<Channel>> channels;
  static pid_t owner = getpid();
  if (std::exchange(owner, getpid()) != getpid()) channels.clear();
  return channels;
}

}  // namespace

void Channel::post(const char* kind, Payload payload) {
  {
    const std::scoped_lock lock(mutex_);
    events_.push_back({kind, std::move(payload)});
  }
  changed_.notify_all();
}

std::optional<int> Channel::ask(const char* kind, Payload payload) {
  if (control.cancelled) return std::nullopt;
  post(kind, std::move(payload));
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return answer_ || control.cancelled; });
  return std::exchange(answer_, std::nullopt);
}

void Channel::end(Payload outcome) {
  const std::scoped_lock lock(mutex_);
  events_.push_back({"result", std::move(outcome)});
  ended_ = true;
  changed_.notify_all();
}

// Not `gil_scoped_release`: at exit, taking the lock ends a daemon thread by unwinding, which is fatal in a
// destructor.
bool Channel::wait_until(double seconds, const std::function<bool()>& done) {
  PyThreadState* const state = PyEval_SaveThread();
  std::unique_lock lock(mutex_);
  const bool in_time = changed_.wait_until(lock, from_now(seconds), done);
  lock.unlock();
  PyEval_RestoreThread(state);
  return in_time;
}

py::object Channel::wait(double seconds) {
  std::optional<Event> event;
  const auto take = [&] {
    if (events_.empty()) return false;
    event = std::move(events_.front());
    events_.pop_front();
    return true;
  };
  if (!wait_until(seconds, take)) return py::none();
  return py::make_tuple(event->kind, event->payload());
}

void Channel::answer(int value) {
  {
    const std::scoped_lock lock(mutex_);
    answer_ = value;
  }
  changed_.notify_all();
}

void Channel::cancel() {
  const std::scoped_lock lock(mutex_);
  control.cancelled = true;
  changed_.notify_all();
}

bool Channel::join(double seconds) {
  return wait_until(seconds, [&] { return ended_; });
}

Job::Job(const options::Request& request, Work work)
    : channel_(std::make_unique<std::shared_ptr<Channel>>(std::make_shared<Channel>())) {
  Control& control = channel().control;
  control.backend = request.backend;
  if (request.time_limit > 0) control.deadline = from_now(request.time_limit);
  control.on_warning = [channel = channel_->get()](const Diagnostic& warning) {
    channel->post("warning", later(warning));
  };
  std::erase_if(all_channels(), [](const auto& channel) { return channel.expired(); });
  all_channels().push_back(*channel_);

  start_on_worker(stack_size_for(request.input.limits), [channel = *channel_, work = std::move(work)] {
    Payload outcome;
    try {
      outcome = work(*channel);
    } catch (...) {
      outcome = [error = std::current_exception()]() -> py::object { std::rethrow_exception(error); };
    }
    return [channel, outcome = std::move(outcome)]() mutable { channel->end(std::move(outcome)); };
  });
}

Job::~Job() {
  if (is_inherited())  // The parent's thread may have held its lock.
      [[maybe_unused]]
    const auto* const left_alone = channel_.release();
  else
    channel().cancel();
}

Channel& Job::channel() const {
  if (is_inherited())
    throw std::runtime_error(
        "this search belongs to the process that began it; begin it again after the fork");
  return **channel_;
}

void stop_all_jobs(double seconds) {
  for (const std::weak_ptr<Channel>& channel : all_channels())
    if (const std::shared_ptr<Channel> alive = channel.lock()) alive->cancel();
  end_workers(from_now(seconds));
}

}  // namespace smcirc::python
