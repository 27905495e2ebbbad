// Places in the input, and the errors that point at them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "smcirc/diagnostic.hpp"

namespace smcirc {

/// A file after decoding: UTF-8, with `\n` line ends.
struct SourceFile {
  SourceFile(std::string file_name, std::string content, bool is_bundled = false);

  std::string name;
  std::string text;
  bool bundled = false;
  std::vector<std::uint32_t> line_starts;
};

/// A range of bytes. The theory that holds a location keeps its file alive.
struct Location {
  const SourceFile* file = nullptr;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  friend bool operator==(const Location&, const Location&) = default;
};

Place place_of(const Location& location);
/// The first occurrence of the word within the location, or else the location.
Location narrowed_to(const Location& location, std::string_view word);

/// Arithmetic in the statement at that place overflowed.
class OverflowError : public InputError {
 public:
  using InputError::InputError;
};

Diagnostic error_at(const Location& location, std::string message);
/// Words of smcirc's own, with the options in them as this thread's caller spells them. Nothing that the user
/// wrote goes through it.
std::string spelled(const std::string& words);
/// What that applies; none for the shell's spelling.
using Speller = std::string (*)(const std::string&);
Speller& speller_of_this_thread();

[[noreturn]] void fail(const Location& location, std::string message);
/// Says what passed which limit, and names the option that raises it.
[[noreturn]] void fail_limit(const Location& location, const std::string& what, std::size_t limit,
                             const std::string& option);

}  // namespace smcirc
