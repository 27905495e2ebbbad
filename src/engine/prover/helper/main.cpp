// The program in which Z3 answers first-order questions. The library carries a copy of it.
//
// It has one thread, so it can safely fork. Each question gets a copy with a new context: the settings are
// its own, the resource count does not depend on earlier questions, and it can be killed whatever Z3 is
// doing.
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>
#include <z3++.h>

#if __has_include(<sys/prctl.h>)
#include <sys/prctl.h>
#endif

#include <array>
#include <csignal>
#include <sstream>

#include "messages.hpp"

namespace smcirc::helper {
namespace {

constexpr int library = STDIN_FILENO;
constexpr std::int64_t million = 1'000'000;

const pid_t host = getppid();

/// A fork of the host may hold the socket open after the host has ended.
bool host_is_gone() { return getppid() != host; }

std::uint64_t resources_used(const z3::solver& solver) {
  const z3::stats statistics = solver.statistics();
  for (unsigned i = 0; i < statistics.size(); ++i)
    if (statistics.key(i) == "rlimit count")
      return statistics.is_uint(i) ? statistics.uint_value(i)
                                   : static_cast<std::uint64_t>(statistics.double_value(i));
  return 0;
}

/// The reply, without the time.
std::string answer(z3::context& context, const std::string& request) {
  const std::size_t end_of_head = request.find('\n');
  std::istringstream head(request.substr(0, end_of_head));
  unsigned resources = 0;
  std::int64_t microseconds = 0;
  head >> resources >> microseconds;
  const itimerval backstop{{}, {microseconds / million, static_cast<suseconds_t>(microseconds % million)}};
  setitimer(ITIMER_PROF, &backstop, nullptr);
  for (std::string name, value; head >> name >> value;) z3::set_param(name.c_str(), value.c_str());
  z3::solver solver(context);
  solver.set("ctrl_c", false);
  solver.set("rlimit", resources);
  solver.add(context.parse_string(request.c_str() + end_of_head));
  const z3::check_result verdict = solver.check();
  const std::uint64_t used = resources_used(solver);
  std::ostringstream reply;
  reply << used << ' ';
  if (verdict == z3::unknown && used >= resources)
    reply << "late";
  else
    reply << verdict;
  if (verdict == z3::sat) reply << '\n' << solver.get_model();
  return reply.str();
}

std::string answer_or_failure(z3::context& context, const std::string& request) {
  try {
    return answer(context, request);
  } catch (const z3::exception& error) {
    const std::string message = error.msg();
    if (message.find("memory") != std::string::npos) return "0 memory";
    const bool is_late =
        message.find("canceled") != std::string::npos || message.find("resource") != std::string::npos;
    return is_late ? "0 late" : "0 error\n" + message;
  } catch (const std::bad_alloc&) {
    return "0 memory";
  }
}

/// The library says nothing while it waits, so what comes from it then is the end of the socket.
bool library_is_gone() {
  pollfd waiting{library, POLLIN, 0};
  return poll(&waiting, 1, 0) > 0 || host_is_gone();
}

std::string reply_of_a_copy(z3::context& context, const std::string& request) {
  std::array<int, 2> ends{};
  const pid_t copy = socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) == 0 ? fork() : -1;
  if (copy < 0) return "0 0 memory";
  if (copy == 0) {
#ifdef PR_SET_PDEATHSIG
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    for (const int unused : {library, ends[0]}) close(unused);
    _exit(send_message(ends[1], answer_or_failure(context, request), [] { return false; }) ? 0 : 1);
  }
  close(ends[1]);
  const std::optional<std::string> reply = receive_message(ends[0], library_is_gone);
  close(ends[0]);
  if (!reply) kill(copy, SIGKILL);
  int status = 0;
  rusage usage{};
  wait4(copy, &status, 0, &usage);
  const bool is_late = WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF;
  const std::int64_t microseconds = (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * million +
                                    usage.ru_utime.tv_usec + usage.ru_stime.tv_usec;
  return std::to_string(microseconds) + ' ' + reply.value_or(is_late ? "0 late" : "0 unknown");
}

/// Whoever reads a pipe of the host's must not wait for this process.
void close_inherited_files() {
  constexpr int first = STDERR_FILENO + 1;
#ifdef CLOSE_RANGE_UNSHARE
  if (close_range(first, ~0U, 0) == 0) return;
#endif
  constexpr long most = 1 << 16;
  for (int file = first; file < std::min(sysconf(_SC_OPEN_MAX), most); ++file) close(file);
}

}  // namespace
}  // namespace smcirc::helper

int main() try {
  using namespace smcirc::helper;
  close_inherited_files();
#ifdef PR_SET_NAME
  prctl(PR_SET_NAME, "smcirc-prover");
#endif
  for (const int number : {SIGINT, SIGTERM})
    static_cast<void>(std::signal(number, SIG_IGN));  // The host decides.
  z3::context context;
  while (const std::optional<std::string> request = receive_message(library, host_is_gone))
    if (!send_message(library, reply_of_a_copy(context, *request), host_is_gone)) break;
  _exit(0);
} catch (...) {
  return 1;
}
