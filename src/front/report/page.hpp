// Text for people, line by line.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string>
#include <utility>
#include <vector>

#include "smcirc/diagnostic.hpp"

namespace smcirc::report {

using Texts = std::vector<std::string>;

std::string braced(const Texts& atoms);
std::string indented(const std::string& text, std::size_t depth);
/// The place, and the statement that stands there.
std::string cited(const Place& place);

class Page {
 public:
  void write(const std::string& more) { text_ += more; }

  template <class... Args>
  void line(fmt::format_string<Args...> format, Args&&... args) {
    write(fmt::format(format, std::forward<Args>(args)...) + "\n");
  }

  void field(const std::string& name, const std::string& value) { line("{:12} : {}", name, value); }
  /// Under the last line; either may be empty.
  void reason(const std::string& why, const Place& place);

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_;
};

}  // namespace smcirc::report
