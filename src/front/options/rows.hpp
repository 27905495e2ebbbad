// The kinds of option: how each reads its value into its target, and what it knows of its default and bounds.
#pragma once

#include <algorithm>
#include <limits>

#include "language/logic/location.hpp"
#include "language/logic/text.hpp"
#include "smcirc/options.hpp"

namespace smcirc::options {

using Words = std::vector<std::string>;
using Text = const std::string&;

template <class Number>
Number number_in(std::string_view text, Text expected, Number least = std::numeric_limits<Number>::min(),
                 Number most = std::numeric_limits<Number>::max()) {
  const std::optional<Number> value = whole_number<Number>(text);
  if (!value || *value < least || *value > most)
    fail({}, "expected " + expected + ", found '" + std::string(text) + "'");
  return *value;
}

/// Adds to the option that was made last.
struct Row {
  Row alias(Text name) {
    option.aliases.push_back(name);
    return *this;
  }
  Row keyword(Text name) {
    option.keyword = name;
    return *this;
  }
  Row shell_only() { return keyword(""); }
  Row usually(Text value) {
    option.usual = value;
    return *this;
  }
  Row required() {
    option.is_required = true;
    return *this;
  }
  Row among(Words choices, Text implied = "") {
    option.choices = std::move(choices);
    option.implied = implied;
    if (option.placeholder.empty()) option.placeholder = joined(option.choices, "|");
    return *this;
  }
  Row idle(std::function<bool()> test, Text when) {
    option.idle.emplace_back(std::move(test), when);
    return *this;
  }

  Option& option;
};

class Rows {
 public:
  using Kind = Option::Kind;

  Row add(Text name, Kind kind, Text placeholder, Text help, std::function<void(Text)> assign) {
    std::string keyword = name;
    std::ranges::replace(keyword, '-', '_');
    return Row{made.emplace_back(
        Option{name, kind, placeholder, help, std::move(assign), {}, {}, {}, {}, keyword, group})};
  }

  template <class Target>
  Row flag(Text name, Target& target, Text help) {
    return add(name, Kind::Flag, "", help, [&target](Text text) { target = text == "true"; })
        .usually(target == false ? "false" : "");
  }

  template <class Number>
  Row count(Text name, Number& target, Text help, std::type_identity_t<Number> least = 0,
            std::type_identity_t<Number> most = std::numeric_limits<Number>::max()) {
    return add(name, Kind::Count, "N", help,
               [=, &target](Text text) { target = count_in(text, least, most); })
        .usually(target < least ? "" : std::to_string(target));
  }

  template <class Number>
  static Number count_in(Text text, Number least, Number most) {
    const std::string end =
        most == std::numeric_limits<Number>::max() ? " up" : " to " + std::to_string(most);
    return number_in(text, "a whole number from " + std::to_string(least) + end, least, most);
  }

  template <class Value, class Target>
  Row choice(Text name, Target& target, const std::vector<std::pair<std::string, Value>>& choices,
             Text help) {
    Words words;
    std::string usual;
    for (const auto& [word, value] : choices) {
      words.push_back(word);
      if (target == value) usual = word;
    }
    const auto assign = [=, &target](Text text) {
      const auto found = std::ranges::find(words, text);
      if (found == words.end()) fail({}, "expected one of " + joined(words, "|") + ", found '" + text + "'");
      target = choices[static_cast<std::size_t>(found - words.begin())].second;
    };
    return add(name, Kind::Text, "", help, assign).among(words).usually(usual);
  }

  template <class Target>
  Row text(Text name, Target& target, Text placeholder, Text help) {
    return add(name, Kind::Text, placeholder, help, [&target](Text text) { target = text; });
  }

  Row list(Text name, Words& target, Text placeholder, Text help) {
    return add(name, Kind::List, placeholder, help, [&target](Text text) { target.push_back(text); });
  }

  /// Given twice, the lists are joined.
  Row predicates(Text name, std::optional<std::string>& target, Text help) {
    return add(name, Kind::List, "PREDICATES", help, [&target](Text text) {
      const std::string before = target.value_or("");
      target = before + (before.empty() || text.empty() ? "" : ",") + text;
    });
  }

  std::vector<Option> made;
  std::string group;
};

}  // namespace smcirc::options
