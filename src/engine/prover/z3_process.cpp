#include "engine/prover/z3_process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <climits>
#include <csignal>
#include <cstdlib>
#include <sstream>
#include <system_error>
#include <thread>

#include "engine/prover/helper/messages.hpp"
#include "language/logic/per_process.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): not every unistd.h has it

namespace smcirc {
namespace {

using std::chrono::microseconds;

/// What Z3 4.8.12 counts in a microsecond on equiv's obligations, in the median.
constexpr std::int64_t resources_per_microsecond = 3;
/// Some of Z3's work is not counted, so a question also ends after this many times its budget in CPU time.
constexpr int backstop = 3;
/// What it takes to ask at all.
constexpr microseconds work_of_asking(5000);

/// Closes the file unless it is released. It is none of the standard streams, which the host may have closed.
class File : Pinned {
 public:
  explicit File(int made) : number_(made) {
    if (made < 0 || made > STDERR_FILENO) return;
    number_ = fcntl(made, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(made);
  }
  ~File() {
    if (number_ >= 0) close(number_);
  }

  [[nodiscard]] int number() const { return number_; }
  int release() { return std::exchange(number_, -1); }

 private:
  int number_;
};

bool write_helper(const File& file) {
  if (file.number() < 0) return false;
  if (rlimit most{}; getrlimit(RLIMIT_FSIZE, &most) == 0 && most.rlim_cur < helper_program().size()) {
    errno = EFBIG;  // Writing would send the host a signal.
    return false;
  }
  for (std::span<const unsigned char> rest = helper_program(); !rest.empty();) {
    const ssize_t written = write(file.number(), rest.data(), rest.size());
    if (written < 0 && errno != EINTR) return false;
    rest = rest.subspan(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
  }
  return true;
}

// These return 0 or the number of the error.

int spawn(const std::string& path, const File& socket, pid_t& process) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, socket.number(), STDIN_FILENO);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&files, stream, "/dev/null", O_WRONLY, 0);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigfillset(&signals);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  std::string name = "smcirc-prover";
  const std::array<char*, 2> arguments{name.data(), nullptr};
  const int error = posix_spawn(&process, path.c_str(), &files, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  return error;
}

int spawn_from_memory([[maybe_unused]] const File& socket, [[maybe_unused]] pid_t& process) {
#ifdef MFD_CLOEXEC
  const File program(memfd_create("smcirc-prover", MFD_CLOEXEC));
  if (write_helper(program))
    return spawn("/proc/self/fd/" + std::to_string(program.number()), socket, process);
#endif
  return ENOSYS;
}

int spawn_from_temporary_file(const File& socket, pid_t& process) {
  const char* const folder = std::getenv("TMPDIR");
  std::string path = std::string(folder == nullptr ? "/tmp" : folder) + "/smcirc-prover-XXXXXX";
  const int made = mkostemp(path.data(), O_CLOEXEC);
  if (made < 0) return errno;
  const bool is_written = write_helper(File(made)) && chmod(path.c_str(), S_IRWXU) == 0;
  const int error = is_written ? spawn(path, socket, process) : errno;
  unlink(path.c_str());
  return error;
}

}  // namespace

std::shared_ptr<Z3Process> Z3Process::shared() {
  thread_local PerProcess<std::weak_ptr<Z3Process>> held;
  std::shared_ptr<Z3Process> process = held.get().lock();
  if (!process) held.get() = process = std::make_shared<Z3Process>();
  return process;
}

void Z3Process::start() {
  std::array<int, 2> ends{};
#ifdef SOCK_CLOEXEC
  constexpr int kind = SOCK_STREAM | SOCK_CLOEXEC;
#else
  constexpr int kind = SOCK_STREAM;
#endif
  int error = socketpair(AF_UNIX, kind, 0, ends.data()) == 0 ? 0 : errno;
  if (error == 0) {
    File own(ends[0]);
    const File other(ends[1]);
    error = spawn_from_memory(other, process_) == 0 ? 0 : spawn_from_temporary_file(other, process_);
    if (error == 0) socket_ = own.release();
  }
  owner_ = getpid();
  if (error == ENOMEM || error == EAGAIN) throw std::bad_alloc();
  if (error != 0) trouble_ = "its process could not be started: " + std::generic_category().message(error);
}

// A fork of the host may hold the socket too, so closing it would not tell the helper.
void Z3Process::end() {
  if (socket_ < 0) return;
  if (owner_ == getpid()) {
    shutdown(socket_, SHUT_RDWR);
    const Run::Clock::time_point last_chance = Run::Clock::now() + std::chrono::milliseconds(200);
    while (waitpid(process_, nullptr, WNOHANG) == 0) {
      if (Run::Clock::now() > last_chance) kill(process_, SIGKILL);
      std::this_thread::sleep_for(microseconds(200));
    }
  }
  close(std::exchange(socket_, -1));
}

Z3Reply Z3Process::check(const std::string& question, const std::string& settings, WorkClock::duration budget,
                         Run& run) {
  if (owner_ != getpid()) end();
  if (socket_ < 0) start();
  if (socket_ < 0) return {};
  const std::int64_t allowed = std::chrono::duration_cast<microseconds>(budget).count();
  const std::string request =
      fmt::format("{} {} {}\n{}", std::min<std::int64_t>(allowed * resources_per_microsecond, INT_MAX),
                  allowed * backstop, settings, question);
  const auto must_stop = [&] { return run.must_stop(); };
  std::optional<std::string> text;
  if (helper::send_message(socket_, request, must_stop)) text = helper::receive_message(socket_, must_stop);
  if (!text) {
    end();
    run.check();
    trouble_ = "its process ended unexpectedly";
    return {};
  }
  std::istringstream reply(*text);
  std::int64_t taken = 0;
  std::int64_t resources = 0;
  std::string word;
  reply >> taken >> resources >> word;
  const bool is_uncounted = word == "late" && resources == 0;
  const std::int64_t counted =
      std::max(resources / resources_per_microsecond, is_uncounted ? taken : taken / backstop);
  WorkLedger::of_this_thread()->add(work_of_asking + microseconds(counted));
  const std::string rest = text->substr(std::min(text->find('\n'), text->size()));
  if (word == "memory") throw std::bad_alloc();
  if (word == "error") throw std::runtime_error("Z3 failed:" + rest);
  if (word == "unsat") return {Z3Reply::Kind::Unsatisfiable, {}};
  if (word == "sat") return {Z3Reply::Kind::Satisfiable, rest};
  return {word == "late" ? Z3Reply::Kind::OutOfBudget : Z3Reply::Kind::Unknown, {}};
}

}  // namespace smcirc
