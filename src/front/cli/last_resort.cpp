#include "last_resort.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <exception>

#include "arguments.hpp"

namespace smcirc::cli {
namespace {

bool is_memory_exhausted() {
  constexpr std::size_t probe = std::size_t{128} << 20U;  // What an allocator asks for to begin a new arena.
  void* const room = mmap(nullptr, probe, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (room != MAP_FAILED) munmap(room, probe);
  return room == MAP_FAILED;
}

void end_if_memory_is_exhausted() {
  if (errno != ENOMEM && !is_memory_exhausted()) return;
  [[maybe_unused]] const ssize_t written =
      write(STDERR_FILENO, out_of_memory_message.data(), out_of_memory_message.size());
  _exit(BadInput);
}

void on_crash(int number) {
  end_if_memory_is_exhausted();
  static_cast<void>(std::raise(number));
}

}  // namespace

void report_crashes_for_lack_of_memory() {
  static const std::terminate_handler usual = std::set_terminate([] {
    end_if_memory_is_exhausted();
    usual();
    std::abort();
  });
  struct sigaction action {};
  action.sa_handler = on_crash;
  action.sa_flags = static_cast<int>(SA_RESETHAND);
  for (const int number : {SIGSEGV, SIGBUS, SIGABRT}) sigaction(number, &action, nullptr);
}

}  // namespace smcirc::cli
