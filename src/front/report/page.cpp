#include "front/report/page.hpp"

#include <algorithm>

namespace smcirc::report {

std::string braced(const Texts& atoms) { return fmt::format("{{{}}}", fmt::join(atoms, ", ")); }

std::string indented(const std::string& text, std::size_t depth) {
  std::string out;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    out += std::string(depth, ' ') + text.substr(start, end - start) + "\n";
    start = end + 1;
  }
  return out;
}

std::string cited(const Place& place) {
  return place.file.empty() ? "(built in)" : to_string(place) + ": " + place.text;
}

void Page::reason(const std::string& why, const Place& place) {
  if (!why.empty()) line("  {}", why);
  if (!place.file.empty()) line("  {}", cited(place));
}

}  // namespace smcirc::report
