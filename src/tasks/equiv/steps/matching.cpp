#include "tasks/equiv/steps/steps.hpp"

#include <algorithm>

#include "language/logic/canonical.hpp"
#include "language/logic/text.hpp"

namespace smcirc {

namespace {

class Matcher {
 public:
  Matcher(const ProofPair& pair, Run& run)
      : sides_(pair.sides), open_{sides_[0].own, sides_[1].own}, run_(run) {}

  std::map<Predicate, Name> match() {
    do match_those_defined_alike();
    while (guess_one());
    return matched_;
  }

 private:
  using Colours = std::map<Predicate, std::size_t>;

  [[nodiscard]] std::vector<Predicate> open_in_order(std::size_t side) const {
    std::vector<Predicate> order = sides_.at(side).program.predicates();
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
    for (const ProofRule& rule : sides_.at(side).program.rules()) {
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
    const std::array order{open_in_order(0), open_in_order(1)};
    for (const bool same_uses : {true, false})
      for (const bool same_name : {true, false})
        for (const Predicate& left : order[0])
          for (const Predicate& right : order[1]) {
            run_.poll();
            if (open_[0].contains(left) && open_[1].contains(right) &&
                colours.at(left) == colours.at(right) && (!same_uses || uses[left] == uses[right]) &&
                (!same_name || have_one_name(left, right)))
              pair_up(left, right);
          }
  }

  /// Completion says too little about a predicate that is chosen or recursive, so it is better off with a
  /// partner.
  bool guess_one() {
    std::map<Predicate, int> need;
    for (std::size_t side = 0; side < 2; ++side)
      for (const Component& component : sides_.at(side).program.components(open_.at(side), true))
        for (const Predicate& p : component.predicates)
          need[p] = is_determined(sides_.at(side), component) ? static_cast<int>(component.is_recursive) : 2;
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

  const std::array<ProofSide, 2>& sides_;
  std::array<Predicates, 2> open_;
  Run& run_;
  std::map<Predicate, Name> matched_;
};

}  // namespace

std::map<Predicate, Name> matching(const ProofPair& pair, Run& run) { return Matcher(pair, run).match(); }

}  // namespace smcirc
