// Standard output, standard error and standard input, with the progress line that a terminal gets.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <stdexcept>
#include <string>
#include <string_view>
#include <thread>

#include "smcirc/control.hpp"
#include "smcirc/input.hpp"

namespace smcirc::cli {

class WriteError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class Console {
 public:
  Console();
  ~Console();
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;

  /// Buffered. Throws `WriteError`; a closed pipe ends the process quietly instead.
  void write(std::string_view text);
  /// Like `write`, and the text is out within a tenth of a second even if the search then takes long.
  void write_soon(std::string_view text);
  void flush();
  void report(std::string_view text);
  void set_progress(const std::string& text);

 private:
  bool start_ticker();
  void tick();
  void flush_locked();
  void clear_progress();

  std::mutex mutex_;
  std::condition_variable wake_;
  std::thread ticker_;
  std::string buffer_;
  std::string failure_;
  std::string progress_ = "working";
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  bool terminal_;
  bool progress_is_shown_ = false;
  bool closing_ = false;
};

/// Whether standard input is no terminal and is not empty. It waits for the first byte.
bool has_piped_input();

/// Stops early, with what it has, when the control says so.
Source read_standard_input(const Limits& limits, const Control& control);

/// Throws `WriteError`.
void write_file(const std::string& path, const std::string& text);

/// With those above it. Throws `WriteError`.
void make_folder(const std::string& path);

}  // namespace smcirc::cli
