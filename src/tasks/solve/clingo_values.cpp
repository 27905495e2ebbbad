#include "tasks/solve/clingo_values.hpp"

#include <algorithm>
#include <cctype>

#include "language/logic/location.hpp"
#include "language/logic/text.hpp"
#include "smcirc/solve.hpp"

namespace smcirc {
namespace {

/// In small letters, as clingo ignores their case.
std::vector<std::string> words_in(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return comma_separated(text);
}

bool is_one_of(const std::string& word, std::initializer_list<const char*> words) {
  return std::ranges::count(words, word) > 0;
}

// After the comma clingo has a number that only tunes its search.
bool set_projection(SolveOptions& options, const std::vector<std::string>& words) {
  using Projection = SolveOptions::Projection;
  options.project = !is_one_of(words[0], {"no", "off", "false", "0"});
  options.projection = Projection::Auto;
  if (words[0] == "show") options.projection = Projection::Show;
  if (words[0] == "project") options.projection = Projection::Project;
  return (words.size() == 1 || (words.size() == 2 && whole_number(words[1]))) &&
         (!options.project || whole_number(words[0]) ||
          is_one_of(words[0], {"show", "project", "auto", "yes", "on", "true"}));
}

bool set_opt_mode(SolveOptions& options, const std::vector<std::string>& words) {
  options.opt_mode = OptMode::Opt;
  if (words[0] == "optn") options.opt_mode = OptMode::OptN;
  if (words[0] == "enum") options.opt_mode = OptMode::Enum;
  if (words[0] == "ignore") options.opt_mode = OptMode::Ignore;
  options.cost_bound.clear();
  for (std::size_t i = 1; i < words.size(); ++i)
    if (const std::optional<std::int64_t> bound = whole_number(words[i]))
      options.cost_bound.push_back(*bound);
  return is_one_of(words[0], {"opt", "optn", "enum", "ignore"}) &&
         options.cost_bound.size() + 1 == words.size();
}

bool set_enum_mode(SolveOptions& options, const std::vector<std::string>& words) {
  options.enum_mode = EnumMode::Models;
  if (words[0] == "brave") options.enum_mode = EnumMode::Brave;
  if (words[0] == "cautious") options.enum_mode = EnumMode::Cautious;
  options.dom_rec = words[0] == "domrec";
  return words.size() == 1 && is_one_of(words[0], {"auto", "bt", "record", "brave", "cautious", "domrec"});
}

}  // namespace

void SolveOptions::set(const std::string& option, const std::string& value) {
  const std::vector<std::string> words = words_in(value);
  const auto require = [&](bool is_valid, const std::string& expected) {
    if (!is_valid) fail({}, "expected one of " + expected + ", found '" + value + "'");
  };
  if (option == "project")
    require(set_projection(*this, words), "auto|show|project|no");
  else if (option == "opt-mode")
    require(set_opt_mode(*this, words), "opt|optN|enum|ignore, perhaps with bounds as in enum,3");
  else if (option == "enum-mode")
    require(set_enum_mode(*this, words), "auto|brave|cautious|domRec");
  else
    fail({}, "there is no option called " + option);
}

std::optional<DefaultPreference> default_preference(const std::string& dom_mod) {
  constexpr std::int64_t costs_bit = 8;
  constexpr std::int64_t shown_bit = 16;
  const std::vector<std::string> words = words_in(dom_mod);
  if (words.size() == 1 && is_one_of(words[0], {"", "no", "0"})) return std::nullopt;
  DefaultPreference made{is_one_of(words[0], {"true", "3"}), words.size() == 1};
  bool is_valid = made.value || is_one_of(words[0], {"false", "5"});
  for (std::size_t i = 1; i < words.size(); ++i) {
    std::optional<std::int64_t> bits = whole_number(words[i]);
    if (words[i] == "all") bits = 0;
    if (words[i] == "opt") bits = costs_bit;
    if (words[i] == "show") bits = shown_bit;
    is_valid = is_valid && (bits.value_or(-1) & ~(costs_bit | shown_bit)) == 0;
    made.of_all = made.of_all || bits == 0;
    made.of_costs = made.of_costs || (bits.value_or(0) & costs_bit) != 0;
    made.of_shown = made.of_shown || (bits.value_or(0) & shown_bit) != 0;
  }
  if (!is_valid)
    fail(
        {},
        spelled(
            "with domRec, --dom-mod is false or true, and then all, show or opt, as in false,show; found '") +
            dom_mod + "'");
  return made;
}

}  // namespace smcirc
