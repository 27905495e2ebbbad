#include "engine/z3/isolated.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <new>
#include <thread>

namespace smcirc {
namespace {

constexpr int poll_milliseconds = 10;
constexpr char end_mark = '\0';

/// Only this thread exists in the copy. If it needs a lock that another held, it waits until it is killed,
/// which is an honest "unknown".
[[noreturn]] void serve(FunctionRef<std::string()> work, int output, pid_t parent) {
  for (const int number : {SIGINT, SIGTERM, SIGSEGV, SIGABRT, SIGBUS})
    static_cast<void>(std::signal(number, SIG_DFL));
  close(STDOUT_FILENO);  // Whoever reads those must not wait for the copy, or hear from it.
  close(STDERR_FILENO);
  try {
    std::thread([parent] {  // The copy ends with a parent that is killed.
      while (getppid() == parent) poll(nullptr, 0, 10 * poll_milliseconds);
      _exit(1);
    })
        .detach();
    const std::string result = work() + end_mark;
    for (std::string_view rest = result; !rest.empty();) {
      const ssize_t written = write(output, rest.data(), rest.size());
      if (written < 0 && errno != EINTR) break;
      rest.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
  } catch (...) {
    _exit(1);
  }
  _exit(0);
}

/// Ends the copy and closes its pipe, however the wait for it ends.
class Copy {
 public:
  Copy(pid_t process, int input) : process_(process), input_(input) {}
  ~Copy() {
    if (process_ > 0 && waitpid(process_, nullptr, WNOHANG) == 0) {
      kill(process_, SIGKILL);
      while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) continue;
    }
    close(input_);
  }
  Copy(const Copy&) = delete;
  Copy& operator=(const Copy&) = delete;

  [[nodiscard]] std::optional<std::string> result(FunctionRef<bool()> must_stop) const {
    std::string text;
    std::array<char, 4096> buffer{};
    while (!text.ends_with(end_mark)) {
      if (must_stop()) return std::nullopt;
      pollfd waiting{input_, POLLIN, 0};
      if (poll(&waiting, 1, poll_milliseconds) <= 0) continue;
      const ssize_t count = read(input_, buffer.data(), buffer.size());
      if (count == 0 || (count < 0 && errno != EINTR)) return std::nullopt;
      text.append(buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    }
    text.pop_back();
    return text;
  }

 private:
  pid_t process_;
  int input_;
};

}  // namespace

std::optional<std::string> run_isolated(FunctionRef<std::string()> work, FunctionRef<bool()> must_stop) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::bad_alloc();
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  const pid_t parent = getpid();
  const pid_t process = fork();
  if (process == 0) serve(work, ends[1], parent);
  close(ends[1]);
  const Copy copy(process, ends[0]);
  if (process < 0) throw std::bad_alloc();
  return copy.result(must_stop);
}

}  // namespace smcirc
