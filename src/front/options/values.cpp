#include "front/options/values.hpp"

#include <locale>
#include <sstream>

#include "front/options/rows.hpp"

namespace smcirc::options {
namespace {

/// Without the empty ones, unless there is no other.
Words items_in(Text text) {
  Words items = comma_separated(text);
  std::erase(items, "");
  return items.empty() ? Words{""} : items;
}

std::string trimmed(Text text) {
  constexpr const char* blanks = " \t\n\v\f\r";
  const std::size_t first = text.find_first_not_of(blanks);
  return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

/// smcirc's name for a warning of clingo's; empty for one that it has no need of.
std::string own_warning_name(Text name) {
  if (name == "atom-undefined") return "undefined-predicate";
  if (name == "operation-undefined") return "undefined-arithmetic";
  const bool unneeded =
      name == "file-included" || name == "variable-unbounded" || name == "global-variable" || name == "other";
  return unneeded ? "" : name;
}

}  // namespace

// Not every standard library has `from_chars` for a double.
double seconds_in(Text text) {
  constexpr double longest = 1e9;
  std::istringstream in(text);
  in.imbue(std::locale::classic());
  double seconds = 0;
  if (!(in >> seconds) || !in.eof() || !(seconds >= 0 && seconds <= longest))
    fail({}, "expected a number of seconds, found '" + text + "'");
  return seconds;
}

Horizon horizon_in(Text text) {
  const std::size_t start = text.find('=') + 1;  // 0 without a name.
  const std::size_t dots = text.find("..", start);
  const std::string expected = "NAME=LO..HI, as in n=0..10";
  if (dots == std::string::npos) fail({}, "expected " + expected);
  return {text.substr(0, start == 0 ? 0 : start - 1),
          number_in<std::int64_t>(text.substr(start, dots - start), expected),
          number_in<std::int64_t>(text.substr(dots + 2), expected)};
}

Policy policy_in(Text text) {
  const std::size_t sign = text.find(';');
  return {trimmed(text.substr(0, sign)),
          sign == std::string::npos ? std::nullopt : std::optional(trimmed(text.substr(sign + 1)))};
}

void set_shard(Text text, VerifyOptions& options) {
  const std::size_t slash = std::min(text.find('/'), text.size());
  const std::string expected = "I/N, with I from 1 to N";
  options.shards = number_in<std::size_t>(text.substr(std::min(slash + 1, text.size())), expected);
  options.shard = number_in<std::size_t>(text.substr(0, slash), expected, 1, options.shards);
}

void add_semantics(Text names, std::vector<Semantics>& all) {
  for (Text name : items_in(names)) {
    const std::optional<Semantics> semantics = semantics_named(name);
    if (!semantics) fail({}, "there is no semantics called '" + name + "'");
    all.push_back(*semantics);
  }
}

void set_warnings(Text words, std::set<std::string>& silenced) {
  for (Text word : items_in(words)) {
    const bool off = word.starts_with("no-");
    const std::string name = own_warning_name(word.substr(off ? 3 : 0));
    if (name.empty() && word.size() > 3) continue;
    if (word == "none")
      silenced.insert(warning_names().begin(), warning_names().end());
    else if (word == "all")
      silenced.clear();
    else if (std::ranges::count(warning_names(), name) == 0)
      fail({}, "the warnings are " + joined(warning_names(), ", "));
    else if (off)
      silenced.insert(name);
    else
      silenced.erase(name);
  }
}

void add_terms(Text text, std::optional<Words>& all) {
  Words& terms = all ? *all : all.emplace();
  terms.emplace_back();
  int depth = 0;
  bool in_string = false;
  for (const char c : text) {
    in_string = in_string != (c == '"');
    if (!in_string) depth += static_cast<int>(c == '(') - static_cast<int>(c == ')');
    if (!in_string && c == ',' && depth == 0)
      terms.emplace_back();
    else if (!in_string && c == ')' && terms.back().ends_with('('))
      terms.back().pop_back();
    else if (in_string || c != ' ')
      terms.back() += c;
  }
  std::erase(terms, "");
}

}  // namespace smcirc::options
