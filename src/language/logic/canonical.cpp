// Why equal texts mean equal formulas: the text spells out every connective, term and scope in brackets, and
// each variable gets a label of its own. How the labels are chosen decides only how often equal formulas are
// noticed.
#include "language/logic/canonical.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "language/logic/print.hpp"
#include "language/logic/text.hpp"

namespace smcirc {

namespace {

class Labelling {
 public:
  Labelling(const Formula& f, FunctionRef<std::string(const Predicate&)> label)
      : whole_(f), label_(label), free_(free_variables(f)) {}

  /// Each step labels the variable that gives the least text when it alone is singled out.
  Canonical best() {
    constexpr std::size_t most_compared = 24;  // The steps take cubic time.
    Canonical result;
    for (Names left = all_variables(whole_); !left.empty();) {
      std::pair<std::string, Name> least{"", *left.begin()};
      for (const Name variable :
           left.size() > 1 && left.size() + labels_.size() <= most_compared ? left : Names()) {
        labels_[variable] = "*";
        std::string marked = text(whole_);
        labels_.erase(variable);
        if (least.first.empty() || marked < least.first) least = {std::move(marked), variable};
      }
      labels_[least.second] = std::to_string(result.variables.size());
      result.variables.push_back(least.second);
      left.erase(least.second);
    }
    result.text = text(whole_);
    return result;
  }

 private:
  using Texts = std::vector<std::string>;

  static std::string unordered(Texts texts) {
    std::ranges::sort(texts);
    texts.erase(std::unique(texts.begin(), texts.end()), texts.end());
    return joined(texts, ",");
  }

  [[nodiscard]] std::string text(Name variable) const {
    const auto found = labels_.find(variable);
    return (free_.contains(variable) ? "F" : "B") + (found == labels_.end() ? "" : found->second);
  }

  [[nodiscard]] std::string text(const Term& term) const {
    if (term.is_variable()) return text(term.name);
    if (term.is_value()) return "#" + std::to_string(term.symbol.id());
    return fmt::format("{}.{}{}({})", static_cast<int>(term.kind), static_cast<int>(term.op),
                       term.name.text(), text(term.arguments));
  }

  [[nodiscard]] std::string text(const Terms& terms) const {
    return joined(terms, ",", [&](const Term& term) { return text(term); });
  }

  [[nodiscard]] std::string comparison_text(const Formula& f) const {
    std::string left = text(f.left_term());
    std::string right = text(f.right_term());
    const bool turn = is_order(f.relation()) ? is_lower_limit(f.relation()) : right < left;
    if (turn) left.swap(right);
    return fmt::format("R{}({},{})", static_cast<int>(turn ? converse(f.relation()) : f.relation()), left,
                       right);
  }

  [[nodiscard]] std::string text(const Formula& f) const {
    if (f.is(Connective::Atom)) return "P" + label_(f.predicate()) + "(" + text(f.terms) + ")";
    if (f.is(Connective::Comparison)) return comparison_text(f);
    Texts parts;
    Texts details;
    if (f.is(Connective::And) || f.is(Connective::Or)) {
      for (const Formula* part : f.is(Connective::And) ? conjuncts(f) : disjuncts(f))
        parts.push_back(text(*part));
      if (!parts.empty() && std::ranges::count(parts, parts[0]) == std::ssize(parts)) return parts[0];
    } else {
      for (const Formula& part : f.parts) parts.push_back(text(part));
    }
    for (const Name variable : f.variables) details.push_back(text(variable));
    if (f.is(Connective::Aggregate)) {
      details.push_back(to_string(f.function()) + (is_partial(f.function()) ? "?" : ""));
      for (const auto& [relation, bound] : f.bounds()) details.push_back(to_string(relation) + text(bound));
    } else {
      details.push_back("T" + f.name.text() + "(" + text(f.terms) + ")");
    }
    if (f.is(Connective::AggregatePair))
      details.push_back(
          fmt::format("A{}.{}", static_cast<int>(f.left_function()), static_cast<int>(f.right_function())));
    if (f.is(Connective::AggregatePair) || f.is(Connective::SetRelation))
      details.push_back(to_string(f.relation()));
    if (f.is(Connective::SecondOrder)) details.push_back(fmt::format("S{}", static_cast<int>(f.binder())));
    const bool commutes = f.is(Connective::And) || f.is(Connective::Or) || f.is(Connective::Set);
    return fmt::format("C{}[{}]({})", static_cast<int>(f.kind), unordered(std::move(details)),
                       commutes ? unordered(std::move(parts)) : joined(parts, ","));
  }

  const Formula& whole_;
  FunctionRef<std::string(const Predicate&)> label_;
  Names free_;
  std::map<Name, std::string> labels_;
};

}  // namespace

Canonical canonical(const Formula& f, FunctionRef<std::string(const Predicate&)> label) {
  return Labelling(f, label).best();
}

Canonical canonical(const Formula& f) {
  return canonical(f, [](const Predicate& predicate) { return predicate.name.text(); });
}

}  // namespace smcirc
