#include "logic/text.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>

namespace smcirc {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours; case is free.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [](char x, char y) {
    return std::tolower(static_cast<unsigned char>(x)) == std::tolower(static_cast<unsigned char>(y));
  };
  std::vector<std::size_t> before_last(b.size() + 1);
  std::vector<std::size_t> last(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    before_last.swap(last);
    last.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (same(a[i - 1], b[j - 1]) ? 0 : 1)});
      if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1]))
        row[j] = std::min(row[j], before_last[j - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace

std::string suggestion(std::string_view word, const std::vector<std::string>& candidates) {
  constexpr std::size_t longest = 100;
  if (word.size() > longest) return {};
  const std::size_t stem = std::min(word.find('/'), word.size());
  std::size_t best = std::min<std::size_t>(stem / 3, 2) + 1;
  std::string found;
  for (const std::string& candidate : candidates) {
    if (candidate == word || candidate.size() > longest) continue;
    const bool same_stem = candidate.starts_with(word.substr(0, stem + 1)) && stem < word.size();
    const std::size_t distance = same_stem ? 0 : edit_distance(word, candidate);
    if (distance >= best) continue;
    best = distance;
    found = "; did you mean " + candidate + "?";
  }
  return found;
}

}  // namespace smcirc
