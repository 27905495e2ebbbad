#include "tasks/solve/heuristics.hpp"

#include "language/logic/print.hpp"

namespace smcirc {
namespace {

/// Among the values that the highest priority gives.
struct Setting {
  std::int64_t priority = INT64_MIN;
  bool positive = false;
  bool negative = false;

  void set(std::int64_t value, std::int64_t at) {
    if (at > priority) *this = {at};
    if (at < priority) return;
    positive = positive || value > 0;
    negative = negative || value < 0;
  }
  [[nodiscard]] bool is_clear() const { return positive != negative; }
};

}  // namespace

std::map<Symbol, bool> preferred_values(const std::vector<Symbols>& instances, const Theory& theory) {
  std::map<Symbol, std::pair<Setting, Setting>> settings;
  for (const Symbols& instance : instances) {
    const std::string modifier = to_string(instance[3]);
    if (!instance[1].is_integer() || !instance[2].is_integer() || modifier == "init" || modifier == "factor")
      continue;
    auto& [level, sign] = settings[instance[0]];
    const std::int64_t weight = instance[1].number();
    const std::int64_t priority = instance[2].number();
    if (modifier == "level" || modifier == "true" || modifier == "false") level.set(weight, priority);
    if (modifier == "sign") sign.set(weight, priority);
    if (modifier == "true" || modifier == "false") sign.set(modifier == "true" ? 1 : -1, priority);
  }
  std::map<Symbol, bool> values;
  for (const auto& [atom, setting] : settings) {
    const auto& [level, sign] = setting;
    if (!level.is_clear() || !level.positive || !sign.is_clear())
      fail(theory.heuristics[0].where, "domRec needs one sign and a positive level for " + to_string(atom) +
                                           ", as [1,false] and [1,true] give");
    values[atom] = sign.positive;
  }
  return values;
}

void warn_of_no_preference(Run& run) {
  run.warn(
      "ignored", {},
      spelled("domRec has no effect, as neither --dom-mod nor a #heuristic prefers a value for any atom"));
}

}  // namespace smcirc
