// Small helpers for messages.
#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace smcirc {

template <class Range, class Show>
std::string joined(const Range& items, std::string_view separator, Show show) {
  std::string text;
  bool first = true;
  for (const auto& item : items) {
    if (!first) text += separator;
    text += show(item);
    first = false;
  }
  return text;
}

template <class Range>
std::string joined(const Range& items, std::string_view separator) {
  return joined(items, separator, [](const auto& item) -> std::string {
    if constexpr (std::is_convertible_v<decltype(item), std::string>)
      return item;
    else
      return to_string(item);
  });
}

/// Whether two names could well be one, but for a slip of the pen. Numbered names such as `ab1` and `ab2` are
/// not.
bool are_spelt_alike(std::string_view a, std::string_view b);

/// `; did you mean X?` for the candidate that is closest in spelling; empty when none is close.
std::string suggestion(std::string_view word, const std::vector<std::string>& candidates);

/// With an empty one between two commas.
std::vector<std::string> comma_separated(std::string_view text);

/// None unless the whole text is one that fits.
template <class Number = std::int64_t>
std::optional<Number> whole_number(std::string_view text) {
  Number value{};
  const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), value);
  return problem == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

}  // namespace smcirc
