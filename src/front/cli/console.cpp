#include "console.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <sys/ioctl.h>
#include <array>
#include <cerrno>
#include <csignal>
#include <filesystem>
#include <system_error>
#include <utility>

namespace smcirc::cli {
namespace {

/// 0, or the error.
int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      pollfd waiting{descriptor, POLLOUT, 0};
      poll(&waiting, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

std::string reason_of(int error) { return std::generic_category().message(error); }

}  // namespace

Console::Console() : terminal_(isatty(STDERR_FILENO) != 0) {
  if (terminal_) start_ticker();
}

Console::~Console() {
  {
    const std::scoped_lock lock(mutex_);
    closing_ = true;
    clear_progress();
  }
  wake_.notify_one();
  if (ticker_.joinable()) ticker_.join();
}

bool Console::start_ticker() {
  try {
    ticker_ = std::thread([this] { tick(); });
    return true;
  } catch (const std::system_error&) {
    return false;  // Memory is short, and the output can do without.
  }
}

void Console::tick() {
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, std::chrono::milliseconds(100), [&] { return closing_; })) {
    flush_locked();
    const auto seconds =
        std::chrono::duration_cast<std::chrono::seconds>(std::chrono::steady_clock::now() - start_).count();
    if (!terminal_ || seconds < 1) continue;
    write_all(STDERR_FILENO, "\r\x1b[K" + std::to_string(seconds) + " s  " + progress_.substr(0, 70));
    progress_is_shown_ = true;
  }
}

void Console::clear_progress() {
  if (std::exchange(progress_is_shown_, false)) write_all(STDERR_FILENO, "\r\x1b[K");
}

void Console::flush_locked() {
  if (buffer_.empty() || !failure_.empty()) return;
  clear_progress();
  const int error = write_all(STDOUT_FILENO, buffer_);
  buffer_.clear();
  if (error == EPIPE) _exit(128 + SIGPIPE);
  if (error != 0) failure_ = "cannot write the output: " + reason_of(error);
}

void Console::write(std::string_view text) {
  constexpr std::size_t capacity = 1U << 16U;
  const std::scoped_lock lock(mutex_);
  buffer_ += text;
  if (buffer_.size() >= capacity) flush_locked();
  if (!failure_.empty()) throw WriteError(failure_);
}

void Console::write_soon(std::string_view text) {
  write(text);
  if (!ticker_.joinable() && !start_ticker()) flush();
}

void Console::flush() {
  const std::scoped_lock lock(mutex_);
  flush_locked();
  if (!failure_.empty()) throw WriteError(failure_);
}

void Console::report(std::string_view text) {
  const std::scoped_lock lock(mutex_);
  flush_locked();
  clear_progress();
  write_all(STDERR_FILENO, text);
}

void Console::set_progress(const std::string& text) {
  const std::scoped_lock lock(mutex_);
  progress_ = text;
}

bool has_piped_input() {
  pollfd waiting{STDIN_FILENO, POLLIN, 0};
  int bytes = 0;
  return isatty(STDIN_FILENO) == 0 && poll(&waiting, 1, -1) > 0 &&
         ioctl(STDIN_FILENO, FIONREAD, &bytes) == 0 && bytes > 0;
}

Source read_standard_input(const Limits& limits, const Control& control) {
  Source source{"<stdin>", {}};
  std::array<char, 1U << 16U> buffer{};
  while (source.text.size() <= limits.file_size && !control.cancelled &&
         (!control.deadline || std::chrono::steady_clock::now() < *control.deadline)) {
    pollfd waiting{STDIN_FILENO, POLLIN, 0};
    if (poll(&waiting, 1, 50) <= 0) continue;
    const ssize_t count = read(STDIN_FILENO, buffer.data(), buffer.size());
    if (count == 0) break;
    if (count > 0)
      source.text.append(buffer.data(), static_cast<std::size_t>(count));
    else if (errno != EINTR && errno != EAGAIN)
      throw InputError({{Severity::Error, {}, "cannot read standard input: " + reason_of(errno), {}}});
  }
  return source;
}

void write_file(const std::string& path, const std::string& text) {
  const int descriptor = creat(path.c_str(), 0666);
  int error = descriptor < 0 ? errno : write_all(descriptor, text);
  if (descriptor >= 0 && close(descriptor) != 0 && error == 0) error = errno;
  if (error != 0) throw WriteError("cannot write " + path + ": " + reason_of(error));
}

void make_folder(const std::string& path) {
  std::error_code problem;
  std::filesystem::create_directories(path, problem);
  if (problem) throw WriteError("cannot make the folder " + path + ": " + problem.message());
}

}  // namespace smcirc::cli
