#include <algorithm>

#include "language/transform/elimination.hpp"

namespace smcirc {
namespace {

/// `f` under one or two negations, with those pushed down to the literals.
Formula negated_normal(const Formula& f, bool once) {
  Formulas parts;
  switch (f.kind) {
    case Connective::True:
    case Connective::False: return truth(f.is(Connective::True) != once);
    case Connective::Choice: return truth(!once);
    case Connective::Not: return negated_normal(f.operand(), !once);
    case Connective::Comparison: return once ? negation(f) : f;
    case Connective::Implies:
      parts = {negated_normal(f.antecedent(), !once), negated_normal(f.consequent(), once)};
      return once ? conjunction(std::move(parts)) : disjunction(std::move(parts));
    case Connective::And:
    case Connective::Or:
      for (const Formula& part : f.parts) parts.push_back(negated_normal(part, once));
      return f.is(Connective::And) == once ? disjunction(std::move(parts)) : conjunction(std::move(parts));
    case Connective::Atom:
    case Connective::Iff:
    case Connective::Forall:
    case Connective::Exists:
    case Connective::Aggregate:
    case Connective::AggregatePair:
    case Connective::SetRelation:
    case Connective::SetIntroduction:
    case Connective::Set:
    case Connective::Element:
    case Connective::SecondOrder:
    case Connective::Binding: break;
  }
  return once ? negation(f) : double_negation(f);
}

/// The literals so far, and the formulas that are still to be taken apart.
struct Draft {
  Formulas body;
  Formulas head;
  Formulas open_body;
  Formulas open_head;
};

class RuleWriter {
 public:
  explicit RuleWriter(std::size_t most) : most_(most) {}

  std::optional<Formulas> write(const Formula& f) {
    drafts_.push_back({{}, {}, {}, {f}});
    Formulas rules;
    for (std::size_t started = 0; !drafts_.empty() && !impossible_; ++started) {
      if (started + drafts_.size() > most_) return std::nullopt;
      Draft draft = std::move(drafts_.back());
      drafts_.pop_back();
      if (!finish(draft)) continue;
      const bool choice =
          draft.head.size() == 1 && std::erase(draft.body, double_negation(draft.head[0])) > 0;
      Formula head =
          choice ? compound(Connective::Choice, std::move(draft.head)) : disjunction(std::move(draft.head));
      Formula rule = provided(conjunction(std::move(draft.body)), std::move(head));
      if (std::ranges::count(rules, rule) == 0) rules.push_back(std::move(rule));
    }
    return impossible_ ? std::nullopt : std::optional(std::move(rules));
  }

 private:
  void branch(Draft draft, Formulas body, Formulas head) {
    std::ranges::move(body, std::back_inserter(draft.open_body));
    std::ranges::move(head, std::back_inserter(draft.open_head));
    drafts_.push_back(std::move(draft));
  }

  /// False when the draft is trivial or has been replaced by others.
  bool finish(Draft& draft) {
    while (!draft.open_body.empty() || !draft.open_head.empty()) {
      const bool in_body = !draft.open_body.empty();
      Formulas& open = in_body ? draft.open_body : draft.open_head;
      const Formula f = std::move(open.back());
      open.pop_back();
      if (!(in_body ? take_body(draft, f) : take_head(draft, f))) return false;
    }
    return true;
  }

  bool take_body(Draft& draft, const Formula& written) {
    const Formula f = written.is(Connective::Not) ? negated_normal(written.operand(), true) : written;
    if (f.is(Connective::And)) {
      draft.open_body.insert(draft.open_body.end(), f.parts.rbegin(), f.parts.rend());
    } else if (f.is(Connective::Or)) {
      for (auto part = f.parts.rbegin(); part != f.parts.rend(); ++part) branch(draft, {*part}, {});
    } else if (f.is(Connective::Implies)) {
      branch(draft, {}, {f.antecedent(), negation(f.consequent())});
      branch(draft, {f.consequent()}, {});
      branch(draft, {negation(f.antecedent())}, {});
    } else if (f.is(Connective::Choice)) {
      draft.open_body.push_back(disjunction({f.operand(), negation(f.operand())}));
    } else if (!f.is(Connective::True) && std::ranges::count(draft.body, f) == 0) {
      draft.body.push_back(f);
    }
    return !f.is(Connective::False) && !f.is(Connective::Or) && !f.is(Connective::Implies);
  }

  bool take_head(Draft& draft, const Formula& f) {
    if (f.is(Connective::Or)) {
      draft.open_head.insert(draft.open_head.end(), f.parts.rbegin(), f.parts.rend());
    } else if (f.is(Connective::And)) {
      for (auto part = f.parts.rbegin(); part != f.parts.rend(); ++part) branch(draft, {}, {*part});
    } else if (f.is(Connective::Implies)) {
      if (!draft.head.empty() || !draft.open_head.empty())
        branch(draft, {negation(f.consequent())}, {negation(f.antecedent())});
      branch(draft, {f.antecedent()}, {f.consequent()});
    } else if (f.is(Connective::Choice)) {
      draft.open_head.push_back(disjunction({f.operand(), negation(f.operand())}));
    } else if (f.is(Connective::Not) || f.is(Connective::Comparison)) {
      draft.open_body.push_back(negation(f));
    } else if (f.is(Connective::Atom)) {
      if (std::ranges::count(draft.head, f) == 0) draft.head.push_back(f);
    } else {
      impossible_ = impossible_ || (!f.is(Connective::True) && !f.is(Connective::False));
    }
    return !f.is(Connective::True) && !f.is(Connective::And) && !f.is(Connective::Implies);
  }

  std::size_t most_;
  std::vector<Draft> drafts_;
  bool impossible_ = false;
};

}  // namespace

std::optional<Formulas> rules_for(const Formula& quantifier_free, std::size_t most) {
  return RuleWriter(most).write(quantifier_free);
}

}  // namespace smcirc
