#include "equivalence/proof/private_predicates.hpp"

#include <algorithm>

#include "equivalence/proof/canonical.hpp"
#include "equivalence/proof/citation.hpp"
#include "logic/dependencies.hpp"
#include "logic/text.hpp"
#include "translate/support.hpp"

namespace smcirc {

namespace {

class Matcher {
 public:
  Matcher(const std::array<Program, 2>& programs, std::array<Predicates, 2> privates, Run& run)
      : programs_(programs), open_(std::move(privates)), run_(run) {}

  std::map<Predicate, Name> match() {
    do match_those_defined_alike();
    while (guess_one());
    return matched_;
  }

 private:
  using Colours = std::map<Predicate, std::size_t>;

  [[nodiscard]] std::vector<Predicate> open_in_order(std::size_t side) const {
    std::vector<Predicate> order = programs_.at(side).predicates();
    std::erase_if(order, [&](const Predicate& p) { return !open_.at(side).contains(p); });
    return order;
  }

  /// The rules that define or use the predicate, with each open predicate known only by its colour.
  [[nodiscard]] std::string fingerprint(std::size_t side, const Predicate& own, const Colours& colours,
                                        bool with_uses) const {
    const auto label = [&](const Predicate& p) {
      if (p == own) return std::string("*");
      if (open_.at(side).contains(p)) return "?" + std::to_string(colours.contains(p) ? colours.at(p) : 0);
      return (matched_.contains(p) ? matched_.at(p) : p.name).text();
    };
    std::set<std::string> texts;
    for (const ProofRule& rule : programs_.at(side).rules()) {
      run_.poll();
      if (with_uses ? mentions(rule.sentence, {own}) : rule.heads.contains(own))
        texts.insert(canonical(rule.sentence, label).text);
    }
    return std::to_string(own.arity) + joined(texts, ";");
  }

  /// Refined until predicates of one colour have the same rules over predicates of the same colours.
  [[nodiscard]] Colours stable_colours() const {
    Colours colours;
    for (std::size_t count = 0;;) {
      std::map<std::string, std::size_t> numbers;
      Colours next;
      for (std::size_t side = 0; side < 2; ++side)
        for (const Predicate& p : open_.at(side))
          next[p] = numbers.emplace(fingerprint(side, p, colours, false), numbers.size() + 1).first->second;
      if (numbers.size() <= count) return colours;
      count = numbers.size();
      colours = std::move(next);
    }
  }

  static bool have_one_name(const Predicate& left, const Predicate& right) {
    return left.name.text() + "_p" == right.name.text();
  }

  void pair_up(const Predicate& left, const Predicate& right) {
    matched_[right] = left.name;
    open_[0].erase(left);
    open_[1].erase(right);
  }

  /// Those that are also used alike come first, and then those that were written with the same name.
  void match_those_defined_alike() {
    const Colours colours = stable_colours();
    std::map<Predicate, std::string> uses;
    for (std::size_t side = 0; side < 2; ++side)
      for (const Predicate& p : open_.at(side)) uses[p] = fingerprint(side, p, colours, true);
    for (const bool same_uses : {true, false})
      for (const bool same_name : {true, false})
        for (const Predicate& left : open_in_order(0))
          for (const Predicate& right : open_in_order(1))
            if (colours.at(left) == colours.at(right) && (!same_uses || uses[left] == uses[right]) &&
                (!same_name || have_one_name(left, right))) {
              pair_up(left, right);
              break;
            }
  }

  /// Completion says too little about a predicate that is chosen or recursive, so it is better off with a
  /// partner.
  bool guess_one() {
    std::map<Predicate, int> need;
    for (std::size_t side = 0; side < 2; ++side)
      for (const Component& component : programs_.at(side).components(open_.at(side), true))
        for (const Predicate& p : component.predicates)
          need[p] = why_not_determined(programs_.at(side), component)
                        ? 2
                        : static_cast<int>(component.is_recursive);
    int best = 1;
    std::optional<std::pair<Predicate, Predicate>> chosen;
    const std::vector<Predicate> rights = open_in_order(1);
    for (const Predicate& left : open_in_order(0))
      for (const Predicate& right : rights) {
        const int wanted = need[left] + need[right];
        const int score = wanted + (wanted > 0 && have_one_name(left, right) ? 3 : 0);
        if (left.arity != right.arity || score <= best) continue;
        best = score;
        chosen = {left, right};
      }
    if (chosen) pair_up(chosen->first, chosen->second);
    return chosen.has_value();
  }

  const std::array<Program, 2>& programs_;
  std::array<Predicates, 2> open_;
  Run& run_;
  std::map<Predicate, Name> matched_;
};

}  // namespace

std::optional<std::string> why_not_determined(const Program& program, const Component& component) {
  for (const ProofRule& rule : program.rules()) {
    if (!rule.defines_any(component.predicates)) continue;
    const std::optional<PlainRule> plain = as_plain_rule(rule.sentence, rule.heads);
    if (!plain || plain->chooses || plain->heads.size() != 1) return "is chosen in " + citation(rule.where);
    bool is_monotone = true;
    visit_occurrences(conjunction(plain->body), [&](const Formula& used, const Occurrence& occurrence) {
      if (component.predicates.contains(used.predicate()))
        is_monotone = is_monotone && occurrence.strictly_positive() && !occurrence.in_set;
    });
    if (!is_monotone) return "is recursive through negation or an aggregate in " + citation(rule.where);
  }
  return std::nullopt;
}

std::map<Predicate, Name> matching(const std::array<Program, 2>& programs, std::array<Predicates, 2> privates,
                                   Run& run) {
  return Matcher(programs, std::move(privates), run).match();
}

}  // namespace smcirc
