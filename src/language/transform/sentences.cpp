#include "language/transform/sentences.hpp"

#include <algorithm>

#include "language/logic/dependencies.hpp"
#include "language/logic/normal_form.hpp"
#include "language/logic/representation.hpp"
#include "language/logic/second_order.hpp"
#include "language/transform/transformations.hpp"

namespace smcirc {
namespace {

Formula with_variables(Formula f, const std::map<Predicate, Name>& variables) {
  rename_in(f, variables);
  return f;
}

/// F*(u), clause by clause. `¬F` is `F → ⊥`, and a set atom is starred as Ferraris does it.
Formula starred(const Formula& f, const std::map<Predicate, Name>& u) {
  if (f.is(Connective::Atom)) return with_variables(f, u);
  if (f.is(Connective::SecondOrder)) return f;  // It mentions no member of p.
  Formula result = f;
  for (Formula& part : result.parts) part = starred(part, u);
  const bool twice = f.is(Connective::Implies) || f.is(Connective::Not) || f.is_set_atom();
  return twice ? compound(Connective::And, std::move(result), f) : result;
}

/// Without choices, introductions and `<->`, and without the set atoms that first-order logic can express.
/// Intervals are named, as the star writes a part twice.
Formula spelled_out_sentence(const Statement& statement, Semantics semantics, const Run& run) {
  check_expansion(statement, run);
  Formula f =
      universal_closure(semantics == Semantics::Syrjanen ? with_conditions_doubly_negated(statement.formula)
                                                         : statement.formula);
  const auto has_interval = [](const Formula& g) {
    return std::ranges::any_of(g.terms, [](const Term& t) { return contains(t, Term::Kind::Interval); });
  };
  if (any_subformula(f, has_interval)) f = with_single_values(std::move(f));
  if (std::optional<Formula> plain = fol_representation(f)) f = std::move(*plain);
  rewrite(f, [](Formula& g) {
    if (g.is(Connective::SetIntroduction))
      g = conjunction(double_negation(g.operand()),
                      universal_closure(choice(general_atom(introduced_predicate(g)))));
  });
  rewrite(f, [](Formula& g) {
    if (g.is(Connective::Choice)) g = disjunction({g.operand(), negation(g.operand())});
  });
  return semantics == Semantics::Circ || semantics == Semantics::Classical ? f : without_equivalences(f);
}

/// u < p is u ≤ p and not u = p.
Formulas less_than_p(const std::map<Predicate, Name>& u) {
  Formulas parts;
  Formulas equal;
  for (const auto& [predicate, variable] : u) {
    const Formula own = general_atom(predicate);
    parts.push_back(universal_closure(implication(with_variables(own, u), own)));
    equal.push_back(universal_closure(equivalence(with_variables(own, u), own)));
  }
  parts.push_back(negation(conjunction(std::move(equal))));
  return parts;
}

Formula without_empty_closure(Formula f) {
  const bool needed =
      !f.is(Connective::Forall) || !f.variables.empty() ||
      any_subformula(f, [](const Formula& g) { return std::ranges::any_of(g.terms, computes); });
  return needed ? std::move(f) : std::move(f.body());
}

/// A quantifier has sorts or none, so any other range is a conjunct.
Formula no_smaller(NoSmaller level, const Theory& theory) {
  Formulas bindings;
  Formulas parts = std::move(level.less);
  std::ranges::move(level.at_u, std::back_inserter(parts));
  level.u.merge(level.v);
  for (const auto& [predicate, variable] : level.u) {
    const auto ranges = theory.ranges.find(predicate);
    const std::optional<std::vector<Name>> sorts =
        ranges == theory.ranges.end() ? std::vector<Name>() : sorts_of(predicate, ranges->second);
    bindings.push_back(binding(variable, range_on(predicate.arity, sorts.value_or(std::vector<Name>()))));
    if (!sorts)
      parts.push_back(
          universal_closure(with_variables(range_constraint(predicate, ranges->second).formula, level.u)));
  }
  for (Formula& part : parts) part = without_empty_closure(std::move(part));
  return negation(second_order(Binder::Some, std::move(bindings), conjunction(std::move(parts))));
}

}  // namespace

BlockSentence sentence_of(const Block& block, FunctionRef<Name(char, const Predicate&)> variable,
                          const Run& run) {
  if (block.semantics == Semantics::Flp || block.semantics == Semantics::Alog ||
      block.semantics == Semantics::Slog)
    fail(block.where,
         "the papers define " + to_string(block.semantics) +
             spelled(" by a reduct and not by a sentence; --to smtlib gives its ground second-order form"));
  BlockSentence made;
  for (const Statement& statement : block.statements)
    made.sentences.push_back(spelled_out_sentence(statement, block.semantics, run));
  for (auto p = block.priorities.begin(); p != block.priorities.end(); ++p) {
    NoSmaller& level = made.levels.emplace_back();
    Predicates z = block.varied;
    for (auto lower = p + 1; lower != block.priorities.end(); ++lower) z.insert(lower->begin(), lower->end());
    for (const Predicate& one : *p) level.u.emplace(one, variable('u', one));
    for (const Predicate& one : z) level.v.emplace(one, variable('v', one));
    level.less = less_than_p(level.u);
    for (const Formula& f : made.sentences)
      level.at_u.push_back(block.semantics == Semantics::Circ
                               ? with_variables(with_variables(f, level.u), level.v)
                               : starred(f, level.u));
  }
  return made;
}

Theory second_order_theory(Theory theory, const Run& run) {
  pin_signature(theory);
  const auto variable = [](char letter, const Predicate& p) {
    std::string stem = letter + ("_" + p.name.text());
    std::ranges::replace(stem, '-', '_');
    std::erase(stem, '=');
    return bound_name(stem, p.name.text() + "/" + std::to_string(p.arity));
  };
  Statements all;
  for (const Block& block : theory.blocks) {
    BlockSentence sentence = sentence_of(block, variable, run);
    // A statement that only looks like a rule for a closed predicate must not become one.
    for (std::size_t i = 0; i < sentence.sentences.size(); ++i) {
      Statement& own = all.emplace_back(block.statements[i]);
      own.formula = without_empty_closure(std::move(sentence.sentences[i]));
      if (std::ranges::any_of(head_predicates(own.formula),
                              [&](const Predicate& p) { return theory.closed.contains(p); }))
        own.formula = double_negation(std::move(own.formula));
    }
    for (NoSmaller& level : sentence.levels)
      if (!level.u.empty()) all.push_back({no_smaller(std::move(level), theory), block.where});
  }
  theory.blocks = {{Semantics::Classical, {}, {}, std::move(all), {}}};
  return theory;
}

}  // namespace smcirc
