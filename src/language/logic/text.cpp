#include "language/logic/text.hpp"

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

bool are_spelt_alike(std::string_view a, std::string_view b) {
  constexpr std::size_t longest = 100;
  const auto without = [](std::string_view name, std::string_view signs) {
    std::string rest(name);
    std::erase_if(rest, [&](char c) { return signs.find(c) != std::string_view::npos; });
    return rest;
  };
  const auto once_each = [](std::string_view name) {
    std::string letters(name);
    letters.erase(std::unique(letters.begin(), letters.end()), letters.end());
    return letters;
  };
  if (a.size() > longest || b.size() > longest || a.size() > b.size() + 2 || b.size() > a.size() + 2)
    return false;
  if (without(a, "0123456789'") == without(b, "0123456789'")) return false;
  const std::size_t distance = edit_distance(without(a, "_"), without(b, "_"));
  const std::size_t shorter = std::min(a.size(), b.size());
  const bool is_doubled = shorter >= 2 && std::ranges::equal(once_each(a), once_each(b));
  // Two letters may go wrong only after a like beginning, as in `flys`; `mother` is no slip for `father`.
  return distance == 0 || is_doubled ||
         (distance == 1 && a[0] == b[0] && shorter >= 3 && a.size() + b.size() >= 7) ||
         (distance == 2 && shorter >= 4 && a.substr(0, 2) == b.substr(0, 2) && a.size() + b.size() >= 9 &&
          !a.starts_with(b) && !b.starts_with(a));
}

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

std::vector<std::string> comma_separated(std::string_view text) {
  std::vector<std::string> words(1);
  for (const char c : text) {
    if (c == ',')
      words.emplace_back();
    else
      words.back() += c;
  }
  return words;
}

}  // namespace smcirc
