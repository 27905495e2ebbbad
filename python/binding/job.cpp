#include "job.hpp"

#include <pthread.h>

#include <csignal>
#include <utility>
#include <vector>

#include "results.hpp"

namespace smcirc::python {
namespace {

using Clock = std::chrono::steady_clock;

Clock::time_point from_now(double seconds) {
  return Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

/// Guarded by the interpreter lock.
std::vector<std::weak_ptr<Channel>>& all_channels() {
  static std::vector<std::weak_ptr<Channel>> channels;
  return channels;
}

struct Start {
  std::shared_ptr<Channel> channel;
  Job::Work work;
};

void* run_job(void* data) {
  const std::unique_ptr<Start> start(static_cast<Start*>(data));
  Channel& channel = *start->channel;
  sigset_t interrupt;  // Left to Python's threads. A prover that is forked from this one ignores it too.
  sigemptyset(&interrupt);
  sigaddset(&interrupt, SIGINT);
  pthread_sigmask(SIG_BLOCK, &interrupt, nullptr);
  try {
    channel.post("result", start->work(channel));
  } catch (...) {
    channel.post("error",
                 [error = std::current_exception()]() -> py::object { std::rethrow_exception(error); });
  }
  channel.end();
  return nullptr;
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

void Channel::end() {
  const std::scoped_lock lock(mutex_);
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

Job::Job(const JobSettings& settings, Work work) {
  Control& control = channel_->control;
  control.backend = settings.backend;
  if (settings.time_limit) control.deadline = from_now(*settings.time_limit);
  control.on_warning = [channel = channel_.get()](const Diagnostic& warning) {
    channel->post("warning", later(warning));
  };
  std::erase_if(all_channels(), [](const auto& channel) { return channel.expired(); });
  all_channels().push_back(channel_);

  auto start = std::make_unique<Start>(Start{channel_, std::move(work)});
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_size_for(settings.limits));
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_t thread{};
  const int failure = pthread_create(&thread, &attributes, run_job, start.get());
  pthread_attr_destroy(&attributes);
  if (failure != 0) throw std::bad_alloc();
  [[maybe_unused]] const Start* const owned_by_the_thread = start.release();
}

void stop_all_jobs(double seconds) {
  std::vector<std::shared_ptr<Channel>> live;
  for (const std::weak_ptr<Channel>& channel : all_channels())
    if (std::shared_ptr<Channel> alive = channel.lock()) live.push_back(std::move(alive));
  for (const auto& channel : live) channel->cancel();
  for (const auto& channel : live) channel->join(seconds);
}

}  // namespace smcirc::python
